package org.thirring.core.statistics;

/**
 * A mean with its standard error. NaN stands for a number that is not known.
 *
 * @param tauInt the integrated autocorrelation time in measurements; ½ for independent ones
 */
public record Estimate(double value, double error, double tauInt) {
  public Estimate {
    if (error < 0 || tauInt < 0) {
      throw new IllegalArgumentException("negative error " + error + " or tauInt " + tauInt);
    }
  }

  /** A value that involves no sampling. */
  public static Estimate exact(double value) {
    return new Estimate(value, 0, 0.5);
  }

  /** The distance from a reference in errors; 0 where the two are equal. */
  public double pull(double reference) {
    return value == reference ? 0 : (value - reference) / error;
  }

  /** The same estimate with an independent uncertainty added in quadrature. */
  public Estimate widened(double uncertainty) {
    return new Estimate(value, Math.hypot(error, uncertainty), tauInt);
  }
}
