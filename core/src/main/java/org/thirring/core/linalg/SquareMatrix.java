package org.thirring.core.linalg;

/**
 * A dense matrix in a backend's own storage, whose size changes as bonds come and go. Vectors are
 * plain arrays at least as long as the capacity; only their first {@link #size()} entries count.
 */
public interface SquareMatrix {
  /** The present order, from 0 to the capacity. */
  int size();

  /** Keeps the leading block. The caller sets every new entry before using it. */
  void resize(int size);

  /** One element. */
  double get(int row, int column);

  /** Replaces one element. */
  void set(int row, int column, double value);

  /** A += Σ u[k] v[k]ᵀ over k below the rank. This is the accepted update. */
  void addOuterProducts(double[][] u, double[][] v, int rank);

  /** y[k] = A x[k] for k below the count. */
  void multiply(double[][] x, double[][] y, int count);

  /** y[k] = Aᵀ x[k] for k below the count. */
  void multiplyTransposed(double[][] x, double[][] y, int count);

  /**
   * Factorises with pivoting, and may destroy the contents.
   *
   * @return ln |det A|, or negative infinity where a pivot is exactly zero; 0 at size 0
   */
  double factorize();

  /** Like {@link #factorize()}, and leaves the inverse in place unless the matrix is singular. */
  double invert();

  /** The sign of the last determinant that was not zero: 1 or -1. */
  int sign();

  /** Copies a row out. */
  default void getRow(int row, double[] into) {
    for (int column = 0, n = size(); column < n; column++) {
      into[column] = get(row, column);
    }
  }

  /** Replaces a row. */
  default void setRow(int row, double[] values) {
    for (int column = 0, n = size(); column < n; column++) {
      set(row, column, values[column]);
    }
  }

  /** Copies a column out. */
  default void getColumn(int column, double[] into) {
    for (int row = 0, n = size(); row < n; row++) {
      into[row] = get(row, column);
    }
  }

  /** Replaces a column. */
  default void setColumn(int column, double[] values) {
    for (int row = 0, n = size(); row < n; row++) {
      set(row, column, values[row]);
    }
  }
}
