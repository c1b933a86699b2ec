package org.thirring.reports.results;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.thirring.reports.statistics.Interval;

/**
 * One measured quantity, in the file's unit.
 *
 * @param error half of JMH's 99.9% interval over pooled iterations; NaN where unknown
 * @param forks each fork's iteration scores, not to be modified; empty where the file has none
 * @param samples in sample mode, how many operations took each time, in bins of equal logarithmic
 *     width; empty where the file has none
 */
public record Metric(
    double score,
    double error,
    String unit,
    List<double[]> forks,
    SortedMap<Double, Double> samples) {
  /** Leaves out forks without iterations. */
  public Metric {
    forks = forks.stream().filter(fork -> fork.length > 0).toList();
  }

  /** A metric without samples. */
  public Metric(double score, double error, String unit, List<double[]> forks) {
    this(score, error, unit, forks, Collections.emptySortedMap());
  }

  /** The metric whose score is the mean over these forks' iterations. */
  public static Metric of(String unit, List<double[]> forks) {
    double mean = forks.stream().flatMapToDouble(Arrays::stream).average().orElse(Double.NaN);
    return new Metric(mean, Double.NaN, unit, forks);
  }

  /** Each fork's median iteration, which a pause in a few iterations does not move. */
  public double[] forkMedians() {
    return forks.stream().mapToDouble(Interval::median).toArray();
  }
}
