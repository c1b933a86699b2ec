package org.thirring.core.ratio.internal.dissection;

import java.util.Arrays;
import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.Front;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.linalg.Vectors;

/**
 * A leaf's matrix M after Gauss–Jordan exchanges on its free sites. It holds −M⁻¹ on those, and the
 * Schur complement on the occupied ones. The ratio for changing any set of sites is then the minor
 * on that set, up to a sign, and accepting is one more exchange for each site, 2n² flops.
 *
 * <p>An exchange at (r, c) with pivot p adds −(column − e_r)(row − e_c)ᵀ/p, and −2 at (r, c). A few
 * such products wait, and reach the backend's matrix together.
 */
final class Tableau {
  private static final int WAITING = 4;

  private final Backend backend;
  private final boolean symmetric;
  private final Vectors vectors = new Vectors();
  private final double[] factors = new double[WAITING];
  private final double[][] u = new double[WAITING][0];
  private final double[][] v = new double[WAITING][0];
  private SquareMatrix matrix;
  private int rank;
  private int size;
  private int padded;

  /** Where each variable's row and column lie; pivots off the diagonal move them. */
  private int[] rowOf = new int[0];

  private int[] columnOf = new int[0];
  private int[] rows = new int[0];
  private int[] moved = new int[0];

  /** The minor of the last exchange is product · exp(log). */
  private double product;

  private double log;

  /** The sum of the sizes of all products so far, to which the round-off is proportional. */
  double growth;

  Tableau(Backend backend, boolean symmetric) {
    this.backend = backend;
    this.symmetric = symmetric;
    matrix = backend.matrix(1);
  }

  /** Starts from a front, with no variable exchanged. */
  void load(Front front) {
    size = front.size();
    padded = (size + 7) & -8;
    if (rowOf.length < padded) {
      int capacity = padded + 8;
      matrix = backend.matrix(capacity);
      Arrays.setAll(u, k -> new double[capacity]);
      Arrays.setAll(v, k -> new double[capacity]);
      rowOf = new int[capacity];
      columnOf = new int[capacity];
      rows = new int[capacity];
      moved = new int[2 * capacity];
    }
    for (int k = 0; k < WAITING; k++) {
      Arrays.fill(u[k], size, padded, 0);
      Arrays.fill(v[k], size, padded, 0);
    }
    matrix.resize(0);
    matrix.resize(size);
    double[] data = front.data();
    double[] row = u[0];
    int stride = front.stride();
    for (int i = 0; i < size; i++) {
      System.arraycopy(data, front.start(i), row, 0, symmetric ? i + 1 : size);
      for (int j = i + 1, at = front.start(j) + i; symmetric && j < size; j++, at += stride) {
        row[j] = data[at];
      }
      matrix.setRow(i, row);
      rowOf[i] = i;
      columnOf[i] = i;
    }
    rank = 0;
    growth = 0;
  }

  double get(int first, int second) {
    int row = rowOf[first];
    int column = columnOf[second];
    double sum = matrix.get(row, column);
    for (int k = 0; k < rank; k++) {
      sum += u[k][row] * v[k][column];
    }
    return sum;
  }

  /**
   * Exchanges the listed variables. Returns false, and is of no more use, where no pivot exceeds
   * the floor.
   */
  boolean exchange(int[] variables, int count, double floor) {
    product = 1;
    log = 0;
    if (symmetric) {
      for (int k = 0; k < count; k++) {
        times(exchangeOnDiagonal(variables[k]));
      }
      return true;
    }
    for (int k = 0; k < count; k++) {
      rows[k] = k;
    }
    for (int k = 0; k < count; k++) {
      int column = columnOf[variables[k]];
      double[] entries = u[rank];
      matrix.getColumn(column, entries);
      addWaiting(entries, u, v, column);
      int best = k;
      double largest = 0;
      for (int other = k; other < count; other++) {
        double magnitude = Math.abs(entries[rowOf[variables[rows[other]]]]);
        if (magnitude > largest) {
          largest = magnitude;
          best = other;
        }
      }
      if (!(largest > floor)) {
        return false;
      }
      int partner = rows[best];
      rows[best] = rows[k];
      rows[k] = partner;
      double pivot = exchangeAt(rowOf[variables[partner]], column);
      times(best == k ? pivot : -pivot);
    }
    relabel(variables, count);
    return true;
  }

  private void times(double pivot) {
    product *= pivot;
    if (!(Math.abs(product) > 1e-100 && Math.abs(product) < 1e100)) {
      log = log();
      product = Math.signum(product);
    }
  }

  /** Of the minor on the variables of the last exchange, as it was before. */
  double log() {
    return log + Math.log(Math.abs(product));
  }

  int sign() {
    return product < 0 ? -1 : 1;
  }

  /** The k-th variable now has the row of its pivot, and that row's variable has its column. */
  private void relabel(int[] variables, int count) {
    for (int k = 0; k < count; k++) {
      moved[k] = rowOf[variables[rows[k]]];
      moved[count + rows[k]] = columnOf[variables[k]];
    }
    for (int k = 0; k < count; k++) {
      rowOf[variables[k]] = moved[k];
      columnOf[variables[k]] = moved[count + k];
    }
  }

  private double exchangeOnDiagonal(int variable) {
    double[] row = u[rank];
    matrix.getRow(variable, row);
    addWaiting(row, v, u, variable);
    double pivot = row[variable];
    row[variable] -= 1;
    vectors.scale(row, -1 / pivot, v[rank], padded);
    // A quasi-definite matrix has no row much larger than its diagonal or the hops.
    growth += 4 * (Math.abs(pivot) + Math.abs(1 / pivot));
    finish(variable, variable);
    return pivot;
  }

  /** The column is loaded. */
  private double exchangeAt(int row, int column) {
    double[] left = u[rank];
    double[] right = v[rank];
    matrix.getRow(row, right);
    addWaiting(right, v, u, row);
    double pivot = left[row];
    left[row] -= 1;
    right[column] -= 1;
    vectors.scale(right, -1 / pivot, right, padded);
    growth += Math.sqrt(vectors.dot(right, right, padded) * vectors.dot(left, left, padded));
    finish(row, column);
    return pivot;
  }

  private void addWaiting(double[] line, double[][] along, double[][] across, int index) {
    for (int k = 0; k < rank; k++) {
      factors[k] = across[k][index];
    }
    vectors.addCombination(line, factors, along, rank, padded);
  }

  private void finish(int row, int column) {
    matrix.set(row, column, matrix.get(row, column) - 2);
    if (++rank == WAITING) {
      matrix.addOuterProducts(u, v, rank);
      rank = 0;
    }
  }
}
