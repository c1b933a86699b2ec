package org.thirring.reports.crossover;

import java.util.Arrays;
import java.util.Optional;

/**
 * The fit cost = prefactor × size^exponent. {@code low} and {@code high} bound the exponent's 95%
 * interval, and are NaN for two points.
 */
public record PowerLaw(double exponent, double low, double high, double prefactor) {
  /** Fits positive costs in logarithms. Empty without two different sizes. */
  public static Optional<PowerLaw> fit(double[] sizes, double[] costs) {
    if (sizes.length != costs.length) {
      throw new IllegalArgumentException("each size needs one cost");
    }
    if (Arrays.stream(sizes).distinct().count() < 2) {
      return Optional.empty();
    }
    Line line =
        Line.fit(
            Arrays.stream(sizes).map(Math::log).toArray(),
            Arrays.stream(costs).map(Math::log).toArray());
    double half = line.margin() / Math.sqrt(line.spread());
    double prefactor = Math.exp(line.mean() - line.slope() * line.centre());
    return Optional.of(
        new PowerLaw(line.slope(), line.slope() - half, line.slope() + half, prefactor));
  }

  /** The fitted cost. */
  public double at(double size) {
    return prefactor * Math.pow(size, exponent);
  }
}
