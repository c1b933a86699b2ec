package org.thirring.core.linalg;

import static org.thirring.core.linalg.Kernels.ORIGIN;

import java.util.Arrays;

/**
 * One flat row-major array. Rows are padded to whole vectors, so no kernel has a scalar tail: the
 * padding holds stale finite numbers, which only ever meet zeros.
 */
final class TunedMatrix implements SquareMatrix {
  private static final int SLACK = 16;

  final double[] data;
  int stride;

  private final Kernels kernels = Kernels.best();
  private final BlockedElimination elimination;
  private final int widest;
  private double[][] staged;
  private int size;

  TunedMatrix(int capacity) {
    widest = strideFor(capacity);
    stride = widest;
    data = new double[ORIGIN + capacity * stride];
    staged = new double[4][ORIGIN + stride];
    elimination = new BlockedElimination(capacity, kernels);
  }

  @Override
  public int size() {
    return size;
  }

  /** An odd number of cache lines for each row spreads a column over all cache sets. */
  private static int strideFor(int columns) {
    return Kernels.padded(columns) | Kernels.PAD;
  }

  /** Rows stay close together, for the prefetcher and the TLB. Slack makes moving them rare. */
  @Override
  public void resize(int newSize) {
    if (newSize > stride || newSize < stride - 3 * SLACK) {
      int wanted = Math.min(widest, strideFor(newSize + SLACK));
      int kept = Math.min(size, newSize);
      for (int k = 1; k < kept; k++) {
        int row = wanted < stride ? k : kept - k;
        System.arraycopy(data, ORIGIN + row * stride, data, ORIGIN + row * wanted, kept);
      }
      stride = wanted;
    }
    size = newSize;
  }

  @Override
  public double get(int row, int column) {
    return data[ORIGIN + row * stride + column];
  }

  @Override
  public void set(int row, int column, double value) {
    data[ORIGIN + row * stride + column] = value;
  }

  @Override
  public void getRow(int row, double[] into) {
    System.arraycopy(data, ORIGIN + row * stride, into, 0, size);
  }

  @Override
  public void setRow(int row, double[] values) {
    System.arraycopy(values, 0, data, ORIGIN + row * stride, size);
  }

  @Override
  public void getColumn(int column, double[] into) {
    for (int row = 0, at = ORIGIN + column; row < size; row++, at += stride) {
      into[row] = data[at];
    }
  }

  @Override
  public void setColumn(int column, double[] values) {
    for (int row = 0, at = ORIGIN + column; row < size; row++, at += stride) {
      data[at] = values[row];
    }
  }

  @Override
  public void addOuterProducts(double[][] u, double[][] v, int rank) {
    if (staged.length < rank) {
      staged = new double[rank + 4][ORIGIN + widest];
    }
    for (int k = 0; k < rank; k++) {
      stage(v[k], staged[k]);
    }
    kernels.addOuterProducts(data, stride, 0, size, 0, Kernels.padded(size), u, staged, rank);
  }

  @Override
  public void multiply(double[][] x, double[][] y, int count) {
    for (int k = 0; k < count; k += 2) {
      int other = Math.min(k + 1, count - 1);
      stage(x[k], staged[0]);
      stage(x[other], staged[1]);
      kernels.multiplyPair(data, stride, size, staged[0], staged[1], y[k], y[other]);
    }
  }

  @Override
  public void multiplyTransposed(double[][] x, double[][] y, int count) {
    for (int k = 0; k < count; k += 2) {
      int other = Math.min(k + 1, count - 1);
      Arrays.fill(staged[0], ORIGIN, ORIGIN + Kernels.padded(size), 0);
      Arrays.fill(staged[1], ORIGIN, ORIGIN + Kernels.padded(size), 0);
      kernels.multiplyTransposedPair(data, stride, size, x[k], x[other], staged[0], staged[1]);
      System.arraycopy(staged[0], ORIGIN, y[k], 0, size);
      System.arraycopy(staged[1], ORIGIN, y[other], 0, size);
    }
  }

  private void stage(double[] vector, double[] into) {
    System.arraycopy(vector, 0, into, ORIGIN, size);
    Arrays.fill(into, ORIGIN + size, ORIGIN + Kernels.padded(size), 0);
  }

  @Override
  public double factorize() {
    return eliminate(false);
  }

  @Override
  public double invert() {
    return eliminate(true);
  }

  private double eliminate(boolean invert) {
    double log = elimination.run(this, invert);
    if (Double.isNaN(log) || log == Double.POSITIVE_INFINITY) {
      Arrays.fill(data, 0); // An infinity left in the padding would spoil later products.
    }
    return log;
  }

  @Override
  public int sign() {
    return elimination.sign();
  }
}
