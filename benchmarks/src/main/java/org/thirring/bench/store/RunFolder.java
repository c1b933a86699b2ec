package org.thirring.bench.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.thirring.bench.input.StoredJson;
import org.thirring.bench.input.thresholds.Thresholds;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Json;
import org.thirring.reports.results.Renames;

/** The folder of one run. While it is open, no other run can write to it. */
public final class RunFolder implements AutoCloseable {
  /** Where a run goes unless the user says otherwise. */
  public static final Path LATEST = Path.of("results", "latest");

  private static final String MANIFEST = "run.json";
  private static final String JOURNAL = "forks.jsonl";
  private static final String LOG = "jmh.log";
  private static final String TAPES = ".tapes";
  private static final String LOCK = ".lock";
  private static final List<String> OWN =
      List.of(
          MANIFEST,
          JOURNAL,
          LOG,
          TAPES,
          "jmh.json",
          Thresholds.FILE,
          "thresholds.csv",
          "speed.json",
          "report.html");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Path path;
  private final FileChannel lock;

  /** What a folder holds. */
  public record Content(Manifest manifest, List<Fork> forks) {}

  private RunFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Whether a run was started in the folder. */
  public static boolean holdsRun(Path folder) {
    return Files.isRegularFile(folder.resolve(MANIFEST));
  }

  /** Reads a run, finished or not. A last fork that was cut off in mid-line is left out. */
  public static Content read(Path folder) {
    Path file = folder.resolve(MANIFEST);
    if (!holdsRun(folder)) {
      throw new BadInputException(folder + ": holds no run, as it has no " + MANIFEST);
    }
    Manifest manifest;
    try {
      manifest =
          Json.mapper().treeToValue(StoredJson.read(file, Manifest.FORMAT_VERSION), Manifest.class);
    } catch (JsonProcessingException cause) {
      throw new BadInputException(file + ": damaged; a key is missing or has a wrong value");
    }
    List<Fork> forks = new ArrayList<>();
    for (String line : wholeLines(folder.resolve(JOURNAL)).lines().toList()) {
      forks.add(
          parse(line)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          folder.resolve(JOURNAL) + ", line " + (forks.size() + 1) + ": damaged")));
    }
    return new Content(manifest, forks);
  }

  /** Creates the folder if need be, and locks it. */
  public static RunFolder open(Path path) throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInputException(path + ": is a file, but a run needs a folder");
    }
    Files.createDirectories(path);
    FileChannel lock =
        FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new BadInputException(path + ": another run is writing to this folder");
    }
    return new RunFolder(path, lock);
  }

  /**
   * Moves an earlier run's files to a folder named after its time, and returns that folder. For
   * results/latest it is a neighbour; in any other folder it lies under {@code earlier}.
   */
  public Optional<Path> keepEarlierRun() throws IOException {
    List<Path> earlier = OWN.stream().map(path::resolve).filter(Files::exists).toList();
    if (earlier.isEmpty()) {
      return Optional.empty();
    }
    String stamp = STAMP.format(Files.getLastModifiedTime(earlier.get(0)).toInstant());
    Path parent =
        path.normalize().endsWith(LATEST)
            ? path.resolve("..").normalize()
            : path.resolve("earlier");
    Path kept = parent.resolve(stamp);
    for (int copy = 2; Files.exists(kept); copy++) {
      kept = parent.resolve(stamp + "-" + copy);
    }
    Files.createDirectories(kept);
    for (Path file : earlier) {
      Files.move(file, kept.resolve(file.getFileName()));
    }
    return Optional.of(kept);
  }

  /** Drops a torn last line, so that the next fork starts a line of its own. */
  public void repairJournal() {
    AtomicFiles.write(path.resolve(JOURNAL), wholeLines(path.resolve(JOURNAL)));
  }

  /** Writes run.json. */
  public void write(Manifest manifest) {
    AtomicFiles.write(path.resolve(MANIFEST), Json.write(manifest) + "\n");
  }

  /** Adds forks to the journal, in one write. */
  public void append(List<Fork> forks) {
    append(
        JOURNAL,
        forks.stream()
            .map(fork -> Json.mapper().valueToTree(fork).toString() + "\n")
            .collect(Collectors.joining()));
  }

  /** Adds to JMH's log. */
  public void log(String text) {
    append(LOG, text);
  }

  /** Where it is. */
  public Path path() {
    return path;
  }

  /** Where it keeps a copy of the user's matrix, for a resumed run. */
  public Path matrix() {
    return path.resolve(TAPES).resolve("matrix.mtx");
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private void append(String name, String text) {
    try {
      Files.writeString(
          path.resolve(name), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  private static Optional<Fork> parse(String line) {
    try {
      return Optional.ofNullable(Json.mapper().readValue(line, Fork.class))
          .filter(fork -> fork.seconds() > 0)
          .map(RunFolder::underCurrentName);
    } catch (JsonProcessingException damaged) {
      return Optional.empty();
    }
  }

  private static Fork underCurrentName(Fork fork) {
    String name = Renames.current(fork.job().benchmark());
    return name.equals(fork.job().benchmark())
        ? fork
        : new Fork(
            new Case(name, fork.job().params()),
            fork.entry().<ObjectNode>deepCopy().put("benchmark", name));
  }

  private static String wholeLines(Path journal) {
    try {
      String text =
          Files.exists(journal)
              ? new String(Files.readAllBytes(journal), StandardCharsets.UTF_8)
              : "";
      return text.substring(0, text.lastIndexOf('\n') + 1);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
