package org.thirring.core.linalg;

import static org.thirring.core.linalg.Kernels.ORIGIN;
import static org.thirring.core.linalg.SimdKernels.LANES;
import static org.thirring.core.linalg.SimdKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The kernels of {@link Eliminator}. Most fronts have an order of a few dozen, where packing would
 * cost as much as the product, so the panels are read where they lie.
 */
final class SimdPanels {
  private SimdPanels() {}

  static void extend(
      double[] source,
      int from,
      double[] panel,
      int line,
      int depth,
      double[] factors,
      int index,
      int n,
      double scale) {
    int j = 0;
    for (; j + 3 * LANES < n; j += 4 * LANES) {
      extendFour(source, from + j, panel, ORIGIN + j, line, depth, factors, index - j, scale);
    }
    for (; j < n; j += LANES) {
      extendOne(source, from + j, panel, ORIGIN + j, line, depth, factors, index - j, scale);
    }
  }

  private static void extendFour(
      double[] source,
      int from,
      double[] panel,
      int start,
      int line,
      int depth,
      double[] factors,
      int shift,
      double scale) {
    DoubleVector s0 = DoubleVector.fromArray(SPECIES, source, from);
    DoubleVector s1 = DoubleVector.fromArray(SPECIES, source, from + LANES);
    DoubleVector s2 = DoubleVector.fromArray(SPECIES, source, from + 2 * LANES);
    DoubleVector s3 = DoubleVector.fromArray(SPECIES, source, from + 3 * LANES);
    int end = start + depth * line;
    for (int at = start; at < end; at += line) {
      DoubleVector f = DoubleVector.broadcast(SPECIES, factors[at + shift]);
      s0 = DoubleVector.fromArray(SPECIES, panel, at).fma(f, s0);
      s1 = DoubleVector.fromArray(SPECIES, panel, at + LANES).fma(f, s1);
      s2 = DoubleVector.fromArray(SPECIES, panel, at + 2 * LANES).fma(f, s2);
      s3 = DoubleVector.fromArray(SPECIES, panel, at + 3 * LANES).fma(f, s3);
    }
    DoubleVector times = DoubleVector.broadcast(SPECIES, scale);
    s0.mul(times).intoArray(panel, end);
    s1.mul(times).intoArray(panel, end + LANES);
    s2.mul(times).intoArray(panel, end + 2 * LANES);
    s3.mul(times).intoArray(panel, end + 3 * LANES);
  }

  private static void extendOne(
      double[] source,
      int from,
      double[] panel,
      int start,
      int line,
      int depth,
      double[] factors,
      int shift,
      double scale) {
    DoubleVector sum = DoubleVector.fromArray(SPECIES, source, from);
    int end = start + depth * line;
    for (int at = start; at < end; at += line) {
      DoubleVector f = DoubleVector.broadcast(SPECIES, factors[at + shift]);
      sum = DoubleVector.fromArray(SPECIES, panel, at).fma(f, sum);
    }
    sum.mul(DoubleVector.broadcast(SPECIES, scale)).intoArray(panel, end);
  }

  /** Bands of eight rows, in the widest tiles that the registers hold while the panel passes. */
  static void add(
      double[] a, int stride, int n, boolean lower, double[] u, double[] v, int line, int depth) {
    for (int i = 0; i < n; i += 8) {
      int width = lower ? Math.min(n, i + 8) : n;
      int j = 0;
      for (; LANES == 8 && j + 3 * LANES < width; j += 4 * LANES) {
        fourByFour(a, stride, i, j, u, v, line, depth);
        if (i + 4 < n) {
          fourByFour(a, stride, i + 4, j, u, v, line, depth);
        }
      }
      for (; j + LANES < width; j += 2 * LANES) {
        fourByTwo(a, stride, i, j, u, v, line, depth);
        if (i + 4 < n) {
          fourByTwo(a, stride, i + 4, j, u, v, line, depth);
        }
      }
      if (j < width) {
        eightByOne(a, stride, i, j, u, v, line, depth);
      }
    }
  }

