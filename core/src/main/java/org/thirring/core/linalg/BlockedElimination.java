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
  private static final int PANEL = 16;

  private final double[][] panel;
  private final double[][] pivotRows;
  private final int[] pivots;
  private final double[] row;
  private final LogProduct determinant = new LogProduct();

  BlockedElimination(int capacity) {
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
    for (int start = 0; start < n; start += PANEL) {
      int width = Math.min(PANEL, n - start);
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
            Kernels.BEST.addMultiple(target, factor, column, top, n);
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
    Kernels.BEST.addOuterProducts(a.data, a.stride, left, n, left, right, panel, pivotRows, width);
    for (int k = 0; invert && k < width; k++) {
      a.setColumn(start + k, panel[k]);
    }
  }

  /** Exchanges of rows in a matrix are exchanges of columns in its inverse, in reverse order. */
  private void undoPivoting(TunedMatrix a) {
    int n = a.size();
    for (int i = 0; i < n; i++) {
      a.getRow(i, row);
      for (int k = n - 1; k >= 0; k--) {
        double moved = row[k];
        row[k] = row[pivots[k]];
        row[pivots[k]] = moved;
      }
      a.setRow(i, row);
    }
  }
}
