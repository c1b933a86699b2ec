package org.thirring.core.statistics;

import java.util.Arrays;
import java.util.List;
import org.thirring.core.InvalidInputException;

/**
 * Wolff's Γ method with automatic windowing, in the conventions of pyerrors.
 *
 * <p>T(W) = ½ + Σ Γ(t)/Γ(0) over lags 1 to W. The window is the first W with exp(−W/τ) &lt;
 * τ/√(Wn), where τ = S/ln((2T+1)/(2T−1)). The cost is O(nW) for short windows and O(n log n) for
 * long ones.
 *
 * @param sTau the factor S; a larger one gives a longer window
 */
public record GammaMethod(double sTau) {
  /** The usual choice, S = 2. */
  public static final GammaMethod DEFAULT = new GammaMethod(2);

  /** The fewest points that a replica may have. */
  public static final int MIN_POINTS = 5;

  private static final double ABOVE_HALF = 0.5 + 0x1p-52;

  public GammaMethod {
    if (!(sTau > 0) || Double.isInfinite(sTau)) {
      throw new InvalidInputException("the window factor S must be above 0, not " + sTau);
    }
  }

  /** The mean of one observable, given one series for each replica. */
  public GammaResult mean(double[]... replicas) {
    for (double[] series : replicas) {
      for (int i = 0; i < series.length; i++) {
        if (!Double.isFinite(series[i])) {
          throw new InvalidInputException("point " + (i + 1) + " of a series is " + series[i]);
        }
      }
    }
    return derived(
        Arrays.stream(replicas).map(series -> new double[][] {series}).toList(), Derived.mean(0));
  }

  /**
   * A function of several means.
   *
   * @param replicas for each replica its series, as [column][point]
   */
  public GammaResult derived(List<double[][]> replicas, Derived quantity) {
    double[] means = means(replicas);
    double[] gradient = quantity.gradient(means);
    double[][] projected = new double[replicas.size()][];
    for (int r = 0; r < projected.length; r++) {
      projected[r] = project(replicas.get(r), gradient);
    }
    long points = Arrays.stream(projected).mapToLong(series -> series.length).sum();
    return window(quantity.value(means), projected, points);
  }

  /** Each column's mean over all replicas, which are given as [column][point]. */
  public static double[] means(List<double[][]> replicas) {
    if (replicas.isEmpty()) {
      throw new InvalidInputException("there is no series to analyse");
    }
    double[] means = new double[replicas.get(0).length];
    long points = 0;
    for (double[][] columns : replicas) {
      if (columns.length != means.length || columns.length == 0) {
        throw new InvalidInputException("every replica must have the same, non-empty columns");
      }
      points += columns[0].length;
      for (int c = 0; c < means.length; c++) {
        if (columns[c].length != columns[0].length) {
          throw new InvalidInputException("the columns of a replica must be equally long");
        }
        requireLength(columns[c]);
        means[c] += (average(columns[c]) - means[c]) * ((double) columns[c].length / points);
      }
    }
    return means;
  }

  private static double[] project(double[][] columns, double[] gradient) {
    double[] projected = new double[columns[0].length];
    for (int c = 0; c < columns.length; c++) {
      if (gradient[c] != 0) {
        double own = average(columns[c]);
        for (int i = 0; i < projected.length; i++) {
          projected[i] += gradient[c] * (columns[c][i] - own);
        }
      }
    }
    return projected;
  }

  private GammaResult window(double value, double[][] deviations, long n) {
    double scale = normalise(deviations);
    if (scale == 0) {
      return new GammaResult(value, 0, 0, 0.5, 0, 0, false);
    }
    if (!Double.isFinite(scale)) {
      return new GammaResult(value, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0, false);
    }
    Autocovariance gamma = new Autocovariance(deviations);
    double variance = gamma.at(0);
    double sum = 0.5;
    for (int w = 1; ; w++) {
      sum += gamma.at(w) / variance;
      double t = sum > 0.5 ? sum : ABOVE_HALF;
      double tau = sTau / Math.log((2 * t + 1) / (2 * t - 1));
      boolean found = Math.exp(-w / tau) < tau / Math.sqrt((double) w * n);
      if (found || w >= gamma.lastLag()) {
        double tauInt = t * (1 + (2.0 * w + 1) / n) / (1 + 1.0 / n);
        double error = scale * Math.sqrt(2 * tauInt * variance * (1 + 1.0 / n) / n);
        double tauIntError = 2 * t * Math.sqrt(Math.abs(w + 0.5 - t) / n);
        return new GammaResult(
            value, error, error * Math.sqrt((w + 0.5) / n), tauInt, tauIntError, w, !found);
      }
    }
  }

  /** Divides by the largest magnitude and returns it, so that products stay in range. */
  private static double normalise(double[][] deviations) {
    double scale = 0;
    for (double[] replica : deviations) {
      for (double deviation : replica) {
        scale = Math.max(scale, Math.abs(deviation));
      }
    }
    for (double[] replica : deviations) {
      for (int i = 0; i < replica.length; i++) {
        replica[i] /= scale;
      }
    }
    return scale;
  }

  /** Sums offsets from the first point, so that the mean of constant data is exact. */
  private static double average(double[] series) {
    double offset = 0;
    double share = 1.0 / series.length;
    for (double point : series) {
      offset += (point - series[0]) * share;
    }
    return series[0] + offset;
  }

  private static void requireLength(double[] series) {
    if (series.length < MIN_POINTS) {
      throw new InvalidInputException(
          "a series of " + series.length + " points is too short; it takes " + MIN_POINTS);
    }
  }
}
