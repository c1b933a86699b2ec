package org.thirring.core.linalg;

import static org.thirring.core.linalg.Kernels.ORIGIN;

import java.util.Arrays;

/**
 * Elimination with row pivoting, a panel of columns at a time. The panel is transposed, reduced in
 * cache, and applied to the rest by the update kernel. Applied to all rows and columns this is
 * Gauss-Jordan inversion in place, 2n³ flops like LU followed by an inverse. Applied only below and
 * to the right of the panel it is blocked LU, 2n³/3 flops.
 */
final class BlockedElimination {
  private static final int NARROW_PANEL = 16;
  private static final int PANEL = 32;

  /** From here on the matrix outgrows the cache, and fewer passes repay the slower panel. */
  private static final int WIDE_FROM = 384;

  /** Rows are skipped in groups of this many. */
  private static final int BAND = 16;

  private final double[][] panel;
  private final double[][] pivotRows;
  private final Kernels kernels;
  private final int[] pivots;
  private final int[] order;
  private final double[] row;
  private final LogProduct determinant = new LogProduct();

  BlockedElimination(int capacity, Kernels kernels) {
    this.kernels = kernels;
    order = new int[capacity];
    panel = new double[PANEL][capacity];
    pivotRows = new double[PANEL][ORIGIN + Kernels.padded(capacity)];
    pivots = new int[capacity];
    row = new double[capacity];
  }

  int sign() {
    return determinant.sign();
  }

  double run(TunedMatrix a, boolean invert) {
    int n = a.size();
    determinant.reset();
    int step = n < WIDE_FROM ? NARROW_PANEL : PANEL;
    for (int start = 0; start < n; start += step) {
      int width = Math.min(step, n - start);
      int top = invert ? 0 : start;
      loadPanel(a, start, width, top);
      if (!reducePanel(start, width, top, n)) {
        return Double.NEGATIVE_INFINITY;
      }
      if (invert || start + width < n) {
        applyPanel(a, start, width, invert);
      }
    }
    if (invert) {
      undoPivoting(a);
    }
    return determinant.log();
  }

  private void loadPanel(TunedMatrix a, int start, int width, int top) {
    double[] data = a.data;
    for (int k = 0; k < width; k++) {
      double[] column = panel[k];
      for (int i = top, at = ORIGIN + top * a.stride + start + k; i < a.size(); i++) {
        column[i] = data[at];
        at += a.stride;
      }
    }
  }

  /** Gauss-Jordan on the panel alone. Each column becomes a column of the transformation. */
  private boolean reducePanel(int start, int width, int top, int n) {
    for (int k = 0; k < width; k++) {
      int diagonal = start + k;
      double[] column = panel[k];
      int best = largest(column, diagonal, n);
      double pivot = column[best];
      if (pivot == 0) {
        return false;
      }
      pivots[diagonal] = best;
      determinant.times(best == diagonal ? pivot : -pivot);
      column[best] = column[diagonal];
      double scale = -1 / pivot;
      for (int i = top; i < n; i++) {
        column[i] *= scale;
      }
      column[diagonal] = -scale;
      for (int other = 0; other < width; other++) {
        if (other != k) {
          double[] target = panel[other];
          double factor = target[best];
          target[best] = target[diagonal];
          target[diagonal] = 0;
          if (factor != 0) {
            kernels.addMultiple(target, factor, column, top, n);
          }
        }
      }
    }
    return true;
  }

  private static int largest(double[] column, int from, int to) {
    int best = from;
    double size = Math.abs(column[from]);
    for (int i = from + 1; i < to; i++) {
      if (Math.abs(column[i]) > size) {
        size = Math.abs(column[i]);
        best = i;
      }
    }
    return best;
  }

  private void applyPanel(TunedMatrix a, int start, int width, boolean invert) {
    int n = a.size();
    int left = invert ? 0 : start + width;
    int right = Kernels.padded(n);
    for (int k = 0; k < width; k++) {
      int here = ORIGIN + (start + k) * a.stride;
      int there = ORIGIN + pivots[start + k] * a.stride;
      System.arraycopy(a.data, there + left, pivotRows[k], ORIGIN + left, n - left);
      Arrays.fill(pivotRows[k], ORIGIN + n, ORIGIN + right, 0);
      if (there != here) {
        System.arraycopy(a.data, here + left, a.data, there + left, n - left);
      }
      if (invert) {
        Arrays.fill(a.data, here, here + n, 0);
        Arrays.fill(pivotRows[k], ORIGIN + start, ORIGIN + start + width, 0);
      }
    }
    // Only runs of rows with a multiplier take part: few, when the matrix is banded.
    int top = left;
    while (top < n) {
      int bottom = top;
      while (bottom < n && hasMultiplier(bottom, Math.min(n, bottom + BAND), width)) {
        bottom = Math.min(n, bottom + BAND);
      }
      if (bottom > top) {
        kernels.addOuterProducts(
            a.data, a.stride, top, bottom, left, right, panel, pivotRows, width);
      }
      top = bottom + BAND;
    }
    for (int k = 0; invert && k < width; k++) {
      a.setColumn(start + k, panel[k]);
    }
  }

  private boolean hasMultiplier(int top, int bottom, int width) {
    for (int k = 0; k < width; k++) {
      for (int i = top; i < bottom; i++) {
        if (panel[k][i] != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Exchanges of rows in a matrix are exchanges of columns in its inverse, in reverse order. */
  private void undoPivoting(TunedMatrix a) {
    int n = a.size();
    boolean any = false;
    for (int k = 0; k < n; k++) {
      order[k] = k;
      any |= pivots[k] != k;
    }
    for (int k = n - 1; k >= 0; k--) {
      int moved = order[k];
      order[k] = order[pivots[k]];
      order[pivots[k]] = moved;
    }
    for (int i = 0; any && i < n; i++) {
      int at = ORIGIN + i * a.stride;
      for (int k = 0; k < n; k++) {
        row[k] = a.data[at + order[k]];
      }
      a.setRow(i, row);
    }
  }
}
