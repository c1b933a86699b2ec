package org.thirring.core.sampling;

import java.util.Arrays;

/** What a {@link Ladder} has learned, and the bias that follows from it. */
final class BondProfile {
  /** A walk across J bond counts and back takes about 4 J² steps; each replica should make ten. */
  private static final double STEPS_PER_SQUARE = 40;

  /** An empty ring this far below the rest, in ln Z, is not worth the walk. */
  private static final double REMOTE = 50;

  /** The uncertainty of {@link #logOddsOfEmpty}. */
  final double error;

  /** The state of bonds near the peak. */
  final int[] start;

  private final double[] logZ;
  private final int peak;

  /** Takes ln Z(j)/Z(0), and the j ≥ 1 where it is largest, or 0 if no bond fits. */
  BondProfile(double[] logZ, int peak, double error, int[] start) {
    this.logZ = logZ;
    this.peak = peak;
    this.error = error;
    this.start = start;
  }

  /** ln of the weight of the empty lattice over that of all other configurations. */
  double logOddsOfEmpty() {
    double sum = 0;
    for (int j = 1; j < logZ.length; j++) {
      sum += StrictMath.exp(logZ[j] - logZ[peak]);
    }
    return -logZ[peak] - StrictMath.log(sum);
  }

  /**
   * On the ring the empty lattice is a phase of its own and carries all the density, so the bias
   * spans everything from there to the peak, however rare either end is. Where the walk would be
   * too long, it keeps to the peak and leaves the empty lattice out.
   */
  BondBias ringBias(long stepsPerReplica) {
    int high = Math.min(peak + 1, logZ.length - 1);
    boolean affordable = stepsPerReplica >= STEPS_PER_SQUARE * high * high;
    if (peak <= 2 || (affordable && logOddsOfEmpty() > -REMOTE)) {
      return flat(0, high, false);
    }
    return flat(peak - 1, high, true);
  }

  /** Elsewhere the bias spans every maximum that counts, with its two neighbours. */
  BondBias generalBias() {
    int top = logZ.length - 1;
    double floor = Math.max(0, logZ[peak]) - Ladder.NEGLIGIBLE;
    int low = top;
    int high = 0;
    for (int j = 0; j <= top; j++) {
      int below = Math.max(0, j - 1);
      int above = Math.min(top, j + 1);
      if (logZ[j] > floor && logZ[j] >= logZ[below] && logZ[j] >= logZ[above]) {
        low = Math.min(low, below);
        high = Math.max(high, above);
      }
    }
    // A count outside that outweighs the nearer end would trap the chain.
    for (int j = low - 1; j >= 0; j--) {
      low = logZ[j] > logZ[low] ? j : low;
    }
    for (int j = high + 1; j <= top; j++) {
      high = logZ[j] > logZ[high] ? j : high;
    }
    return flat(low, high, false);
  }

  /** Whether the chain should start from {@link #start} under that bias, or else empty. */
  boolean startsAtPeak(BondBias bias) {
    return peak <= bias.high;
  }

  private BondBias flat(int low, int high, boolean excludesEmpty) {
    return new BondBias(low, Arrays.copyOfRange(logZ, low, high + 1), excludesEmpty);
  }
}
