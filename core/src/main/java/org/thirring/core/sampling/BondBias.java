package org.thirring.core.sampling;

import java.util.Arrays;

/**
 * Multicanonical weights. The chain samples W/w(j) and measures with w(j), where w is the learned
 * probability of j bonds. Counts from {@code low} to {@code high} then come up equally often;
 * outside that range w stays at its last value, and the distribution falls off as the model's does.
 */
final class BondBias {
  static final BondBias NONE = new BondBias(0, new double[1], false);

  final int low;
  final int high;

  /** The last bond is never removed. */
  final boolean excludesEmpty;

  /** The chain does not leave the range. */
  private final boolean walled;

  private final double[] logWeights;
  private final double[] weights;
  private final double[] gains;

  /** Takes ln w for the counts from {@code low} on, up to a constant. */
  BondBias(int low, double[] logWeights, boolean excludesEmpty) {
    this(low, logWeights, excludesEmpty, false);
  }

  private BondBias(int low, double[] logWeights, boolean excludesEmpty, boolean walled) {
    this.walled = walled;
    this.low = low;
    this.excludesEmpty = excludesEmpty;
    this.logWeights = logWeights.clone();
    high = low + logWeights.length - 1;
    double largest = Arrays.stream(logWeights).max().orElseThrow();
    weights = Arrays.stream(logWeights).map(log -> StrictMath.exp(log - largest)).toArray();
    gains = new double[high - low];
    Arrays.setAll(gains, k -> StrictMath.exp(logGain(low + k)));
  }

  /** With infinite w outside the range. */
  static BondBias walled(int low, double[] logWeights) {
    return new BondBias(low, logWeights, false, true);
  }

  /** w(j), at most 1. */
  double weight(int bonds) {
    return weights[Math.max(low, Math.min(high, bonds)) - low];
  }

  /** w(j)/w(j+1), the factor by which the bias favours one more bond. */
  double gain(int bonds) {
    if (bonds >= low && bonds < high) {
      return gains[bonds - low];
    }
    return !walled ? 1 : bonds < low ? Double.POSITIVE_INFINITY : 0;
  }

  double logGain(int bonds) {
    return bonds >= low && bonds < high ? logWeights[bonds - low] - logWeights[bonds - low + 1] : 0;
  }
}
