package org.thirring.reports.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.reports.results.ResultKey;

/** Holds the gate's rule to its rates, and prints the figures of docs/gate.md. */
class SequentialTestTest {
  private static final int RUNS = Integer.getInteger("thirring.suites", 500);
  private static final List<ResultKey> SUITE =
      IntStream.range(0, 8).mapToObj(i -> new ResultKey("B.m" + i, Map.of(), "avgt", 1)).toList();
  private static final ResultKey FIRST = SUITE.get(0);

  private final Random random = new Random(2);

  private static SequentialTest run(int budget, Function<ResultKey, ForkPair> machine) {
    SequentialTest test = new SequentialTest(SUITE, 4, Policy.DEFAULT);
    for (int pair = 0; pair < budget; pair++) {
      Optional<ResultKey> next = test.next(benchmark -> true);
      if (next.isEmpty()) {
        break;
      }
      test.add(next.get(), machine.apply(next.get()));
    }
    return test;
  }

  private static Finding after(double... ratios) {
    SequentialTest test = new SequentialTest(SUITE, 4, Policy.DEFAULT);
    for (double ratio : ratios) {
      test.add(FIRST, new ForkPair(1, ratio, Double.NaN, Double.NaN));
    }
    return test.finding(FIRST);
  }

  /**
   * A fork's time: normal scatter, and with some chance a slow kind that takes 1.5 times as long.
   */
  private double fork(double scatter, double slowShare) {
    return Math.exp(scatter * random.nextGaussian()) * (random.nextDouble() < slowShare ? 1.5 : 1);
  }

  /**
   * With 20% of scatter the floor protects nothing, and an even mixture is the worst of its kind.
   */
  @ParameterizedTest
  @CsvSource({
    "0.015, 0, 0.99, 0.99",
    "0.05, 0, 0.8, 0.9",
    "0.2, 0, 0, 0",
    "0.015, 0.05, 0.7, 0.9",
    "0.005, 0.5, 0, 0"
  })
  void keepsTheFalseAlarmRateOverAllLooksAndBenchmarks(
      double scatter, double slowShare, double unchangedWanted, double caughtWanted) {
    double alarms = 0;
    double unchanged = 0;
    double pairs = 0;
    double caught = 0;
    double cleared = 0;
    for (int run = 0; run < RUNS; run++) {
      SequentialTest same =
          run(1000, b -> new ForkPair(fork(scatter, slowShare), fork(scatter, slowShare), 0, 0));
      List<Finding> findings = SUITE.stream().map(same::finding).toList();
      alarms += findings.stream().anyMatch(Finding::fails) ? 1 : 0;
      unchanged += findings.stream().filter(f -> f.verdict() == Verdict.UNCHANGED).count() / 8.0;
      pairs += findings.stream().mapToInt(f -> f.base().forks()).sum() / 8.0;
      SequentialTest slower = new SequentialTest(SUITE, 4, Policy.DEFAULT);
      while (slower.isOpen(FIRST)) {
        slower.add(
            FIRST, new ForkPair(fork(scatter, slowShare), 1.1 * fork(scatter, slowShare), 0, 0));
      }
      caught += slower.finding(FIRST).fails() ? 1 : 0;
      cleared += slower.finding(FIRST).verdict() == Verdict.UNCHANGED ? 1 : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "scatter %s, slow forks %s: runs with an alarm %.4f, unchanged %.3f after %.1f pairs;"
            + " 10%% slower: caught %.3f, called unchanged %.3f%n",
        scatter,
        slowShare,
        alarms / RUNS,
        unchanged / RUNS,
        pairs / RUNS,
        caught / RUNS,
        cleared / RUNS);
    assertThat(alarms / RUNS).isLessThanOrEqualTo(0.02);
    assertThat(unchanged / RUNS).isGreaterThanOrEqualTo(unchangedWanted);
    assertThat(caught / RUNS).isGreaterThanOrEqualTo(caughtWanted);
    assertThat(cleared / RUNS).isLessThanOrEqualTo(0.025);
  }

  @Test
  void theIntervalIsStudentsOverThePairs() {
    // Logarithms 1, 2, 3: the error is sqrt(1/3), and t(0.975, 2) is 4.302653.
    Finding finding = after(Math.exp(1), Math.exp(2), Math.exp(3));
    assertThat(Math.log(finding.high())).isCloseTo(2 + 4.302653 / Math.sqrt(3), within(1e-5));
  }

  @Test
  void aFewPairsThatAgreeProveNothing() {
    assertThat(after(1, 1, 1).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(after(1, 1, 1, 1).verdict()).isEqualTo(Verdict.UNCHANGED);
    assertThat(after(2, 2, 2, 2).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(after(2, 2, 2, 2, 2).verdict()).isEqualTo(Verdict.REGRESSION);
    assertThat(after(0.5, 0.5, 0.5, 0.5, 0.5).verdict()).isEqualTo(Verdict.IMPROVEMENT);
  }

  @Test
  void anOddForkHidesNoSlowdownAndIsNeverDropped() {
    Finding slower = after(1.1, 1.101, 0.9, 1.099, 1.1, 1.102, 1.098, 1.1, 1.1, 1.1);
    assertThat(slower.verdict()).isEqualTo(Verdict.REGRESSION);
    assertThat(slower.note()).contains("the mean of all is +7.8%");
    assertThat(after(1, 1, 1.8, 1, 1, 1, 1, 1, 1, 1).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
  }

  @Test
  void aSlowKindThatBecomesCommonIsARegression() {
    SequentialTest test =
        run(1000, b -> new ForkPair(fork(0.01, 0), fork(0.01, b.equals(FIRST) ? 0.7 : 0), 0, 0));
    assertThat(test.finding(FIRST).verdict()).isEqualTo(Verdict.REGRESSION);
  }

  @Test
  void allocationAloneCanFail() {
    SequentialTest test = run(1000, b -> new ForkPair(1, 1, 0.01, b.equals(FIRST) ? 16 : 0.5));
    assertThat(test.finding(FIRST).timeVerdict()).isEqualTo(Verdict.UNCHANGED);
    assertThat(SUITE).filteredOn(b -> test.finding(b).fails()).containsExactly(FIRST);
  }

  @Test
  void onlyDoubtfulBenchmarksGetMorePairs() {
    SequentialTest test =
        run(1000, b -> new ForkPair(1, fork(b.equals(FIRST) ? 0.5 : 0.002, 0), 0, 0));
    assertThat(SUITE).filteredOn(b -> test.finding(b).base().forks() > 4).containsExactly(FIRST);
  }

  @Test
  void scarceTimeGoesToTheBenchmarkThatLooksWorse() {
    int pairs = 0;
    for (int run = 0; run < 50; run++) {
      SequentialTest test =
          run(64, b -> new ForkPair(1, (b.equals(FIRST) ? 1.15 : 1) * fork(0.1, 0), 0, 0));
      pairs += test.finding(FIRST).base().forks();
    }
    assertThat(pairs / 50.0).as("an even share is 8").isGreaterThan(10);
  }
}
