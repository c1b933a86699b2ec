package org.thirring.bench.speed;

import java.io.IOException;
import java.io.InputStream;

/**
 * Loads a copy of the project's classes for one backend. Backends that shared the strategies' code
 * would share its type profiles too, and the JIT would serve none as it does in a real program.
 */
final class Isolation extends ClassLoader {
  Isolation(String backend) {
    super(backend, Isolation.class.getClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!isCopied(name)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : copy(name);
    }
  }

  /** Everything else is copied, since a backend from an outside jar may have any package. */
  private static boolean isCopied(String name) {
    return !name.matches("(java|javax|jdk|sun|com\\.sun|org\\.(ejml|ojalgo|bytedeco|apache))\\..*")
        && !name.equals(Entrant.class.getName())
        && !name.endsWith("Exception");
  }

  private Class<?> copy(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = in.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException unreadable) {
      throw new ClassNotFoundException(name, unreadable);
    }
  }
}
