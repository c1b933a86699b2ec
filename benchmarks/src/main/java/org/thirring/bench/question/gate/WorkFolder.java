package org.thirring.bench.question.gate;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.RunFailedException;

/** A temporary folder and the child processes that work in it. Neither outlives the gate. */
final class WorkFolder implements AutoCloseable {
  private static final int TAIL_LINES = 20;

  private final Path folder;
  private final Timetable timetable;
  private final Thread hook = new Thread(this::clear);
  private @Nullable Process child;
  private boolean cleared;

  WorkFolder(Timetable timetable) throws IOException {
    folder = Files.createTempDirectory("thirring-build-").toRealPath();
    this.timetable = timetable;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  Path resolve(String name) {
    return folder.resolve(name);
  }

  /**
   * Runs a process to its end and gives its exit code; the time limit ends it with an exception.
   */
  int run(ProcessBuilder command, String task) throws IOException {
    Process process = start(command);
    try {
      process.getOutputStream().close();
      if (!process.waitFor(Math.round(1e9 * timetable.left()), TimeUnit.NANOSECONDS)) {
        throw new RunFailedException("the time limit ran out during " + task + "; raise --minutes");
      }
      return process.exitValue();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("interrupted during " + task);
    } finally {
      stop();
    }
  }

  /** What a process wrote, in whatever encoding. */
  static String read(Path log) throws IOException {
    return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
  }

  static String tail(String log) {
    List<String> lines =
        log.lines().filter(line -> !line.isBlank() && !line.startsWith("\tat ")).toList();
    return String.join("\n", lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()));
  }

  @Override
  public void close() {
    clear();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      return;
    }
  }

  private synchronized Process start(ProcessBuilder command) {
    if (cleared) {
      throw new RunFailedException("the gate was stopped");
    }
    try {
      child = command.start();
    } catch (IOException cause) {
      throw new RunFailedException(
          "cannot start '" + command.command().get(0) + "'; is it installed and on the PATH?");
    }
    return child;
  }

  private synchronized void stop() {
    if (child != null && child.isAlive()) {
      List<ProcessHandle> descendants = child.descendants().toList();
      child.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      child.onExit().join();
    }
  }

  private synchronized void clear() {
    cleared = true;
    stop();
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException | UncheckedIOException goneAlready) {
      return;
    }
  }
}
