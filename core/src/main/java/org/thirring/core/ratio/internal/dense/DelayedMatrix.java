package org.thirring.core.ratio.internal.dense;

import java.util.Arrays;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.linalg.Vectors;

/**
 * A backend's matrix plus outer products not yet applied to it: W = stored + Σ u[k] v[k]ᵀ. With k
 * of them waiting, an element costs O(k) and a row O(nk). Applying them together does the same
 * flops as one by one, but passes over the matrix once. A delay of one is the immediate update.
 */
final class DelayedMatrix {
  final SquareMatrix stored;

  private final Vectors vectors = new Vectors();
  private final int delay;
  private final double[][] u;
  private final double[][] v;
  private final double[] factors;
  private final double[][] lines;
  private final double[] zeros;
  private int rank;
  private int size;

  /** The delay counts bonds of rank 2 each; 0 chooses it by the size. */
  DelayedMatrix(SquareMatrix stored, int capacity, int delay) {
    this.stored = stored;
    this.delay = delay;
    int most = dueAt(capacity) + Border.MAX_RANK;
    u = new double[most][capacity];
    v = new double[most][capacity];
    factors = new double[most];
    lines = new double[4][capacity];
    zeros = new double[capacity];
  }

  private int dueAt(int n) {
    int bonds = delay > 0 ? delay : n < 96 ? 1 : n < 320 ? 2 : n < 768 ? 8 : 16;
    return 2 * bonds - 1;
  }

  /** Forgets what was waiting, after the stored matrix was replaced. */
  void restart() {
    rank = 0;
    size = stored.size();
  }

  double get(int row, int column) {
    double sum = stored.get(row, column);
    for (int k = 0; k < rank; k++) {
      sum += u[k][row] * v[k][column];
    }
    return sum;
  }

  /** leftᵀ W right. */
  double between(SparseVector left, SparseVector right) {
    double sum = 0;
    for (int i = 0; i < left.count; i++) {
      double inner = 0;
      for (int j = 0; j < right.count; j++) {
        inner += stored.get(left.slots[i], right.slots[j]) * right.values[j];
      }
      sum += left.values[i] * inner;
    }
    for (int k = 0; k < rank; k++) {
      sum += left.dot(u[k]) * right.dot(v[k]);
    }
    return sum;
  }

  /** into = W weights. */
  void combineColumns(SparseVector weights, double[] into) {
    combine(weights, into, false);
  }

  /** into = weightsᵀ W. */
  void combineRows(SparseVector weights, double[] into) {
    combine(weights, into, true);
  }

  private void combine(SparseVector weights, double[] into, boolean rows) {
    if (weights.count == 1 && weights.values[0] == 1) {
      line(weights.slots[0], into, rows);
    } else {
      Arrays.fill(into, 0, size, 0);
      for (int first = 0; first < weights.count; first += lines.length) {
        int count = Math.min(lines.length, weights.count - first);
        for (int k = 0; k < count; k++) {
          line(weights.slots[first + k], lines[k], rows);
          factors[k] = weights.values[first + k];
        }
        vectors.addCombination(into, factors, lines, count, size);
      }
    }
    for (int k = 0; k < rank; k++) {
      factors[k] = weights.dot(rows ? u[k] : v[k]);
    }
    vectors.addCombination(into, factors, rows ? v : u, rank, size);
  }

  private void line(int slot, double[] into, boolean row) {
    if (row) {
      stored.getRow(slot, into);
    } else {
      stored.getColumn(slot, into);
    }
  }

  void multiply(double[][] x, double[][] y, int count) {
    if (size > 0) {
      stored.multiply(x, y, count);
      addWaiting(x, y, count, v, u);
    }
  }

  void multiplyTransposed(double[][] x, double[][] y, int count) {
    if (size > 0) {
      stored.multiplyTransposed(x, y, count);
      addWaiting(x, y, count, u, v);
    }
  }

  private void addWaiting(double[][] x, double[][] y, int count, double[][] in, double[][] out) {
    for (int c = 0; c < count; c++) {
      for (int k = 0; k < rank; k++) {
        factors[k] = vectors.dot(in[k], x[c], size);
      }
      vectors.addCombination(y[c], factors, out, rank, size);
    }
  }

  void resize(int newSize) {
    size = newSize;
    stored.resize(newSize);
  }

  /** Sets a row and the column of the same number to zero. */
  void clear(int slot) {
    stored.setRow(slot, zeros);
    stored.setColumn(slot, zeros);
    for (int k = 0; k < rank; k++) {
      u[k][slot] = 0;
      v[k][slot] = 0;
    }
  }

  /** Copies a row and the column of the same number. */
  void copy(int from, int to) {
    stored.getRow(from, lines[0]);
    stored.setRow(to, lines[0]);
    stored.getColumn(from, lines[0]);
    stored.setColumn(to, lines[0]);
    for (int k = 0; k < rank; k++) {
      u[k][to] = u[k][from];
      v[k][to] = v[k][from];
    }
  }

  /** Adds outer products. It takes the callers' arrays and leaves spare ones in their place. */
  void add(double[][] columns, double[][] rows, int count) {
    for (int k = 0; k < count; k++) {
      double[] spare = u[rank];
      u[rank] = columns[k];
      columns[k] = spare;
      spare = v[rank];
      v[rank++] = rows[k];
      rows[k] = spare;
    }
    if (rank >= dueAt(size)) {
      if (size > 0) {
        stored.addOuterProducts(u, v, rank);
      }
      rank = 0;
    }
  }
}
