package org.thirring.bench.question;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.store.Manifest;
import org.thirring.bench.store.RunFolder;
import org.thirring.reports.io.AtomicFiles;

/**
 * Keeps a run's forks and log in its folder. A new run touches the folder only with its first
 * result, so one that cannot start leaves the earlier run in place.
 */
final class Journal {
  private final RunFolder folder;
  private final Manifest manifest;
  private final Optional<Path> matrix;
  private final Progress progress;
  private final List<Fork> forks;
  private final StringBuilder earlyLog = new StringBuilder();
  private boolean begun;
  private boolean ended;

  Journal(
      RunFolder folder,
      RunFolder.Content content,
      boolean resumed,
      Optional<Path> matrix,
      Progress progress) {
    this.folder = folder;
    this.manifest = content.manifest();
    this.forks = new ArrayList<>(content.forks());
    this.matrix = matrix;
    this.progress = progress;
    begun = resumed;
    if (resumed) {
      folder.repairJournal();
    }
  }

  synchronized void log(String text) {
    if (begun) {
      folder.log(text);
    } else {
      earlyLog.append(text);
    }
  }

  synchronized List<Fork> keep(List<Fork> measured) {
    if (!measured.isEmpty() && !ended) {
      begin();
      folder.append(measured);
      forks.addAll(measured);
    }
    return measured;
  }

  synchronized boolean isEmpty() {
    return forks.isEmpty();
  }

  /** Writes the run's files. */
  synchronized RunFiles end(Manifest last) {
    begin();
    ended = true;
    RunFiles files = new RunFiles(last, forks);
    files.writeTo(folder.path());
    folder.write(last);
    return files;
  }

  /** After a failure or Ctrl-C, writes what there is. */
  synchronized void stop() {
    if (begun && !ended) {
      end(manifest);
      progress.say(
          "Stopped after "
              + forks.size()
              + " measurements, which are kept with JMH's log in "
              + folder.path()
              + ". To continue: run --resume --out "
              + folder.path());
    } else if (!ended && !earlyLog.toString().isBlank()) {
      Path log = folder.path().resolve("failed-start.log");
      AtomicFiles.write(log, earlyLog.toString());
      progress.say("Nothing was measured. JMH's log is in " + log);
    }
    ended = true;
  }

  private void begin() {
    if (begun) {
      return;
    }
    try {
      folder.keepEarlierRun().ifPresent(kept -> progress.say("The earlier run is kept in " + kept));
      if (matrix.isPresent()) {
        Files.createDirectories(folder.matrix().resolveSibling(""));
        Files.copy(matrix.get(), folder.matrix());
      }
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    folder.write(manifest);
    folder.log(earlyLog.toString());
    begun = true;
  }
}
