package org.thirring.bench.question.gate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.RunFailedException;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.JmhJson;
import org.thirring.reports.flight.Growth;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.Json;
import org.thirring.reports.regression.Comparison;
import org.thirring.reports.regression.Finding;
import org.thirring.reports.regression.GateRun;
import org.thirring.reports.regression.Policy;
import org.thirring.reports.regression.Reports;
import org.thirring.reports.regression.SequentialTest;
import org.thirring.reports.regression.Verdict;
import org.thirring.reports.results.ResultKey;

/** All that a gate has found so far. Another thread may write it out at any moment. */
final class Scoreboard {
  private static final int SIGNAL_MILLIS = 300;

  private final Suite suite;
  private final Policy policy;
  private final int firstLook;
  private final SequentialTest test;
  private final Map<ResultKey, Finding> settled = new HashMap<>();
  private final Map<ResultKey, String> notes = new HashMap<>();
  private final Map<ResultKey, List<Growth>> profiles = new HashMap<>();
  private final List<Fork> baseForks = new ArrayList<>();
  private final List<Fork> newForks = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final CompletableFuture<Boolean> signal;
  private @Nullable Comparison written;

  /** The signal completes when the user stops the gate. */
  Scoreboard(Suite suite, GateSettings settings, CompletableFuture<Boolean> signal) {
    this.suite = suite;
    this.signal = signal;
    policy = settings.policy();
    firstLook = settings.forks();
    test = new SequentialTest(suite.common(), firstLook, policy);
  }

  void requireRunning() {
    if (signal.isDone()) {
      throw new RunFailedException("the gate was stopped");
    }
  }

  /** Ctrl-C reaches the forks too, and one of them may die before this JVM hears of it. */
  void awaitSignal() {
    signal.copy().completeOnTimeout(false, SIGNAL_MILLIS, TimeUnit.MILLISECONDS).join();
  }

  synchronized void add(ResultKey key, Rivalry.Bout bout, String note) {
    test.add(key, bout.figures());
    notes.put(key, note);
    baseForks.add(bout.base().fork());
    keep(bout.next());
  }

  synchronized void keep(Rivalry.Sample next) {
    newForks.add(next.fork());
  }

  /** Takes a benchmark out of the test, with this result. */
  synchronized void settle(Finding finding) {
    settled.put(finding.key(), finding);
  }

  synchronized void explain(ResultKey key, List<Growth> grown) {
    profiles.put(key, grown);
  }

  synchronized void warn(String warning) {
    warnings.add(warning);
  }

  synchronized Finding finding(ResultKey key) {
    Finding known = settled.get(key);
    if (known != null) {
      return known;
    }
    if (!suite.next().containsKey(key)) {
      return Finding.missing(key, policy);
    }
    return suite.base().containsKey(key)
        ? test.finding(key).withNote(notes.getOrDefault(key, ""))
        : Finding.added(key, Double.NaN).withNote("not run");
  }

  /** The pairs that a benchmark lacks for its first look. */
  synchronized int owed(ResultKey key) {
    return settled.containsKey(key) ? 0 : Math.max(0, firstLook - test.finding(key).base().forks());
  }

  synchronized int pairs() {
    return baseForks.size();
  }

  synchronized Optional<ResultKey> next(Predicate<ResultKey> eligible) {
    return test.next(key -> !settled.containsKey(key) && eligible.test(key));
  }

  /** The benchmarks to which a further pair could bring a verdict. */
  synchronized List<ResultKey> open() {
    return suite.common().stream().filter(k -> !settled.containsKey(k) && test.isOpen(k)).toList();
  }

  /** The regressions in time, the worst first. */
  synchronized List<Finding> slower() {
    return suite.common().stream()
        .map(this::finding)
        .filter(finding -> finding.timeVerdict() == Verdict.REGRESSION)
        .sorted(Comparator.comparingDouble(finding -> -finding.slowdown()))
        .toList();
  }

  /** Writes the forks and the reports. A second call only returns what the first one wrote. */
  synchronized Comparison write(Path out, String baseName, GateRun run) {
    if (written != null) {
      return written;
    }
    if (!baseForks.isEmpty()) {
      AtomicFiles.write(out.resolve("base.json"), JmhJson.write(baseForks));
    }
    if (!newForks.isEmpty()) {
      AtomicFiles.write(out.resolve("new.json"), JmhJson.write(newForks));
    }
    if (!baseForks.isEmpty()) {
      warnings.addAll(Comparison.differences(out.resolve("base.json"), out.resolve("new.json")));
    }
    List<Finding> findings =
        Stream.concat(suite.next().keySet().stream(), suite.base().keySet().stream())
            .distinct()
            .map(this::finding)
            .toList();
    Comparison comparison =
        new Comparison(
            baseName,
            "the working tree",
            policy,
            findings,
            List.of(),
            profiles,
            List.copyOf(warnings),
            run);
    AtomicFiles.write(out.resolve("comparison.json"), Json.write(Reports.json(comparison)) + "\n");
    AtomicFiles.write(out.resolve("summary.md"), Reports.markdown(comparison));
    AtomicFiles.write(out.resolve("junit.xml"), Reports.junit(comparison));
    AtomicFiles.write(out.resolve("report.html"), Reports.html(comparison));
    written = comparison;
    return comparison;
  }
}
