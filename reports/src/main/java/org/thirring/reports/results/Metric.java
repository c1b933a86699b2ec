package org.thirring.reports.results;

import java.util.Arrays;
import java.util.List;

/**
 * One measured quantity, in the file's unit.
 *
 * @param error half of JMH's 99.9% interval over pooled iterations; NaN where unknown
 * @param forks each fork's iteration scores, not to be modified; empty where the file has none
 */
public record Metric(double score, double error, String unit, List<double[]> forks) {
  /** Leaves out forks without iterations. */
  public Metric {
    forks = forks.stream().filter(fork -> fork.length > 0).toList();
  }

  /** The metric whose score is the mean over these forks' iterations. */
  public static Metric of(String unit, List<double[]> forks) {
    double mean = forks.stream().flatMapToDouble(Arrays::stream).average().orElse(Double.NaN);
    return new Metric(mean, Double.NaN, unit, forks);
  }

  /** Each fork's median iteration, which a pause in a few iterations does not move. */
  public double[] forkMedians() {
    return forks.stream().mapToDouble(Metric::median).toArray();
  }

  private static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
  }
}
