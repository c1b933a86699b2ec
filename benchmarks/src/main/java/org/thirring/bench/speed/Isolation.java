package org.thirring.bench.speed;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;

/**
 * Loads a copy of the project's classes for one contender. Contenders that shared the strategies'
 * code would share its type profiles too, and the JIT would serve none as it does in a real
 * program.
 */
final class Isolation extends ClassLoader {
  private static final Pattern SHARED =
      Pattern.compile(
          "(java|javax|jdk|sun|com\\.(sun|fasterxml)|org\\.(ejml|ojalgo|bytedeco|apache|openjdk))\\..*");

  Isolation(String name) {
    super(name, Isolation.class.getClassLoader());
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
    return !SHARED.matcher(name).matches()
        && !name.equals(Entrant.class.getName())
        && !(name.startsWith("org.thirring.") && name.endsWith("Exception"));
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
