package org.thirring.core.linalg;

import java.util.Arrays;

/**
 * A frontal matrix: the dense block of one step of a sparse elimination, with the product of the
 * pivots that have left it. The entries lie row by row in a plain array, which grows on demand.
 */
public final class Front {
  /**
   * What stands for zero. It changes no digit, and keeps entries that decay with distance from
   * becoming subnormal, which is slow on many processors.
   */
  private static final double DUST = 1e-140;

  private final LogProduct determinant = new LogProduct();
  private double[] data = new double[Kernels.ORIGIN];
  private int stride;
  private int size;

  /** An empty front with determinant 1. */
  public Front() {}

  /** The present order. */
  public int size() {
    return size;
  }

  /** The entries. {@link #clear} may replace the array. */
  public double[] data() {
    return data;
  }

  /** Where a row starts in {@link #data()}. */
  public int start(int row) {
    return Kernels.ORIGIN + row * stride;
  }

  /** The distance between rows. */
  public int stride() {
    return stride;
  }

  /** Becomes a matrix of this order whose entries are negligible, with determinant 1. */
  public void clear(int order) {
    size = order;
    // An odd number of cache lines for each row spreads a column over all cache sets.
    stride = order < 64 ? Kernels.padded(order) : Kernels.padded(order) | Kernels.PAD;
    // Rows and columns are padded, so that kernels may work in whole tiles.
    int needed = start(Kernels.padded(order));
    if (data.length < needed) {
      data = new double[needed + needed / 8];
    }
    Arrays.fill(data, 0, start(order), DUST);
    determinant.reset();
  }

  /** Keeps the leading block, once the rest has been eliminated. */
  public void shrink(int order) {
    size = order;
  }

  /** Multiplies the determinant by a pivot. */
  public void times(double pivot) {
    determinant.times(pivot);
  }

  /** The logarithm of the determinant's magnitude. */
  public double log() {
    return determinant.log();
  }

  /** The determinant's sign, 1 or -1. */
  public int sign() {
    return determinant.sign();
  }

  void swapRows(int first, int second) {
    swap(start(first), start(second), 1);
  }

  void swapColumns(int first, int second) {
    swap(start(0) + first, start(0) + second, stride);
  }

  private void swap(int first, int second, int step) {
    for (int offset = 0; offset < size * step; offset += step) {
      double moved = data[first + offset];
      data[first + offset] = data[second + offset];
      data[second + offset] = moved;
    }
    times(-1);
  }
}
