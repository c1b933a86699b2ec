package org.thirring.reports.flight;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.thirring.reports.io.BadInputException;

/** Streams the events of a .jfr file, and turns every defect of it into one message. */
final class Recordings {
  private static final long LARGEST_BYTES = 1L << 30;
  private static final int MAGIC = 0x464c5200;
  private static final int SIZE_OFFSET = 8;
  private static final int STATE_OFFSET = 64;
  private static final int HEADER_BYTES = 68;

  private Recordings() {}

  static void forEach(Path file, Consumer<RecordedEvent> action) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          file + (Files.exists(file) ? ": is not a file" : ": no such file"));
    }
    try {
      requireFinishedChunks(file);
      try (RecordingFile recording = new RecordingFile(file)) {
        while (recording.hasMoreEvents()) {
          action.accept(recording.readEvent());
        }
      }
    } catch (BadInputException explained) {
      throw explained;
    } catch (IOException | RuntimeException | InternalError damaged) {
      // The JDK's parser resolves lazily, and reports bad bytes with any of these.
      throw new BadInputException(
          file + ": cannot be read as a flight recording (" + damaged.getMessage() + ")");
    }
  }

  /** The JDK's parser would wait for ever for the rest of an unfinished chunk. */
  private static void requireFinishedChunks(Path file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long length = in.length();
      if (length > LARGEST_BYTES) {
        throw new BadInputException(file + ": larger than 1 GiB; split it with 'jfr disassemble'");
      }
      if (length < Integer.BYTES || in.readInt() != MAGIC) {
        throw new BadInputException(
            file + (length == 0 ? ": is empty" : ": not a flight recording"));
      }
      for (long start = 0; start < length; ) {
        long size = 0;
        if (length - start >= HEADER_BYTES) {
          in.seek(start + SIZE_OFFSET);
          size = in.readLong();
          in.seek(start + STATE_OFFSET);
        }
        if (size < HEADER_BYTES || size > length - start || in.read() != 0) {
          throw new BadInputException(
              file + ": the recording is cut short or still being written, at byte " + start);
        }
        start += size;
      }
    }
  }
}
