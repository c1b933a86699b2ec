package org.thirring.core.linalg;

import static org.thirring.core.linalg.SimdKernels.LANES;
import static org.thirring.core.linalg.SimdKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** A += Σ u[k] v[k]ᵀ on the Vector API: the kernel of updates, delayed updates and inversion. */
final class SimdUpdate {
  private SimdUpdate() {}

  static void apply(
      double[] a,
      int stride,
      int top,
      int bottom,
      int from,
      int to,
      double[][] u,
      double[][] v,
      int rank) {
    int i = top;
    for (; i + 2 <= bottom; i += 2) {
      int k = 0;
      for (; k + 4 <= rank; k += 4) {
        twoRowsRankFour(a, stride, i, from, to, u, v, k);
      }
      for (; k + 2 <= rank; k += 2) {
        twoRowsRankTwo(a, stride, i, from, to, u, v, k);
      }
      if (k < rank) {
        oneRow(a, i * stride, from, to, u[k][i], v[k]);
        oneRow(a, (i + 1) * stride, from, to, u[k][i + 1], v[k]);
      }
    }
    for (int k = 0; i < bottom && k < rank; k++) {
      oneRow(a, i * stride, from, to, u[k][i], v[k]);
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

  private static void twoRowsRankTwo(
      double[] a, int stride, int i, int from, int to, double[][] u, double[][] v, int k) {
    DoubleVector u00 = DoubleVector.broadcast(SPECIES, u[k][i]);
    DoubleVector u01 = DoubleVector.broadcast(SPECIES, u[k + 1][i]);
    DoubleVector u10 = DoubleVector.broadcast(SPECIES, u[k][i + 1]);
    DoubleVector u11 = DoubleVector.broadcast(SPECIES, u[k + 1][i + 1]);
    double[] v0 = v[k];
    double[] v1 = v[k + 1];
    int first = i * stride;
    int second = first + stride;
    for (int j = from; j < to; j += LANES) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, v0, j);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, v1, j);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, first + j);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, second + j);
      b1.fma(u01, b0.fma(u00, a0)).intoArray(a, first + j);
      b1.fma(u11, b0.fma(u10, a1)).intoArray(a, second + j);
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
