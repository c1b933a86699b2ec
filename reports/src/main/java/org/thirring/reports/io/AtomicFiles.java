package org.thirring.reports.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;

/** Writes files so that a reader, or a kill, sees the old content or the new and never a part. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Writes UTF-8 text, replacing any file of that name. Missing folders are made. */
  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes bytes, replacing any file of that name. Missing folders are made. */
  public static void write(Path file, byte[] content) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": is a folder; name a file");
    }
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A pipe or a device such as /dev/stdout must be fed, not replaced.
        Files.write(file, content);
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Path draft = draft(target, content);
      try {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  /** Writes UTF-8 text to a new file, and refuses a name that is taken. */
  public static void create(Path file, String text) {
    try {
      Path draft = draft(file, text.getBytes(StandardCharsets.UTF_8));
      try {
        publish(draft, file);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (FileAlreadyExistsException taken) {
      throw new BadInputException(taken.getFile() + ": exists already; choose another name");
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  /** Makes a new folder inside the parent: {@code name}, or else name-2, name-3 and so on. */
  public static Path createFolder(Path parent, String name) {
    try {
      Files.createDirectories(parent);
      int copy = 1;
      while (true) {
        try {
          return Files.createDirectory(parent.resolve(copy == 1 ? name : name + "-" + copy));
        } catch (FileAlreadyExistsException taken) {
          copy++;
        }
      }
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  private static void publish(Path draft, Path file) throws IOException {
    try {
      // Unlike a move, a link tests for the name and takes it in one step.
      Files.createLink(file, draft);
    } catch (FileAlreadyExistsException taken) {
      throw taken;
    } catch (UnsupportedOperationException | FileSystemException noLinks) {
      Files.move(draft, file);
    }
  }

  private static Path draft(Path file, byte[] content) throws IOException {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = folder.resolve("." + UUID.randomUUID() + ".tmp");
    try (FileChannel out =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      ByteBuffer rest = ByteBuffer.wrap(content);
      while (rest.hasRemaining()) {
        out.write(rest);
      }
      out.force(true);
    } catch (IOException cause) {
      Files.deleteIfExists(draft);
      throw cause;
    }
    return draft;
  }
}
