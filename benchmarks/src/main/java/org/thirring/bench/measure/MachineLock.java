package org.thirring.bench.measure;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.RunFailedException;

/** The lock by which JMH keeps two runs from disturbing each other, so plain JMH honours it too. */
record MachineLock(@Nullable FileChannel channel) implements AutoCloseable {
  private static final String IGNORE = "JAVA_OPTS=-Djmh.ignoreLock=true";

  static MachineLock take() {
    return Boolean.getBoolean("jmh.ignoreLock")
        ? new MachineLock(null)
        : take(Path.of(System.getProperty("java.io.tmpdir"), "jmh.lock"));
  }

  static MachineLock take(Path file) {
    try {
      // Linux refuses to "create" another user's file in /tmp, even one that anybody may write.
      if (!Files.exists(file)) {
        Files.newByteChannel(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE).close();
        file.toFile().setWritable(true, false);
      }
      FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
      if (channel.tryLock() != null) {
        return new MachineLock(channel);
      }
      channel.close();
      throw held(file);
    } catch (OverlappingFileLockException inThisJvm) {
      throw held(file);
    } catch (IOException cause) {
      String reason =
          cause instanceof AccessDeniedException
              ? "permission denied"
              : cause instanceof NoSuchFileException
                  ? "its folder does not exist"
                  : String.valueOf(cause.getMessage()).replace(file + ": ", "");
      throw new RunFailedException(
          "cannot take JMH's lock "
              + file
              + ": "
              + reason
              + "; choose another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR, or set "
              + IGNORE);
    }
  }

  private static RunFailedException held(Path file) {
    return new RunFailedException(
        "another JMH run holds this machine's lock ("
            + file
            + "), and the two would disturb each other; wait for it, or set "
            + IGNORE);
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
