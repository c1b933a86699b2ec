package org.thirring.core.linalg;

import static org.thirring.core.linalg.SimdKernels.LANES;
import static org.thirring.core.linalg.SimdKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** A += Σ u[k] v[k]ᵀ at a low rank, in 16 registers: u stays in them while the rows of A pass. */
final class SimdStreams {
  private static final int ROWS = 4;

  private SimdStreams() {}

  static void apply(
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
    int blocks = (bottom - top) / ROWS;
    for (int block = 0; block < blocks; block++) {
      int i = top + ROWS * (upwards ? blocks - 1 - block : block);
      streamFourRows(a, stride, i, from, to, u, v, rank);
    }
    for (int i = top + ROWS * blocks; i < bottom; i++) {
      for (int k = 0; k < rank; k++) {
        oneRow(a, i * stride, from, to, u[k][i], v[k]);
      }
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
