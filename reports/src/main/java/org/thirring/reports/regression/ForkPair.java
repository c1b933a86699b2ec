package org.thirring.reports.regression;

/**
 * What one fork of each side measured while the two took turns. Each figure is a total over all
 * turns divided by the operations, so a cost that comes rarely counts in full.
 *
 * @param baseSeconds per operation
 * @param baseBytes allocated per operation; NaN where unknown
 */
public record ForkPair(double baseSeconds, double newSeconds, double baseBytes, double newBytes) {
  /** Needs two positive times. */
  public ForkPair {
    if (!(baseSeconds > 0 && newSeconds > 0 && Double.isFinite(baseSeconds + newSeconds))) {
      throw new IllegalArgumentException("not two times: " + baseSeconds + ", " + newSeconds);
    }
  }
}
