package org.thirring.core.sampling;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.thirring.core.model.Bonds;
import org.thirring.core.ratio.DeterminantRatio;

/**
 * All bond counts that matter at μ ≠ 0, with weights that make them equally frequent. Each sector
 * of fermion number has its own typical count, so a chain that crosses the range meets them all.
 */
final class SectorRange {
  private static final int ROUNDS = 256;

  private final double[] logZ;
  private int low;
  private int high;
  private int round = 16;

  /** Bonds, and a ratio that stands at them. */
  record Walker(Bonds bonds, DeterminantRatio ratio) {}

  /** Takes over a first estimate of ln Z(j). */
  SectorRange(double[] logZ) {
    this.logZ = logZ;
  }

  /** Narrows or widens the range to the counts within this depth of the peak of ln Z. */
  void trim(double depth) {
    double floor = Arrays.stream(logZ).max().orElseThrow() - depth;
    low = 0;
    high = logZ.length - 1;
    while (logZ[low] < floor) {
      low++;
    }
    while (logZ[high] < floor) {
      high--;
    }
    // The neighbours of a sharp peak carry observables that vanish on it.
    low = Math.max(0, Math.min(low, high - 1));
    high = Math.min(high + 1, logZ.length - 1);
  }

  /**
   * Wang and Landau's method with a gain that falls as 1/t: the estimate of a count grows with the
   * time spent there, which drives a walker out of any sector that the climbs underrated.
   *
   * @return how often a walker went from one end of the range to the other
   */
  long flatten(List<Walker> walkers, long steps, double coupling, UniformRandomProvider random) {
    long each = Math.max(1, steps / ROUNDS / walkers.size());
    int[] lastEnd = new int[walkers.size()];
    Arrays.fill(lastEnd, -1);
    long crossings = 0;
    for (int last = round + ROUNDS; round < last; round++) {
      BondBias bias = bias();
      long[] visits = new long[logZ.length];
      for (int k = 0; k < walkers.size(); k++) {
        Walker walker = walkers.get(k);
        BagChain chain = new BagChain(walker.bonds, walker.ratio, coupling, bias, random);
        for (long step = 0; step < each; step++) {
          chain.step();
          int count = inside(walker.bonds.count());
          visits[count]++;
          if (count != lastEnd[k] && (count == low || count == high)) {
            crossings += lastEnd[k] < 0 ? 0 : 1;
            lastEnd[k] = count;
          }
        }
      }
      double gain = (high - low + 1.0) / ((double) round * each * walkers.size());
      for (int j = 0; j < logZ.length; j++) {
        logZ[j] += gain * visits[inside(j)];
      }
    }
    round /= 4;
    return low == high ? Long.MAX_VALUE : crossings;
  }

  private int inside(int bonds) {
    return Math.max(low, Math.min(high, bonds));
  }

  BondBias bias() {
    return BondBias.walled(low, Arrays.copyOfRange(logZ, low, high + 1));
  }

  /** The probability of each count outside the range, times its distance from the peak. */
  double beyondWalls() {
    return beyondWalls(logZ);
  }

  /** The same by another estimate. */
  double beyondWalls(double[] estimate) {
    int peak = low;
    for (int j = low; j <= high; j++) {
      peak = estimate[j] > estimate[peak] ? j : peak;
    }
    double sum = 0;
    for (int j = 0; j < estimate.length; j++) {
      double probability = StrictMath.exp(Math.min(0, estimate[j] - estimate[peak]));
      sum += j == inside(j) ? 0 : Math.abs(j - peak) * probability;
    }
    return sum;
  }
}
