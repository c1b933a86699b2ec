package org.thirring.reports.regression;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.thirring.reports.statistics.Interval;

/**
 * The difference between two sides' means over forks, with its t test. Equal counts of forks take
 * Student's degrees of freedom, which then tolerate unequal variances; unequal counts take Welch's.
 * From eight forks on, a tenth is trimmed at each end as in Yuen's test, since one disturbed fork
 * would otherwise hide a clear change. With fewer, trimming costs more power than it saves.
 *
 * @param estimate new minus base
 * @param error its standard error
 * @param floor the smallest difference that counts
 */
record Difference(
    double estimate, double error, int freedom, double floor, int baseForks, int newForks) {
  static final int MIN_FORKS = 2;
  private static final int TRIM_FROM = 8;
  private static final int MAX_ADVICE = 1000;
  private static final double TAIL = 0.025;
  private static final double POWER = 0.8;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

  /** Identical forks would otherwise turn the round-off of a change of unit into a finding. */
  private static final double SMALLEST_ERROR = 1e-12;

  static Optional<Difference> between(double[] base, double[] next, double floor) {
    if (base.length < MIN_FORKS || next.length < MIN_FORKS) {
      return Optional.empty();
    }
    double a = squaredError(base, trimmed(base.length));
    double b = squaredError(next, trimmed(next.length));
    double freedom =
        base.length == next.length
            ? 2 * kept(base) - 2
            : (a + b) * (a + b) / (a * a / (kept(base) - 1) + b * b / (kept(next) - 1));
    double estimate = centre(next) - centre(base);
    return Double.isFinite(estimate + a + b + freedom)
        ? Optional.of(
            new Difference(
                estimate,
                Math.sqrt(a + b),
                Math.max(1, (int) freedom),
                floor,
                base.length,
                next.length))
        : Optional.empty();
  }

  /** The test on each pair's own difference, with so many left out at each end. */
  static Optional<Difference> inPairs(double[] differences, int cut, double floor) {
    int pairs = differences.length;
    if (pairs < MIN_FORKS) {
      return Optional.empty();
    }
    double error = Math.sqrt(squaredError(differences, cut));
    return Optional.of(
        new Difference(centre(differences, cut), error, pairs - 2 * cut - 1, floor, pairs, pairs));
  }

  static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  /** The mean of the forks that trimming keeps. */
  static double centre(double[] forks) {
    return centre(forks, trimmed(forks.length));
  }

  private static double centre(double[] forks, int cut) {
    return mean(Arrays.copyOfRange(winsorised(forks, cut), cut, forks.length - cut));
  }

  private static int trimmed(int forks) {
    return forks < TRIM_FROM ? 0 : Math.max(1, forks / 10);
  }

  private static int kept(double[] forks) {
    return forks.length - 2 * trimmed(forks.length);
  }

  /** Sorted, with each trimmed value replaced by the nearest one that is kept. */
  private static double[] winsorised(double[] forks, int cut) {
    double[] sorted = forks.clone();
    Arrays.sort(sorted);
    Arrays.fill(sorted, 0, cut, sorted[cut]);
    Arrays.fill(sorted, sorted.length - cut, sorted.length, sorted[sorted.length - cut - 1]);
    return sorted;
  }

  private static double squaredError(double[] forks, int cut) {
    double[] values = winsorised(forks, cut);
    int kept = forks.length - 2 * cut;
    double mean = mean(values);
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return sum / kept / (kept - 1) + SMALLEST_ERROR * SMALLEST_ERROR;
  }

  double low() {
    return estimate - halfWidth();
  }

  double high() {
    return estimate + halfWidth();
  }

  /** Whether the interval reaches the floor. */
  boolean mayHaveRisen() {
    return high() >= floor;
  }

  private double halfWidth() {
    return error * QUANTILES.computeIfAbsent(freedom, count -> Interval.quantile(count));
  }

  /** One-sided, in the direction of the estimate. */
  double pValue() {
    return TDistribution.of(freedom).survivalProbability(Math.abs(estimate) / error);
  }

  /**
   * The chance that unchanged code passes the floor in one direction, given the scatter of all
   * forks about their common mean. That scatter is d² + ν·error² up to a factor, and for normal
   * noise it is independent of t; an estimate at the floor f has t² = ν·f²/(d² + ν·error² − f²).
   * That holds for equal counts without trimming; elsewhere the chance is taken as 1.
   */
  double chanceOfFloor() {
    if (baseForks != newForks || trimmed(baseForks) > 0) {
      return 1;
    }
    double rest = estimate * estimate + freedom * error * error - floor * floor;
    return rest <= 0
        ? 0
        : TDistribution.of(freedom).survivalProbability(floor * Math.sqrt(freedom / rest));
  }

  /** The verdict when a rise and a fall must be significant at these one-sided levels. */
  Verdict verdict(double riseLevel, double fallLevel) {
    double level = estimate > 0 ? riseLevel : fallLevel;
    if (Math.abs(estimate) >= floor && level > 0 && pValue() <= level) {
      return estimate > 0 ? Verdict.REGRESSION : Verdict.IMPROVEMENT;
    }
    return low() > -floor && high() < floor ? Verdict.UNCHANGED : Verdict.INCONCLUSIVE;
  }

  /**
   * The forks on each side that would give a verdict four times in five, by Guenther's formula n =
   * 2σ²(z + z₀.₈)²/δ² + z²/4. Past the floor δ is the estimate; below, it is the room that is left
   * for the interval, but at least half the floor.
   */
  int forksNeeded(double level) {
    boolean large = Math.abs(estimate) >= floor;
    double delta = large ? Math.abs(estimate) : Math.max(floor - Math.abs(estimate), floor / 2);
    double z = NORMAL.inverseSurvivalProbability(large && level > 0 ? level : TAIL);
    double sigma = error / Math.sqrt(1.0 / baseForks + 1.0 / newForks);
    double reach = sigma * (z + NORMAL.inverseCumulativeProbability(POWER)) / delta;
    int needed = (int) Math.min(MAX_ADVICE, Math.ceil(2 * reach * reach + z * z / 4));
    return Math.max(needed, Math.min(baseForks, newForks) + 1);
  }
}
