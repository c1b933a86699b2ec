package org.thirring.core.linalg;

import static org.thirring.core.linalg.Kernels.ORIGIN;
import static org.thirring.core.linalg.SimdKernels.LANES;
import static org.thirring.core.linalg.SimdKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * A += Σ u[k] v[k]ᵀ at a high rank. A tile of A, 4 rows by 2 vectors, stays in registers while
 * packed copies of u and v pass. Larger tiles spill with 16 registers, and gain nothing with 32.
 */
final class SimdTiles {
  private static final int ROWS = 4;
  private static final int WIDTH = 2 * LANES;
  private static final int FROM_RANK = LANES == 8 ? 8 : 12;

  private double[] packedU = new double[0];
  private double[] packedV = new double[0];

  static boolean suit(int rank, int rows) {
    return rank >= FROM_RANK && rows >= ROWS;
  }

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
    int tiled = (to - from) / WIDTH * WIDTH;
    packV(v, rank, from, tiled);
    int blocks = (bottom - top + ROWS - 1) / ROWS;
    for (int block = 0; block < blocks; block++) {
      int wanted = top + ROWS * (upwards ? blocks - 1 - block : block);
      int i = Math.min(wanted, bottom - ROWS);
      packU(u, rank, i);
      // A short last block overlaps the one before it, and adds zeros to the rows they share.
      for (int shared = 0; shared < wanted - i; shared++) {
        for (int k = 0; k < rank; k++) {
          packedU[k * WIDTH + shared] = 0;
        }
      }
      tiles(a, i * stride + from, stride, tiled, packedU, packedV, rank);
      if (from + tiled < to) {
        edge(a, i * stride, stride, from + tiled, packedU, v, rank);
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

  /** The odd vector at the end of four rows. */
  private static void edge(
      double[] a, int start, int stride, int j, double[] u, double[][] v, int rank) {
    int row0 = start + j;
    DoubleVector c0 = DoubleVector.fromArray(SPECIES, a, row0);
    DoubleVector c1 = DoubleVector.fromArray(SPECIES, a, row0 + stride);
    DoubleVector c2 = DoubleVector.fromArray(SPECIES, a, row0 + 2 * stride);
    DoubleVector c3 = DoubleVector.fromArray(SPECIES, a, row0 + 3 * stride);
    for (int k = 0; k < rank; k++) {
      DoubleVector b = DoubleVector.fromArray(SPECIES, v[k], j);
      c0 = DoubleVector.broadcast(SPECIES, u[k * WIDTH]).fma(b, c0);
      c1 = DoubleVector.broadcast(SPECIES, u[k * WIDTH + 1]).fma(b, c1);
      c2 = DoubleVector.broadcast(SPECIES, u[k * WIDTH + 2]).fma(b, c2);
      c3 = DoubleVector.broadcast(SPECIES, u[k * WIDTH + 3]).fma(b, c3);
    }
    c0.intoArray(a, row0);
    c1.intoArray(a, row0 + stride);
    c2.intoArray(a, row0 + 2 * stride);
    c3.intoArray(a, row0 + 3 * stride);
  }
}
