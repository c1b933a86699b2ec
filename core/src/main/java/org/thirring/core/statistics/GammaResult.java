package org.thirring.core.statistics;

/**
 * What the Γ method finds for one quantity. Times are in points of the series.
 *
 * @param window the last lag that was summed; 0 for constant data
 * @param windowCapped the series ended before a window was found, so the error is too small
 */
public record GammaResult(
    double value,
    double error,
    double errorOfError,
    double tauInt,
    double tauIntError,
    int window,
    boolean windowCapped) {

  /** Drops the diagnostics. */
  public Estimate estimate() {
    return new Estimate(value, error, tauInt);
  }
}
