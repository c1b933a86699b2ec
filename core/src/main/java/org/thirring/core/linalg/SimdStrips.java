package org.thirring.core.linalg;

import static org.thirring.core.linalg.SimdKernels.LANES;
import static org.thirring.core.linalg.SimdKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * A += Σ u[k] v[k]ᵀ at a low, even rank, for the 32 registers of AVX-512. A strip of two or four v
 * stays in 16 of them while the rows pass, so an element of A costs one load and one store. Methods
 * are named for their rank and their width in vectors.
 */
final class SimdStrips {
  /** Rows that finish all their strips together, so that the cache sees a compact range. */
  private static final int BAND = 64;

  private SimdStrips() {}

  static boolean suit(int rank) {
    return LANES == 8 && rank % 2 == 0 && rank < 8;
  }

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
    int bands = Math.max(1, (bottom - top) / BAND);
    for (int count = 0; count < bands; count++) {
      int band = upwards ? bands - 1 - count : count;
      int first = top + band * BAND;
      int end = band == bands - 1 ? bottom : first + BAND;
      if (rank >= 4) {
        int j = from;
        for (; j + 4 * LANES <= to; j += 4 * LANES) {
          fourByFour(a, stride, first, end, j, u, v, 0);
        }
        for (; j < to; j += LANES) {
          fourByOne(a, stride, first, end, j, u, v, 0);
        }
      }
      if (rank % 4 == 2) {
        int j = from;
        for (; j + 8 * LANES <= to; j += 8 * LANES) {
          twoByEight(a, stride, first, end, j, u, v, rank - 2);
        }
        for (; j + 3 * LANES <= to; j += 3 * LANES) {
          twoByThree(a, stride, first, end, j, u, v, rank - 2);
        }
        for (; j < to; j += LANES) {
          twoByOne(a, stride, first, end, j, u, v, rank - 2);
        }
      }
    }
  }

  private static void twoByEight(
      double[] a, int stride, int top, int bottom, int j, double[][] u, double[][] v, int k) {
    double[] u0 = u[k];
    double[] u1 = u[k + 1];
    DoubleVector b00 = DoubleVector.fromArray(SPECIES, v[k], j);
    DoubleVector b01 = DoubleVector.fromArray(SPECIES, v[k], j + LANES);
    DoubleVector b02 = DoubleVector.fromArray(SPECIES, v[k], j + 2 * LANES);
    DoubleVector b03 = DoubleVector.fromArray(SPECIES, v[k], j + 3 * LANES);
    DoubleVector b04 = DoubleVector.fromArray(SPECIES, v[k], j + 4 * LANES);
    DoubleVector b05 = DoubleVector.fromArray(SPECIES, v[k], j + 5 * LANES);
    DoubleVector b06 = DoubleVector.fromArray(SPECIES, v[k], j + 6 * LANES);
    DoubleVector b07 = DoubleVector.fromArray(SPECIES, v[k], j + 7 * LANES);
    DoubleVector b10 = DoubleVector.fromArray(SPECIES, v[k + 1], j);
    DoubleVector b11 = DoubleVector.fromArray(SPECIES, v[k + 1], j + LANES);
    DoubleVector b12 = DoubleVector.fromArray(SPECIES, v[k + 1], j + 2 * LANES);
    DoubleVector b13 = DoubleVector.fromArray(SPECIES, v[k + 1], j + 3 * LANES);
    DoubleVector b14 = DoubleVector.fromArray(SPECIES, v[k + 1], j + 4 * LANES);
    DoubleVector b15 = DoubleVector.fromArray(SPECIES, v[k + 1], j + 5 * LANES);
    DoubleVector b16 = DoubleVector.fromArray(SPECIES, v[k + 1], j + 6 * LANES);
    DoubleVector b17 = DoubleVector.fromArray(SPECIES, v[k + 1], j + 7 * LANES);
    for (int i = top, at = top * stride + j; i < bottom; i++, at += stride) {
      DoubleVector x0 = DoubleVector.broadcast(SPECIES, u0[i]);
      DoubleVector x1 = DoubleVector.broadcast(SPECIES, u1[i]);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, at);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, at + LANES);
      DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, at + 2 * LANES);
      DoubleVector a3 = DoubleVector.fromArray(SPECIES, a, at + 3 * LANES);
      DoubleVector a4 = DoubleVector.fromArray(SPECIES, a, at + 4 * LANES);
      DoubleVector a5 = DoubleVector.fromArray(SPECIES, a, at + 5 * LANES);
      DoubleVector a6 = DoubleVector.fromArray(SPECIES, a, at + 6 * LANES);
      DoubleVector a7 = DoubleVector.fromArray(SPECIES, a, at + 7 * LANES);
      b10.fma(x1, b00.fma(x0, a0)).intoArray(a, at);
      b11.fma(x1, b01.fma(x0, a1)).intoArray(a, at + LANES);
      b12.fma(x1, b02.fma(x0, a2)).intoArray(a, at + 2 * LANES);
      b13.fma(x1, b03.fma(x0, a3)).intoArray(a, at + 3 * LANES);
      b14.fma(x1, b04.fma(x0, a4)).intoArray(a, at + 4 * LANES);
      b15.fma(x1, b05.fma(x0, a5)).intoArray(a, at + 5 * LANES);
      b16.fma(x1, b06.fma(x0, a6)).intoArray(a, at + 6 * LANES);
      b17.fma(x1, b07.fma(x0, a7)).intoArray(a, at + 7 * LANES);
    }
  }

  private static void twoByThree(
      double[] a, int stride, int top, int bottom, int j, double[][] u, double[][] v, int k) {
    double[] u0 = u[k];
    double[] u1 = u[k + 1];
    DoubleVector b00 = DoubleVector.fromArray(SPECIES, v[k], j);
    DoubleVector b01 = DoubleVector.fromArray(SPECIES, v[k], j + LANES);
    DoubleVector b02 = DoubleVector.fromArray(SPECIES, v[k], j + 2 * LANES);
    DoubleVector b10 = DoubleVector.fromArray(SPECIES, v[k + 1], j);
    DoubleVector b11 = DoubleVector.fromArray(SPECIES, v[k + 1], j + LANES);
    DoubleVector b12 = DoubleVector.fromArray(SPECIES, v[k + 1], j + 2 * LANES);
    for (int i = top, at = top * stride + j; i < bottom; i++, at += stride) {
      DoubleVector x0 = DoubleVector.broadcast(SPECIES, u0[i]);
      DoubleVector x1 = DoubleVector.broadcast(SPECIES, u1[i]);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, at);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, at + LANES);
      DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, at + 2 * LANES);
      b10.fma(x1, b00.fma(x0, a0)).intoArray(a, at);
      b11.fma(x1, b01.fma(x0, a1)).intoArray(a, at + LANES);
      b12.fma(x1, b02.fma(x0, a2)).intoArray(a, at + 2 * LANES);
    }
  }

  private static void twoByOne(
      double[] a, int stride, int top, int bottom, int j, double[][] u, double[][] v, int k) {
    double[] u0 = u[k];
    double[] u1 = u[k + 1];
    DoubleVector b00 = DoubleVector.fromArray(SPECIES, v[k], j);
    DoubleVector b10 = DoubleVector.fromArray(SPECIES, v[k + 1], j);
    for (int i = top, at = top * stride + j; i < bottom; i++, at += stride) {
      DoubleVector x0 = DoubleVector.broadcast(SPECIES, u0[i]);
      DoubleVector x1 = DoubleVector.broadcast(SPECIES, u1[i]);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, at);
      b10.fma(x1, b00.fma(x0, a0)).intoArray(a, at);
    }
  }

  private static void fourByFour(
      double[] a, int stride, int top, int bottom, int j, double[][] u, double[][] v, int k) {
    double[] u0 = u[k];
    double[] u1 = u[k + 1];
    double[] u2 = u[k + 2];
    double[] u3 = u[k + 3];
    DoubleVector b00 = DoubleVector.fromArray(SPECIES, v[k], j);
    DoubleVector b01 = DoubleVector.fromArray(SPECIES, v[k], j + LANES);
    DoubleVector b02 = DoubleVector.fromArray(SPECIES, v[k], j + 2 * LANES);
    DoubleVector b03 = DoubleVector.fromArray(SPECIES, v[k], j + 3 * LANES);
    DoubleVector b10 = DoubleVector.fromArray(SPECIES, v[k + 1], j);
    DoubleVector b11 = DoubleVector.fromArray(SPECIES, v[k + 1], j + LANES);
    DoubleVector b12 = DoubleVector.fromArray(SPECIES, v[k + 1], j + 2 * LANES);
    DoubleVector b13 = DoubleVector.fromArray(SPECIES, v[k + 1], j + 3 * LANES);
    DoubleVector b20 = DoubleVector.fromArray(SPECIES, v[k + 2], j);
    DoubleVector b21 = DoubleVector.fromArray(SPECIES, v[k + 2], j + LANES);
    DoubleVector b22 = DoubleVector.fromArray(SPECIES, v[k + 2], j + 2 * LANES);
    DoubleVector b23 = DoubleVector.fromArray(SPECIES, v[k + 2], j + 3 * LANES);
    DoubleVector b30 = DoubleVector.fromArray(SPECIES, v[k + 3], j);
    DoubleVector b31 = DoubleVector.fromArray(SPECIES, v[k + 3], j + LANES);
    DoubleVector b32 = DoubleVector.fromArray(SPECIES, v[k + 3], j + 2 * LANES);
    DoubleVector b33 = DoubleVector.fromArray(SPECIES, v[k + 3], j + 3 * LANES);
    for (int i = top, at = top * stride + j; i < bottom; i++, at += stride) {
      DoubleVector x0 = DoubleVector.broadcast(SPECIES, u0[i]);
      DoubleVector x1 = DoubleVector.broadcast(SPECIES, u1[i]);
      DoubleVector x2 = DoubleVector.broadcast(SPECIES, u2[i]);
      DoubleVector x3 = DoubleVector.broadcast(SPECIES, u3[i]);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, at);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, at + LANES);
      DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, at + 2 * LANES);
      DoubleVector a3 = DoubleVector.fromArray(SPECIES, a, at + 3 * LANES);
      b30.fma(x3, b20.fma(x2, b10.fma(x1, b00.fma(x0, a0)))).intoArray(a, at);
      b31.fma(x3, b21.fma(x2, b11.fma(x1, b01.fma(x0, a1)))).intoArray(a, at + LANES);
      b32.fma(x3, b22.fma(x2, b12.fma(x1, b02.fma(x0, a2)))).intoArray(a, at + 2 * LANES);
      b33.fma(x3, b23.fma(x2, b13.fma(x1, b03.fma(x0, a3)))).intoArray(a, at + 3 * LANES);
    }
  }

  private static void fourByOne(
      double[] a, int stride, int top, int bottom, int j, double[][] u, double[][] v, int k) {
    double[] u0 = u[k];
    double[] u1 = u[k + 1];
    double[] u2 = u[k + 2];
    double[] u3 = u[k + 3];
    DoubleVector b00 = DoubleVector.fromArray(SPECIES, v[k], j);
    DoubleVector b10 = DoubleVector.fromArray(SPECIES, v[k + 1], j);
    DoubleVector b20 = DoubleVector.fromArray(SPECIES, v[k + 2], j);
    DoubleVector b30 = DoubleVector.fromArray(SPECIES, v[k + 3], j);
    for (int i = top, at = top * stride + j; i < bottom; i++, at += stride) {
      DoubleVector x0 = DoubleVector.broadcast(SPECIES, u0[i]);
      DoubleVector x1 = DoubleVector.broadcast(SPECIES, u1[i]);
      DoubleVector x2 = DoubleVector.broadcast(SPECIES, u2[i]);
      DoubleVector x3 = DoubleVector.broadcast(SPECIES, u3[i]);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, at);
      b30.fma(x3, b20.fma(x2, b10.fma(x1, b00.fma(x0, a0)))).intoArray(a, at);
    }
  }
}
