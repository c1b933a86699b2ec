package org.thirring.core.model;

import java.util.Arrays;

/**
 * A polynomial in the Grassmann variables ψ̄ and ψ of a few sites, each in a numbered slot.
 *
 * <p>A term is named by two bit masks, and has all its ψ̄ in ascending order before all its ψ. Both
 * masks have equally many bits, so w slots make (2w choose w) terms. Each coefficient carries its
 * derivatives along, and all share one binary exponent.
 */
final class Frontier {
  /** A coefficient, then ∂/∂m, ∂/∂μ and U ∂/∂U of it. */
  static final int PARTS = 4;

  static final int BY_MASS = 1;
  static final int BY_MU = 2;
  static final int BY_COUPLING = 3;

  /** The masks with each number of bits. */
  private final int[][] masks;

  /** Where the term of a ψ mask starts in the row of a ψ̄ mask. */
  private final int[] place;

  private final double[][] rows;
  private long exponent;

  /** The constant 1. */
  Frontier(int slots) {
    masks = new int[slots + 1][0];
    place = new int[1 << slots];
    for (int mask = 0; mask < place.length; mask++) {
      int bits = Integer.bitCount(mask);
      int rank = masks[bits].length;
      masks[bits] = Arrays.copyOf(masks[bits], rank + 1);
      masks[bits][rank] = mask;
      place[mask] = PARTS * rank;
    }
    rows = new double[place.length][];
    Arrays.setAll(rows, mask -> new double[PARTS * masks[Integer.bitCount(mask)].length]);
    rows[0][0] = 1;
  }

  /**
   * Multiplies by 1 + c·t, where t is the term of the two masks.
   *
   * @param part which derivative of c is not zero
   */
  void multiply(int bars, int psis, double c, int part, double derivative) {
    int added = Integer.bitCount(bars);
    for (int bar = 0; bar < rows.length; bar++) {
      if ((bar & bars) != 0) {
        continue;
      }
      int count = Integer.bitCount(bar);
      int swaps = count * added + swaps(bars, bar);
      double[] from = rows[bar];
      double[] to = rows[bar | bars];
      for (int psi : masks[count]) {
        if ((psi & psis) == 0) {
          double sign = 1 - 2 * ((swaps + swaps(psis, psi)) & 1);
          int source = place[psi];
          int target = place[psi | psis];
          for (int k = 0; k < PARTS; k++) {
            to[target + k] += sign * c * from[source + k];
          }
          to[target + part] += sign * derivative * from[source];
        }
      }
    }
  }

  /** Keeps the coefficient of ψ̄ψ of a slot, which is then vacant. */
  void integrate(int slot) {
    int bit = 1 << slot;
    double largest = 0;
    for (int bar = 0; bar < rows.length; bar++) {
      if ((bar & bit) != 0) {
        continue;
      }
      int count = Integer.bitCount(bar);
      double[] from = rows[bar | bit];
      double[] to = rows[bar];
      Arrays.fill(to, 0);
      for (int psi : masks[count]) {
        if ((psi & bit) == 0) {
          double sign = 1 - 2 * ((count + swaps(bit, bar) + swaps(bit, psi)) & 1);
          for (int k = 0; k < PARTS; k++) {
            to[place[psi] + k] = sign * from[place[psi | bit] + k];
          }
          double size = Math.abs(to[place[psi]]);
          largest = size > largest ? size : largest;
        }
      }
      Arrays.fill(from, 0);
    }
    if (largest > 0 && Math.abs(Math.getExponent(largest)) > 20) {
      rescale(Math.getExponent(largest));
    }
  }

  private void rescale(int shift) {
    double factor = Math.scalb(1.0, -shift);
    for (double[] row : rows) {
      for (int k = 0; k < row.length; k++) {
        row[k] *= factor;
      }
    }
    exponent += shift;
  }

  /** How often one or two variables pass others on the way to their places among them. */
  private static int swaps(int entering, int present) {
    int first = entering & -entering;
    int second = entering ^ first;
    return Integer.bitCount(present & (second == 0 ? first - 1 : second - first));
  }

  /** One part of the constant term, in units of exp {@link #logUnit()}. */
  double constant(int part) {
    return rows[0][part];
  }

  double logUnit() {
    return exponent * Math.log(2);
  }
}
