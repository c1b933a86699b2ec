package org.thirring.reports.history;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.apache.commons.statistics.inference.PValueMethod;

/**
 * Decides whether two stretches of a series lie at different levels.
 *
 * @param series how many series are searched, and {@code points} how many places in this one
 * @param scatter the standard deviation of the whole series about its trend
 * @param memory the factor by which correlated noise widens errors
 * @param freedom the degrees of freedom of the scatter
 */
record Significance(int series, int points, double scatter, double memory, int freedom) {
  private static final double FALSE_ALARMS = 0.02;
  private static final double CHANCE_RUNS = 0.05;

  /**
   * A rank test, which no outlier can sway. A few points cannot reach a small p by rank, so
   * stretches that do not overlap at all may pass a t-test instead, provided that a JVM with two
   * speeds would seldom give so long a run by chance.
   */
  boolean differ(double[] first, double[] second) {
    if (Math.min(first.length, second.length) < Trend.SHORTEST_PIECE) {
      return false;
    }
    double level = FALSE_ALARMS / series / points;
    double pairs = (double) first.length * second.length;
    int count = first.length + second.length;
    double wins =
        MannWhitneyUTest.withDefaults()
            .with(PValueMethod.ASYMPTOTIC)
            .test(first, second)
            .getStatistic();
    double z = Math.abs(wins - pairs / 2) / Math.sqrt(pairs * (count + 1) / 12);
    if (2 * NormalDistribution.of(0, 1).survivalProbability(z / memory) < level) {
      return true;
    }
    double t = Math.abs(mean(first) - mean(second)) / (scatter * Math.sqrt(count / pairs));
    return (wins == 0 || wins == pairs)
        && chanceOfNoOverlap(first.length, second.length) < CHANCE_RUNS / series
        && 2 * TDistribution.of(freedom).survivalProbability(t / memory) < level;
  }

  /** Two over the binomial coefficient. */
  private static double chanceOfNoOverlap(int first, int second) {
    double chance = 2;
    for (int i = 1; i <= first; i++) {
      chance *= (double) i / (second + i);
    }
    return chance;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }
}
