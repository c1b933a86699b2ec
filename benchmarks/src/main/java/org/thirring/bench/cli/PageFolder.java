package org.thirring.bench.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.BadInputException;

/** The folder that a command writes its page to. An earlier file is kept under a numbered name. */
record PageFolder(Path folder, Output output) {
  PageFolder {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + ": --out takes a folder, and this is a file");
    }
  }

  Path write(String name, String text) {
    Path file = vacate(name);
    AtomicFiles.create(file, text);
    return file;
  }

  /** A hidden name for a file that is still being written. */
  Path draft() throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (!Files.isWritable(folder)) {
      throw new AccessDeniedException(folder.toString());
    }
    return folder.resolve("." + UUID.randomUUID() + ".tmp");
  }

  /** Frees a name. */
  Path vacate(String name) {
    Path file = folder.resolve(name);
    try {
      for (int copy = 1; Files.exists(file); copy++) {
        Path kept = folder.resolve(name.replace(".", "." + copy + "."));
        if (!Files.exists(kept)) {
          Files.move(file, kept);
          output.err().println("The earlier " + name + " is now " + kept);
        }
      }
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    return file;
  }
}
