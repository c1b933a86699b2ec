package org.thirring.bench.question.gate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.JmhJson;
import org.thirring.bench.question.gate.JmhProcess.Outcome;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.Json;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.regression.SequentialTest;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Setup;

/** The forks of one gate: it runs them while there is time, and keeps what they gave. */
final class Measurements implements SequentialTest.Forks<Job> {
  /** A pair of forks starts only if the longest so far would fit with this much to spare. */
  private static final double MARGIN = 1.25;

  private final Build base;
  private final Build next;
  private final JmhProcess jmh;
  private final DoubleSupplier secondsLeft;
  private final Consumer<String> progress;
  private final Map<Job, Double> longest = new HashMap<>();
  private final Map<String, List<Outcome>> outcomes = new HashMap<>();
  private final Map<Job, Setup> baseSetups = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  Measurements(
      Build base,
      Build next,
      JmhProcess jmh,
      DoubleSupplier secondsLeft,
      Consumer<String> progress) {
    this.base = base;
    this.next = next;
    this.jmh = jmh;
    this.secondsLeft = secondsLeft;
    this.progress = progress;
  }

  @Override
  public BenchmarkResult run(Job job, boolean onBase) {
    Build build = onBase ? base : next;
    double before = secondsLeft.getAsDouble();
    Outcome outcome;
    try {
      outcome = jmh.run(build, job, Map.of(), List.of());
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    longest.merge(job, before - secondsLeft.getAsDouble(), Math::max);
    outcomes.computeIfAbsent(build.side(), absent -> new ArrayList<>()).add(outcome);
    Setup setup = outcome.result().setup();
    if (onBase) {
      baseSetups.put(job, setup);
    } else {
      baseSetups
          .getOrDefault(job, setup)
          .differences(setup)
          .forEach(difference -> warnings.add("the two sides differ in " + difference));
    }
    return outcome.result();
  }

  @Override
  public boolean hasTimeFor(Job job) {
    boolean enough = secondsLeft.getAsDouble() > 2 * MARGIN * longest.getOrDefault(job, 0.0);
    if (!enough) {
      warnings.add(
          "the time limit cut the forks short; raise --minutes or select fewer benchmarks");
    }
    return enough;
  }

  @Override
  public void onLook(int benchmarks, int forks) {
    progress.accept(
        "measuring "
            + benchmarks
            + (benchmarks == 1 ? " benchmark" : " benchmarks")
            + " up to "
            + forks
            + " forks a side; at most "
            + Numbers.duration(secondsLeft.getAsDouble())
            + " left");
  }

  Set<String> warnings() {
    return warnings;
  }

  /** Writes base.json and new.json in JMH's own format. */
  void save(Path folder) throws IOException {
    for (Map.Entry<String, List<Outcome>> side : outcomes.entrySet()) {
      Map<String, List<Fork>> byMode = new TreeMap<>();
      for (Outcome each : side.getValue()) {
        byMode
            .computeIfAbsent(each.result().key().mode(), absent -> new ArrayList<>())
            .add(each.fork());
      }
      ArrayNode entries = Json.mapper().createArrayNode();
      for (List<Fork> forks : byMode.values()) {
        Json.mapper().readTree(JmhJson.write(forks)).forEach(entries::add);
      }
      AtomicFiles.write(folder.resolve(side.getKey() + ".json"), Json.write(entries) + "\n");
    }
  }
}
