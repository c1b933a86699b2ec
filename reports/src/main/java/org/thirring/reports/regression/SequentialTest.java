package org.thirring.reports.regression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.thirring.reports.results.BenchmarkResult;

/**
 * Measures both sides in interleaved rounds, and gives further forks to the benchmarks that may
 * have regressed. Verdicts are drawn only at seven fixed counts of forks. Each such look spends its
 * own part of the false-alarm rate, split over every test of the suite including those already
 * closed, so the parts add up to the rate whichever benchmarks go on.
 *
 * @param <T> what the caller knows a benchmark by
 */
public final class SequentialTest<T> {
  /** Most goes to the early looks, since a time limit often prevents the late ones. */
  private static final double[] SPENDING = {0.2, 0.2, 0.15, 0.15, 0.1, 0.1, 0.1};

  private static final double GROWTH = 1.5;

  /** Where forks come from. */
  public interface Forks<T> {
    /** Runs one fork of the base or of the new side. */
    BenchmarkResult run(T benchmark, boolean base);

    /** Whether time is left for one more fork of each side. */
    boolean hasTimeFor(T benchmark);

    /** Announces that so many benchmarks are about to be brought to so many forks. */
    default void onLook(int benchmarks, int forks) {}
  }

  private final Forks<T> forks;
  private final Policy policy;
  private final RandomGenerator random;
  private final Map<T, List<BenchmarkResult>> base = new HashMap<>();
  private final Map<T, List<BenchmarkResult>> next = new HashMap<>();

  /** The generator decides the order of the forks. */
  public SequentialTest(Forks<T> forks, Policy policy, RandomGenerator random) {
    this.forks = forks;
    this.policy = policy;
    this.random = random;
  }

  /**
   * The finding on each benchmark, but for those that time did not allow two forks.
   *
   * @param firstLook the forks on each side before any verdict
   */
  public Map<T, Finding> run(List<T> benchmarks, int firstLook) {
    Map<T, Finding> findings = new LinkedHashMap<>();
    Map<T, Integer> nextLook = new LinkedHashMap<>();
    benchmarks.forEach(benchmark -> nextLook.put(benchmark, 0));
    Set<T> suspects = new HashSet<>();
    while (!nextLook.isEmpty()) {
      // Those that look worse go first, in case time does not suffice for all.
      Map<T, Integer> batch = new LinkedHashMap<>(nextLook);
      batch.keySet().removeIf(benchmark -> !suspects.isEmpty() && !suspects.contains(benchmark));
      nextLook.keySet().removeAll(batch.keySet());
      suspects.clear();
      Set<T> advanced = advance(batch, firstLook);
      // Time is tested in pairs and apart; allocation is a third test.
      long tests =
          2L * benchmarks.size() + base.values().stream().filter(SequentialTest::hasBytes).count();
      for (Map.Entry<T, Integer> entry : batch.entrySet()) {
        T benchmark = entry.getKey();
        int look = entry.getValue();
        if (advanced.contains(benchmark) && done(benchmark) >= Difference.MIN_FORKS) {
          Evidence evidence =
              new Evidence(
                  Pairing.pooled(runs(base, benchmark)),
                  Pairing.pooled(runs(next, benchmark)),
                  policy,
                  true);
          double level = Policy.FALSE_ALARMS * SPENDING[look] / tests;
          Finding finding = evidence.judge(level, level);
          findings.put(benchmark, finding);
          if (finding.verdict() != Verdict.REGRESSION
              && evidence.mayHaveRegressed()
              && look + 1 < SPENDING.length) {
            nextLook.put(benchmark, look + 1);
            if (evidence.looksWorse()) {
              suspects.add(benchmark);
            }
          }
        }
      }
    }
    return findings;
  }

  /** Brings each benchmark to the forks of its look, and tells which got any. */
  private Set<T> advance(Map<T, Integer> looks, int firstLook) {
    Map<T, Integer> targets = new LinkedHashMap<>(looks);
    targets.replaceAll((benchmark, look) -> forksAt(look, firstLook));
    List<T> open = new ArrayList<>(looks.keySet());
    open.removeIf(benchmark -> !forks.hasTimeFor(benchmark));
    if (!open.isEmpty()) {
      forks.onLook(open.size(), Collections.max(targets.values()));
    }
    Set<T> advanced = new HashSet<>();
    while (!open.isEmpty()) {
      open = round(open);
      advanced.addAll(open);
      open.removeIf(benchmark -> done(benchmark) >= targets.getOrDefault(benchmark, 0));
    }
    return advanced;
  }

  private static int forksAt(int look, int firstLook) {
    return look == 0 ? firstLook : (int) Math.ceil(GROWTH * forksAt(look - 1, firstLook));
  }

  private static boolean hasBytes(List<BenchmarkResult> runs) {
    return runs.stream().anyMatch(run -> run.allocation().isPresent());
  }

  private int done(T benchmark) {
    return runs(base, benchmark).size();
  }

  /** A benchmark's two forks are neighbours, so that a drifting machine treats them alike. */
  private List<T> round(List<T> open) {
    List<T> order = new ArrayList<>(open);
    Collections.shuffle(order, new Random(random.nextLong()));
    List<T> advanced = new ArrayList<>();
    for (T benchmark : order) {
      if (forks.hasTimeFor(benchmark)) {
        boolean baseFirst = random.nextBoolean();
        runs(baseFirst ? base : next, benchmark).add(forks.run(benchmark, baseFirst));
        runs(baseFirst ? next : base, benchmark).add(forks.run(benchmark, !baseFirst));
        advanced.add(benchmark);
      }
    }
    return advanced;
  }

  private List<BenchmarkResult> runs(Map<T, List<BenchmarkResult>> side, T benchmark) {
    return side.computeIfAbsent(benchmark, absent -> new ArrayList<>());
  }
}
