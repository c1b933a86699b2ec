package org.thirring.core.linalg;

import static org.thirring.core.linalg.Kernels.ORIGIN;
import static org.thirring.core.linalg.SimdKernels.LANES;
import static org.thirring.core.linalg.SimdKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * A += Σ u[k] v[k]ᵀ on the Vector API: the kernel of updates, delayed updates and inversion.
 *
 * <p>A low rank keeps u in registers and streams the rows of A past them. A high rank keeps a tile
 * of A, 4 rows by 2 vectors, in registers and streams packed copies of u and v. Zeros in u are not
 * skipped, so that the ring costs what any lattice does. Larger tiles spill with 16 registers. Each
 * element takes its multiply-adds in the order of k on every path, so the choice of path changes no
 * bit.
 */
final class SimdUpdate {
  private static final int ROWS = 4;
  private static final int WIDTH = 2 * LANES;
  private static final int TILED_FROM_RANK = 12;

  private double[] packedU = new double[0];
  private double[] packedV = new double[0];

  void apply(
      double[] a,
      int stride,
      int top,
      int bottom,
      int from,
      int to,
      double[][] u,
      double[][] v,
      int rank,
      boolean upwards) {
    int tiled = rank < TILED_FROM_RANK ? 0 : (to - from) / WIDTH * WIDTH;
    if (tiled > 0) {
      packV(v, rank, from, tiled);
    }

    int blocks = (bottom - top) / ROWS;
    for (int block = 0; block < blocks; block++) {
      int i = top + ROWS * (upwards ? blocks - 1 - block : block);
      if (tiled > 0) {
        packU(u, rank, i);
        tiles(a, i * stride + from, stride, tiled, packedU, packedV, rank);
      }
      if (from + tiled < to) {
        streamFourRows(a, stride, i, from + tiled, to, u, v, rank);
      }
    }
    for (int i = top + ROWS * blocks; i < bottom; i++) {
      for (int k = 0; k < rank; k++) {
        oneRow(a, i * stride, from, to, u[k][i], v[k]);
      }
    }
  }

  private void packV(double[][] v, int rank, int from, int columns) {
    if (packedV.length < ORIGIN + rank * v[0].length) {
      packedV = new double[ORIGIN + (rank + 4) * v[0].length];
    }
    if (packedU.length < rank * WIDTH) {
      packedU = new double[(rank + 4) * WIDTH];
    }
    for (int k = 0; k < rank; k++) {
      spread(v[k], from, columns, packedV, ORIGIN + k * WIDTH, rank);
    }
  }

  private static void spread(double[] v, int from, int columns, double[] into, int at, int rank) {
    for (int j = 0; j < columns; j += WIDTH) {
      DoubleVector.fromArray(SPECIES, v, from + j).intoArray(into, at + j * rank);
      DoubleVector.fromArray(SPECIES, v, from + j + LANES).intoArray(into, at + j * rank + LANES);
    }
  }

  private void packU(double[][] u, int rank, int i) {
    double[] packed = packedU;

    for (int k = 0; k < rank; k++) {
      double[] column = u[k];
      packed[k * WIDTH] = column[i];
      packed[k * WIDTH + 1] = column[i + 1];
      packed[k * WIDTH + 2] = column[i + 2];
      packed[k * WIDTH + 3] = column[i + 3];
    }
  }

  /** One counter indexes both packed arrays, which lets C2 drop their bounds checks. */
  private static void tiles(
      double[] a, int corner, int stride, int columns, double[] u, double[] v, int rank) {
    int depth = rank * WIDTH;
    for (int j = 0; j < columns; j += WIDTH) {
      int strip = ORIGIN + j * rank;
      int row0 = corner + j;
      int row1 = row0 + stride;
      int row2 = row1 + stride;
      int row3 = row2 + stride;
      DoubleVector c00 = DoubleVector.fromArray(SPECIES, a, row0);
      DoubleVector c01 = DoubleVector.fromArray(SPECIES, a, row0 + LANES);
      DoubleVector c10 = DoubleVector.fromArray(SPECIES, a, row1);
      DoubleVector c11 = DoubleVector.fromArray(SPECIES, a, row1 + LANES);
      DoubleVector c20 = DoubleVector.fromArray(SPECIES, a, row2);
      DoubleVector c21 = DoubleVector.fromArray(SPECIES, a, row2 + LANES);
      DoubleVector c30 = DoubleVector.fromArray(SPECIES, a, row3);
      DoubleVector c31 = DoubleVector.fromArray(SPECIES, a, row3 + LANES);
      for (int q = 0; q < depth; q += WIDTH) {
        DoubleVector b0 = DoubleVector.fromArray(SPECIES, v, strip + q);
        DoubleVector b1 = DoubleVector.fromArray(SPECIES, v, strip + q + LANES);
        DoubleVector x0 = DoubleVector.broadcast(SPECIES, u[q]);
        c00 = x0.fma(b0, c00);
        c01 = x0.fma(b1, c01);
        DoubleVector x1 = DoubleVector.broadcast(SPECIES, u[q + 1]);
        c10 = x1.fma(b0, c10);
        c11 = x1.fma(b1, c11);
        DoubleVector x2 = DoubleVector.broadcast(SPECIES, u[q + 2]);
        c20 = x2.fma(b0, c20);
        c21 = x2.fma(b1, c21);
        DoubleVector x3 = DoubleVector.broadcast(SPECIES, u[q + 3]);
        c30 = x3.fma(b0, c30);
        c31 = x3.fma(b1, c31);
      }
      c00.intoArray(a, row0);
      c01.intoArray(a, row0 + LANES);
      c10.intoArray(a, row1);
      c11.intoArray(a, row1 + LANES);
      c20.intoArray(a, row2);
      c21.intoArray(a, row2 + LANES);
      c30.intoArray(a, row3);
      c31.intoArray(a, row3 + LANES);
    }
  }

