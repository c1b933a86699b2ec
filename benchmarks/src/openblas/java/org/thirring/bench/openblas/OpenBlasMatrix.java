package org.thirring.bench.openblas;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetri_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.openblas.global.openblas;
import org.thirring.core.InvalidInputException;
import org.thirring.core.linalg.SquareMatrix;

/**
 * A row-major matrix in aligned native memory, which is never copied. Only the O(n) vectors of an
 * update are written to native panels. LAPACK reads the rows as columns, which is harmless: the
 * transpose has the same determinant and the transposed inverse.
 */
final class OpenBlasMatrix implements SquareMatrix {
  static {
    openblas.blas_set_num_threads(1);
  }

  private static final int LINE_BYTES = 64;
  private static final int LAPACK_BLOCK = 64;
  private static final int MAX_CAPACITY = 16_000;

  private final int stride;
  private final Panel a;
  private final IntBuffer pivots;
  private final IntPointer pivotPointer;
  private Panel left;
  private Panel right;
  private int size;
  private int sign = 1;

  OpenBlasMatrix(int capacity) {
    if (capacity > MAX_CAPACITY) {
      throw new InvalidInputException("the backend 'openblas' ends at " + MAX_CAPACITY + " sites");
    }
    stride = (capacity + 7) / 8 * 8 | 8;
    a = new Panel(capacity * stride);
    left = new Panel(LAPACK_BLOCK * stride);
    right = new Panel(LAPACK_BLOCK * stride);
    pivots = aligned(Integer.BYTES * capacity).asIntBuffer();
    pivotPointer = new IntPointer(pivots);
  }

  private static ByteBuffer aligned(int bytes) {
    return ByteBuffer.allocateDirect(bytes + 2 * LINE_BYTES)
        .alignedSlice(LINE_BYTES)
        .order(ByteOrder.nativeOrder());
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void resize(int size) {
    this.size = size;
  }

  @Override
  public double get(int row, int column) {
    return a.buffer.get(row * stride + column);
  }

  @Override
  public void set(int row, int column, double value) {
    a.buffer.put(row * stride + column, value);
  }

  @Override
  public void getRow(int row, double[] into) {
    a.buffer.get(row * stride, into, 0, size);
  }

  @Override
  public void setRow(int row, double[] values) {
    a.buffer.put(row * stride, values, 0, size);
  }

  @Override
  public void addOuterProducts(double[][] u, double[][] v, int rank) {
    if (left.buffer.capacity() < rank * stride) {
      left = new Panel((rank + 4) * stride);
      right = new Panel((rank + 4) * stride);
    }
    for (int k = 0; k < rank; k++) {
      left.buffer.put(k * stride, u[k], 0, size);
      right.buffer.put(k * stride, v[k], 0, size);
    }
    // Even at rank 2, dgemm is faster than dger twice.
    cblas_dgemm(
        CblasRowMajor,
        CblasTrans,
        CblasNoTrans,
        size,
        size,
        rank,
        1,
        left.pointer,
        stride,
        right.pointer,
        stride,
        1,
        a.pointer,
        stride);
  }

  @Override
  public void multiply(double[][] x, double[][] y, int count) {
    multiply(CblasNoTrans, x, y, count);
  }

  @Override
  public void multiplyTransposed(double[][] x, double[][] y, int count) {
    multiply(CblasTrans, x, y, count);
  }

  /** dgemm would first pack the whole matrix, which costs more than a second dgemv. */
  private void multiply(int transpose, double[][] x, double[][] y, int count) {
    for (int k = 0; k < count; k++) {
      left.buffer.put(0, x[k], 0, size);
      cblas_dgemv(
          CblasRowMajor,
          transpose,
          size,
          size,
          1,
          a.pointer,
          stride,
          left.pointer,
          1,
          0,
          right.pointer,
          1);
      right.buffer.get(0, y[k], 0, size);
    }
  }

  @Override
  public double factorize() {
    sign = 1;
    if (size > 0) {
      LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, size, size, a.pointer, stride, pivotPointer);
    }
    double log = 0;
    for (int k = 0; k < size; k++) {
      double pivot = get(k, k);
      if (pivot == 0) {
        return Double.NEGATIVE_INFINITY;
      }
      log += Math.log(Math.abs(pivot));
      sign = (pivot < 0) == (pivots.get(k) == k + 1) ? -sign : sign;
    }
    return log;
  }

  @Override
  public double invert() {
    double log = factorize();
    if (size > 0 && Double.isFinite(log)) {
      LAPACKE_dgetri_work(
          LAPACK_COL_MAJOR,
          size,
          a.pointer,
          stride,
          pivotPointer,
          left.pointer,
          LAPACK_BLOCK * stride);
    }
    return log;
  }

  @Override
  public int sign() {
    return sign;
  }

  /** Native doubles, as Java and as OpenBLAS see them. */
  static final class Panel {
    final DoubleBuffer buffer;
    final DoublePointer pointer;

    Panel(int doubles) {
      buffer = aligned(Double.BYTES * doubles).asDoubleBuffer();
      pointer = new DoublePointer(buffer);
    }
  }
}
