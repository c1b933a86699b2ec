package org.thirring.reports.history;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.history.Entry.Ratio;
import org.thirring.reports.history.Entry.Time;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Json;
import org.thirring.reports.io.TextFiles;
import org.thirring.reports.results.Environment;

/** The paired ratios in the comparison.json that a gate leaves. */
public final class GateFolder {
  /** Paired ratios do not depend on the machine, so all runners share one history. */
  public static final String ANY_MACHINE = "any";

  private static final String FILE = "comparison.json";
  private static final int FORMAT_VERSION = 1;
  private static final long LARGEST_BYTES = 256 << 20;

  private record StoredComparison(
      int formatVersion, @Nullable StoredGate gate, @Nullable List<StoredFinding> results) {}

  private record StoredGate(
      @Nullable Commit base,
      @Nullable Commit head,
      boolean uncommitted,
      @Nullable Environment environment) {}

  private record StoredFinding(
      String benchmark,
      Map<String, String> params,
      String mode,
      int threads,
      @Nullable List<@Nullable Double> baseForkSeconds,
      @Nullable List<@Nullable Double> newForkSeconds,
      @Nullable StoredBytes allocation) {}

  private record StoredBytes(@Nullable Double newBytes) {}

  private final Commit base;
  private final Commit head;
  private final StoredGate run;
  private final List<Time> times = new ArrayList<>();
  private final int rows;

  private GateFolder(Path file, StoredComparison document) {
    if (document.formatVersion() > FORMAT_VERSION) {
      throw new BadInputException(file + ": its formatVersion needs a newer thirring-bench");
    }
    StoredGate gate = document.gate();
    List<StoredFinding> results = document.results();
    if (gate == null || gate.base() == null || gate.head() == null || results == null) {
      throw new BadInputException(
          file + ": holds no pairs of forks; add the JMH results themselves, such as new.json");
    }
    run = gate;
    base = gate.base();
    head = gate.head();
    rows = results.size();
    results.forEach(this::take);
    if (times.isEmpty()) {
      throw new BadInputException(file + ": no benchmark has two pairs of forks");
    }
  }

  /** Reads a gate's folder or its comparison.json; empty for any other path. */
  public static Optional<GateFolder> at(Path path) {
    Path file = Files.isDirectory(path) ? path.resolve(FILE) : path;
    if (!file.endsWith(FILE) || !Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      StoredComparison document =
          Json.mapper().readValue(TextFiles.read(file, LARGEST_BYTES), StoredComparison.class);
      if (document != null) {
        // A run's folder may hold a comparison too.
        return document.gate() == null && Files.exists(path.resolve("jmh.json"))
            ? Optional.empty()
            : Optional.of(new GateFolder(file, document));
      }
    } catch (JsonProcessingException damaged) {
      throw new BadInputException(file + ": is damaged or cut short");
    }
    throw new BadInputException(file + ": holds no comparison");
  }

  /** The commit that the working tree stood on. */
  public Commit head() {
    return head;
  }

  /** Whether the working tree differed from that commit. */
  public boolean uncommitted() {
    return run.uncommitted();
  }

  /** How many benchmarks have no ratio: the added, missing, broken and barely measured ones. */
  public int leftOut() {
    return rows - times.size();
  }

  /** The entry that credits the new side to this commit. */
  public Entry entry(Commit commit, String machine) {
    Environment where = run.environment();
    String jvm = where == null ? "" : where.vmName() + " " + where.jdkVersion();
    // A shallow clone counts no ancestors, and would leave two commits of one second unordered.
    Commit later =
        commit.depth() == base.depth()
            ? new Commit(commit.id(), commit.date(), base.depth() + 1, commit.subject())
            : commit;
    return new Entry(
        Entry.FORMAT_VERSION, machine, "", jvm, later, base, Instant.now().toString(), times);
  }

  private static double[] seconds(@Nullable List<@Nullable Double> forks) {
    return forks == null
        ? new double[0]
        : forks.stream().mapToDouble(each -> each == null ? Double.NaN : each).toArray();
  }

  private void take(@Nullable StoredFinding row) {
    if (row == null) {
      return;
    }
    double[] before = seconds(row.baseForkSeconds());
    double[] after = seconds(row.newForkSeconds());
    if (before.length != after.length || after.length < 2) {
      return;
    }
    double[] logs = new double[after.length];
    double[] ratios = new double[after.length];
    for (int k = 0; k < after.length; k++) {
      logs[k] = Math.log(after[k]);
      ratios[k] = Math.log(after[k] / before[k]);
    }
    StoredBytes allocation = row.allocation();
    times.add(
        new Time(
            row.benchmark(),
            row.params(),
            row.mode(),
            row.threads(),
            Math.exp(Mean.of(logs).getAsDouble()),
            allocation == null ? null : allocation.newBytes(),
            new Ratio(
                Math.exp(Mean.of(ratios).getAsDouble()),
                StandardDeviation.of(ratios).getAsDouble(),
                ratios.length)));
  }
}
