package org.thirring.reports.statistics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A value with its 95% interval. The bounds are NaN where there is no scatter to take them from.
 */
public record Interval(double value, double low, double high) {
  /** The mean of independent values, with Student's interval. */
  public static Interval ofMean(double... values) {
    int n = values.length;
    double mean = Arrays.stream(values).sum() / n;
    double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
    double half = quantile(n - 1) * Math.sqrt(squares / (n - 1) / n);
    return new Interval(mean, mean - half, mean + half);
  }

  /** The same in logarithms, for times and ratios: both bounds are positive. */
  public static Interval ofGeometricMean(double... values) {
    return ofMean(Arrays.stream(values).map(Math::log).toArray()).map(Math::exp);
  }

  /** The standard errors that a 95% interval reaches to either side; NaN without any freedom. */
  public static double quantile(double freedom) {
    return freedom > 0 ? TDistribution.of(freedom).inverseCumulativeProbability(0.975) : Double.NaN;
  }

  /** The middle value, or the mean of the middle two; NaN for none. */
  public static double median(double... values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int n = sorted.length;
    return n == 0 ? Double.NaN : (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
  }

  /** This interval through a rising function. */
  public Interval map(DoubleUnaryOperator rising) {
    return new Interval(
        rising.applyAsDouble(value), rising.applyAsDouble(low), rising.applyAsDouble(high));
  }
}