  /** Tiles are named for their rows and their width in vectors. */
  private static void fourByFour(
      double[] a, int stride, int i, int j, double[] u, double[] v, int line, int depth) {
    int row0 = ORIGIN + i * stride + j;
    int row1 = row0 + stride;
    int row2 = row1 + stride;
    int row3 = row2 + stride;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, a, row0);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, a, row0 + LANES);
    DoubleVector c02 = DoubleVector.fromArray(SPECIES, a, row0 + 2 * LANES);
    DoubleVector c03 = DoubleVector.fromArray(SPECIES, a, row0 + 3 * LANES);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, a, row1);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, a, row1 + LANES);
    DoubleVector c12 = DoubleVector.fromArray(SPECIES, a, row1 + 2 * LANES);
    DoubleVector c13 = DoubleVector.fromArray(SPECIES, a, row1 + 3 * LANES);
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, a, row2);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, a, row2 + LANES);
    DoubleVector c22 = DoubleVector.fromArray(SPECIES, a, row2 + 2 * LANES);
    DoubleVector c23 = DoubleVector.fromArray(SPECIES, a, row2 + 3 * LANES);
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, a, row3);
    DoubleVector c31 = DoubleVector.fromArray(SPECIES, a, row3 + LANES);
    DoubleVector c32 = DoubleVector.fromArray(SPECIES, a, row3 + 2 * LANES);
    DoubleVector c33 = DoubleVector.fromArray(SPECIES, a, row3 + 3 * LANES);
    for (int q = ORIGIN, end = ORIGIN + depth * line; q < end; q += line) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, v, q + j);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, v, q + j + LANES);
      DoubleVector b2 = DoubleVector.fromArray(SPECIES, v, q + j + 2 * LANES);
      DoubleVector b3 = DoubleVector.fromArray(SPECIES, v, q + j + 3 * LANES);
      DoubleVector x0 = DoubleVector.broadcast(SPECIES, u[q + i]);
      c00 = x0.fma(b0, c00);
      c01 = x0.fma(b1, c01);
      c02 = x0.fma(b2, c02);
      c03 = x0.fma(b3, c03);
      DoubleVector x1 = DoubleVector.broadcast(SPECIES, u[q + i + 1]);
      c10 = x1.fma(b0, c10);
      c11 = x1.fma(b1, c11);
      c12 = x1.fma(b2, c12);
      c13 = x1.fma(b3, c13);
      DoubleVector x2 = DoubleVector.broadcast(SPECIES, u[q + i + 2]);
      c20 = x2.fma(b0, c20);
      c21 = x2.fma(b1, c21);
      c22 = x2.fma(b2, c22);
      c23 = x2.fma(b3, c23);
      DoubleVector x3 = DoubleVector.broadcast(SPECIES, u[q + i + 3]);
      c30 = x3.fma(b0, c30);
      c31 = x3.fma(b1, c31);
      c32 = x3.fma(b2, c32);
      c33 = x3.fma(b3, c33);
    }
    c00.intoArray(a, row0);
    c01.intoArray(a, row0 + LANES);
    c02.intoArray(a, row0 + 2 * LANES);
    c03.intoArray(a, row0 + 3 * LANES);
    c10.intoArray(a, row1);
    c11.intoArray(a, row1 + LANES);
    c12.intoArray(a, row1 + 2 * LANES);
    c13.intoArray(a, row1 + 3 * LANES);
    c20.intoArray(a, row2);
    c21.intoArray(a, row2 + LANES);
    c22.intoArray(a, row2 + 2 * LANES);
    c23.intoArray(a, row2 + 3 * LANES);
    c30.intoArray(a, row3);
    c31.intoArray(a, row3 + LANES);
    c32.intoArray(a, row3 + 2 * LANES);
    c33.intoArray(a, row3 + 3 * LANES);
  }

  private static void fourByTwo(
      double[] a, int stride, int i, int j, double[] u, double[] v, int line, int depth) {
    int row0 = ORIGIN + i * stride + j;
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
    for (int q = ORIGIN, end = ORIGIN + depth * line; q < end; q += line) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, v, q + j);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, v, q + j + LANES);
      DoubleVector x0 = DoubleVector.broadcast(SPECIES, u[q + i]);
      c00 = x0.fma(b0, c00);
      c01 = x0.fma(b1, c01);
      DoubleVector x1 = DoubleVector.broadcast(SPECIES, u[q + i + 1]);
      c10 = x1.fma(b0, c10);
      c11 = x1.fma(b1, c11);
      DoubleVector x2 = DoubleVector.broadcast(SPECIES, u[q + i + 2]);
      c20 = x2.fma(b0, c20);
      c21 = x2.fma(b1, c21);
      DoubleVector x3 = DoubleVector.broadcast(SPECIES, u[q + i + 3]);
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

  private static void eightByOne(
      double[] a, int stride, int i, int j, double[] u, double[] v, int line, int depth) {
    int row0 = ORIGIN + i * stride + j;
    int row1 = row0 + stride;
    int row2 = row1 + stride;
    int row3 = row2 + stride;
    int row4 = row3 + stride;
    int row5 = row4 + stride;
    int row6 = row5 + stride;
    int row7 = row6 + stride;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, a, row0);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, a, row1);
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, a, row2);
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, a, row3);
    DoubleVector c40 = DoubleVector.fromArray(SPECIES, a, row4);
    DoubleVector c50 = DoubleVector.fromArray(SPECIES, a, row5);
    DoubleVector c60 = DoubleVector.fromArray(SPECIES, a, row6);
    DoubleVector c70 = DoubleVector.fromArray(SPECIES, a, row7);
    for (int q = ORIGIN, end = ORIGIN + depth * line; q < end; q += line) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, v, q + j);
      c00 = DoubleVector.broadcast(SPECIES, u[q + i]).fma(b0, c00);
      c10 = DoubleVector.broadcast(SPECIES, u[q + i + 1]).fma(b0, c10);
      c20 = DoubleVector.broadcast(SPECIES, u[q + i + 2]).fma(b0, c20);
      c30 = DoubleVector.broadcast(SPECIES, u[q + i + 3]).fma(b0, c30);
      c40 = DoubleVector.broadcast(SPECIES, u[q + i + 4]).fma(b0, c40);
      c50 = DoubleVector.broadcast(SPECIES, u[q + i + 5]).fma(b0, c50);
      c60 = DoubleVector.broadcast(SPECIES, u[q + i + 6]).fma(b0, c60);
      c70 = DoubleVector.broadcast(SPECIES, u[q + i + 7]).fma(b0, c70);
    }
    c00.intoArray(a, row0);
    c10.intoArray(a, row1);
    c20.intoArray(a, row2);
    c30.intoArray(a, row3);
    c40.intoArray(a, row4);
    c50.intoArray(a, row5);
    c60.intoArray(a, row6);
    c70.intoArray(a, row7);
  }
}