  private static void streamFourRows(
      double[] a, int stride, int i, int from, int to, double[][] u, double[][] v, int rank) {
    int fours = rank & -4;
    for (int row = i; row < i + ROWS; row += 2) {
      for (int k = 0; k < fours; k += 4) {
        twoRowsRankFour(a, stride, row, from, to, u, v, k);
      }
    }
    if (rank - fours >= 2) {
      fourRowsRankTwo(a, stride, i, from, to, u, v, fours);
    }
    for (int row = i; rank % 2 == 1 && row < i + ROWS; row++) {
      oneRow(a, row * stride, from, to, u[rank - 1][row], v[rank - 1]);
    }
  }

  private static void twoRowsRankFour(
      double[] a, int stride, int i, int from, int to, double[][] u, double[][] v, int k) {
    DoubleVector u00 = DoubleVector.broadcast(SPECIES, u[k][i]);
    DoubleVector u01 = DoubleVector.broadcast(SPECIES, u[k + 1][i]);
    DoubleVector u02 = DoubleVector.broadcast(SPECIES, u[k + 2][i]);
    DoubleVector u03 = DoubleVector.broadcast(SPECIES, u[k + 3][i]);
    DoubleVector u10 = DoubleVector.broadcast(SPECIES, u[k][i + 1]);
    DoubleVector u11 = DoubleVector.broadcast(SPECIES, u[k + 1][i + 1]);
    DoubleVector u12 = DoubleVector.broadcast(SPECIES, u[k + 2][i + 1]);
    DoubleVector u13 = DoubleVector.broadcast(SPECIES, u[k + 3][i + 1]);
    double[] v0 = v[k];
    double[] v1 = v[k + 1];
    double[] v2 = v[k + 2];
    double[] v3 = v[k + 3];
    int first = i * stride;
    int second = first + stride;
    for (int j = from; j < to; j += LANES) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, v0, j);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, v1, j);
      DoubleVector b2 = DoubleVector.fromArray(SPECIES, v2, j);
      DoubleVector b3 = DoubleVector.fromArray(SPECIES, v3, j);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, first + j);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, second + j);
      b3.fma(u03, b2.fma(u02, b1.fma(u01, b0.fma(u00, a0)))).intoArray(a, first + j);
      b3.fma(u13, b2.fma(u12, b1.fma(u11, b0.fma(u10, a1)))).intoArray(a, second + j);
    }
  }

  private static void fourRowsRankTwo(
      double[] a, int stride, int i, int from, int to, double[][] u, double[][] v, int k) {
    DoubleVector u00 = DoubleVector.broadcast(SPECIES, u[k][i]);
    DoubleVector u10 = DoubleVector.broadcast(SPECIES, u[k][i + 1]);
    DoubleVector u20 = DoubleVector.broadcast(SPECIES, u[k][i + 2]);
    DoubleVector u30 = DoubleVector.broadcast(SPECIES, u[k][i + 3]);
    DoubleVector u01 = DoubleVector.broadcast(SPECIES, u[k + 1][i]);
    DoubleVector u11 = DoubleVector.broadcast(SPECIES, u[k + 1][i + 1]);
    DoubleVector u21 = DoubleVector.broadcast(SPECIES, u[k + 1][i + 2]);
    DoubleVector u31 = DoubleVector.broadcast(SPECIES, u[k + 1][i + 3]);
    double[] v0 = v[k];
    double[] v1 = v[k + 1];
    int row0 = i * stride;
    int row1 = row0 + stride;
    int row2 = row1 + stride;
    int row3 = row2 + stride;
    for (int j = from; j < to; j += LANES) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, v0, j);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, v1, j);
      b1.fma(u01, b0.fma(u00, DoubleVector.fromArray(SPECIES, a, row0 + j))).intoArray(a, row0 + j);
      b1.fma(u11, b0.fma(u10, DoubleVector.fromArray(SPECIES, a, row1 + j))).intoArray(a, row1 + j);
      b1.fma(u21, b0.fma(u20, DoubleVector.fromArray(SPECIES, a, row2 + j))).intoArray(a, row2 + j);
      b1.fma(u31, b0.fma(u30, DoubleVector.fromArray(SPECIES, a, row3 + j))).intoArray(a, row3 + j);
    }
  }

  private static void oneRow(double[] a, int row, int from, int to, double factor, double[] v) {
    DoubleVector f = DoubleVector.broadcast(SPECIES, factor);
    for (int j = from; j < to; j += LANES) {
      DoubleVector.fromArray(SPECIES, v, j)
          .fma(f, DoubleVector.fromArray(SPECIES, a, row + j))
          .intoArray(a, row + j);
    }
  }
}
