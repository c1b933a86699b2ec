package org.thirring.bench.measure;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/** What Linux tells about threads, and lets us ask. Elsewhere it knows nothing and does nothing. */
final class Scheduler {
  /** The field "processor" of a stat file, counted from the one after the thread's name. */
  private static final int PROCESSOR = 36;

  private Scheduler() {}

  /** The core that runs this thread. The system picked it, so it is likely to be free. */
  static OptionalInt currentCore() {
    String stat = read(Path.of("/proc/thread-self/stat"));
    String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
    return fields.length > PROCESSOR
        ? OptionalInt.of(Integer.parseInt(fields[PROCESSOR]))
        : OptionalInt.empty();
  }

  /** Keeps one thread on one core, and tells whether that worked. */
  static boolean pin(long thread, int core) {
    try {
      Process taskset =
          new ProcessBuilder("taskset", "-pc", "" + core, "" + thread)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      return taskset.onExit().completeOnTimeout(taskset, 5, TimeUnit.SECONDS).join().exitValue()
          == 0;
    } catch (IOException | IllegalThreadStateException noTaskset) {
      return false;
    }
  }

  /** How long a thread has been ready to run without a core, since it started. */
  static double waitedSeconds(long thread) {
    String[] fields = read(Path.of("/proc/" + thread + "/schedstat")).split(" ", -1);
    return fields.length > 1 ? Long.parseLong(fields[1]) / 1e9 : 0;
  }

  /** Whether a compiler thread of the JVM is running, or waiting for a core. */
  static boolean compiling(long process) {
    File[] threads = new File("/proc/" + process + "/task").listFiles();
    for (File thread : threads == null ? new File[0] : threads) {
      String stat = read(thread.toPath().resolve("stat"));
      if (stat.contains("Compiler") && stat.contains(") R ")) {
        return true;
      }
    }
    return false;
  }

  private static String read(Path file) {
    try {
      return Files.readString(file, StandardCharsets.ISO_8859_1);
    } catch (IOException absent) {
      return "";
    }
  }
}
