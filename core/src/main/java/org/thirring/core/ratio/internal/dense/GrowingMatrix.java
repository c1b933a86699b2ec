package org.thirring.core.ratio.internal.dense;

import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.ratio.internal.Memory;

/** A backend's matrix that moves to a larger one when it must, so its memory follows its size. */
final class GrowingMatrix implements SquareMatrix {
  private final Backend backend;
  private final int limit;
  private SquareMatrix matrix;
  private int capacity;

  GrowingMatrix(Backend backend, int limit) {
    this.backend = backend;
    this.limit = limit;
    capacity = Math.min(limit, capacityFor(0));
    matrix = backend.matrix(capacity);
  }

  private static int capacityFor(int size) {
    return size + size / 4 + 64;
  }

  @Override
  public void resize(int size) {
    if (size > capacity) {
      grow(Math.min(limit, capacityFor(size)));
    }
    matrix.resize(size);
  }

  private void grow(int larger) {
    // The old matrix, the new one and a library's workspace.
    double bytes = 3.0 * Double.BYTES * larger * larger;
    Memory.requireOrder("propagator", limit, bytes, larger);
    Memory.require("propagator", limit, bytes, "at least");
    SquareMatrix grown = backend.matrix(larger);
    grown.resize(matrix.size());
    double[] row = new double[larger];
    for (int i = 0; i < matrix.size(); i++) {
      matrix.getRow(i, row);
      grown.setRow(i, row);
    }
    matrix = grown;
    capacity = larger;
  }

  @Override
  public int size() {
    return matrix.size();
  }

  @Override
  public double get(int row, int column) {
    return matrix.get(row, column);
  }

  @Override
  public void set(int row, int column, double value) {
    matrix.set(row, column, value);
  }

  @Override
  public void addOuterProducts(double[][] u, double[][] v, int rank) {
    matrix.addOuterProducts(u, v, rank);
  }

  @Override
  public void multiply(double[][] x, double[][] y, int count) {
    matrix.multiply(x, y, count);
  }

  @Override
  public void multiplyTransposed(double[][] x, double[][] y, int count) {
    matrix.multiplyTransposed(x, y, count);
  }

  @Override
  public double factorize() {
    return matrix.factorize();
  }

  @Override
  public double invert() {
    return matrix.invert();
  }

  @Override
  public int sign() {
    return matrix.sign();
  }

  @Override
  public void getRow(int row, double[] into) {
    matrix.getRow(row, into);
  }

  @Override
  public void setRow(int row, double[] values) {
    matrix.setRow(row, values);
  }

  @Override
  public void getColumn(int column, double[] into) {
    matrix.getColumn(column, into);
  }

  @Override
  public void setColumn(int column, double[] values) {
    matrix.setColumn(column, values);
  }
}
