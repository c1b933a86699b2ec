package org.thirring.core.sampling;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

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

  private final double logEmpty;
  private final List<int[]> states;

  /**
   * Takes ln Z(0), ln Z(j)/Z(0), and the j ≥ 1 where that is largest, or 0 if no bond fits.
   *
   * @param states of some rungs, the first being empty
   */
  BondProfile(
      double logEmpty, double[] logZ, int peak, double error, int[] start, List<int[]> states) {
    this.logEmpty = logEmpty;
    this.states = states;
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

  /** For a single phase: the peak and its two neighbours, however rare they are. */
  BondBias peakBias() {
    int top = logZ[peak] > 0 ? peak : 0;
    return flat(Math.max(0, top - 1), Math.min(top + 1, logZ.length - 1), false);
  }

  /**
   * For each j the larger ln Z(j) of two climbs, in units of this one's empty lattice.
   *
   * @param warily add what this climb lacks at the other's peak, as if it had built up evenly since
   *     the first maximum, where the first passage between sectors begins
   */
  double[] envelope(BondProfile other, boolean warily) {
    double offset = other.logEmpty - logEmpty;
    int last = Math.min(other.peak, logZ.length - 1);
    int first = IntStream.range(1, last).filter(j -> logZ[j] > logZ[j + 1]).findFirst().orElse(0);
    double lag = warily && last > 0 ? Math.max(0, other.at(last) + offset - at(last)) : 0;
    double[] larger = new double[Math.max(logZ.length, other.logZ.length)];
    for (int j = 0; j < larger.length; j++) {
      double share = j <= first ? 0 : j >= last ? 1 : (double) (j - first) / (last - first);
      larger[j] = Math.max(at(j) + share * lag, other.at(j) + offset);
    }
    return larger;
  }

  private double at(int bonds) {
    return bonds < logZ.length ? logZ[bonds] : Double.NEGATIVE_INFINITY;
  }

  /** A state of the climb with about this many bonds. */
  int[] stateNear(int bonds) {
    return Collections.min(states, Comparator.comparingInt(state -> Math.abs(state[0] - bonds)));
  }

  /** Whether the chain should start from {@link #start} under that bias, or else empty. */
  boolean startsAtPeak(BondBias bias) {
    return peak <= bias.high;
  }

  private BondBias flat(int low, int high, boolean excludesEmpty) {
    return new BondBias(low, Arrays.copyOfRange(logZ, low, high + 1), excludesEmpty);
  }
}
