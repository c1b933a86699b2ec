package org.thirring.core.sampling.langevin;

/**
 * A histogram of the largest fermion force on any site, in logarithmic bins.
 *
 * <p>Complex Langevin dynamics is justified only where that distribution falls faster than any
 * power. A field that comes near a zero of the determinant gives it a power law instead.
 */
final class DriftTail {
  static final int BINS = 1500;

  private static final double BINS_PER_E = 25;
  private static final double SMALLEST_LOG = -45;
  private static final double TAIL_SHARE = 1e-3;
  private static final double FEWEST_IN_TAIL = 100;

  private DriftTail() {}

  static void count(double[] histogram, double squaredForce) {
    double bin = (0.5 * Math.log(squaredForce) - SMALLEST_LOG) * BINS_PER_E;
    histogram[(int) Math.max(0, Math.min(BINS - 1, bin))]++;
  }

  /**
   * Hill's estimate of α in P(force > u) ~ u^−α, from the largest thousandth of the forces: one
   * over their mean logarithmic excess. The bin width caps it at 50.
   */
  static double exponent(double[] histogram) {
    double total = 0;
    for (int bin = 0; bin < BINS; bin++) {
      total += histogram[bin];
    }
    double wanted = Math.min(total, Math.max(FEWEST_IN_TAIL, TAIL_SHARE * total));
    double above = 0;
    double excess = 0;
    for (int bin = BINS - 1; bin >= 0; bin--) {
      double taken = Math.min(histogram[bin], wanted - above);
      double width = taken == histogram[bin] ? 1 : taken / histogram[bin];
      excess += width * (above + taken / 2);
      above += taken;
      if (above >= wanted) {
        break;
      }
    }
    return BINS_PER_E * wanted / Math.max(excess, wanted / 2);
  }
}
