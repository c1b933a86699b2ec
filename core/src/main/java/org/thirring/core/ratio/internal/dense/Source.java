package org.thirring.core.ratio.internal.dense;

import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.ratio.internal.Slots;

/**
 * The matrix M whose principal minors a dense strategy follows: D on the free sites, or D⁻¹ on the
 * occupied ones. S is the minor's set of sites, and W the inverse of M on S.
 */
interface Source {
  /** Smaller numbers change no digit, and their products would be subnormal and slow. */
  double NEGLIGIBLE = 1e-100;

  int sites();

  double get(int row, int column);

  /** M[site, S]. */
  void row(int site, Slots slots, double[] into);

  /** M[S, site]. */
  void column(int site, Slots slots, double[] into);

  /** y = M[S, S] x. */
  void multiply(Slots slots, double[] x, double[] y);

  /** Fills the border's small matrix for the entering sites. */
  void border(DelayedMatrix inverse, Slots slots, Border border);

  /** Completes the border's columns and rows for the entering sites, after {@link #border}. */
  void borderVectors(DelayedMatrix inverse, Slots slots, Border border);

  /** Tr(F A) over the free sites, where F is the inverse of D on them. */
  double trace(DelayedMatrix inverse, Slots slots, SparseMatrix factor);

  /** Loads M[S, S]. */
  default void load(Slots slots, SquareMatrix into, double[] scratch) {
    into.resize(0);
    into.resize(slots.size);
    for (int slot = 0; slot < slots.size; slot++) {
      row(slots.siteAt[slot], slots, scratch);
      into.setRow(slot, scratch);
    }
  }
}
