package org.thirring.core.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Each loop is a method of its own and no vector crosses a call:
 * once C2 runs out of inlining budget it boxes vectors, which allocates and is many times slower.
 */
final class SimdKernels implements Kernels {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > PAD
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private final SimdTiles tiles = new SimdTiles();
  private final double[] lanes = new double[ORIGIN + 8 * LANES];

  /** Sweeps alternate in direction, so each begins on the rows that the last one left in cache. */
  private boolean upwards;

  private SimdKernels() {}

  /** Returns the interface, so that verifying the caller does not load this class. */
  static Kernels create() {
    return LANES < 2 ? new PlainKernels() : new SimdKernels();
  }

  @Override
  public String description() {
    return "Vector API, " + SPECIES.vectorBitSize() + " bits";
  }

  /**
   * Each element takes its multiply-adds in the order of k on every path, so the choice of path
   * changes no value. Zeros in u are not skipped, so that the ring costs what any lattice does.
   */
  @Override
  public void addOuterProducts(
      double[] a,
      int stride,
      int top,
      int bottom,
      int left,
      int right,
      double[][] u,
      double[][] v,
      int rank) {
    upwards = !upwards;
    int from = ORIGIN + left;
    int to = ORIGIN + right;
    if (SimdStrips.suit(rank)) {
      SimdStrips.apply(a, stride, top, bottom, from, to, u, v, rank, upwards);
    } else if (SimdTiles.suit(rank, bottom - top)) {
      tiles.apply(a, stride, top, bottom, from, to, u, v, rank, upwards);
    } else {
      SimdStreams.apply(a, stride, top, bottom, from, to, u, v, rank, upwards);
    }
  }

  @Override
  public void multiplyPair(
      double[] a, int stride, int n, double[] x0, double[] x1, double[] y0, double[] y1) {
    int end = ORIGIN + Kernels.padded(n);
    int last = n - 1;
    upwards = true;
    for (int i = last & -4; i >= 0; i -= 4) {
      dotsOfFourRows(a, stride, i, last, end, x0, x1, lanes);
      for (int row = i; row < Math.min(i + 4, n); row++) {
        y0[row] = sumOfLanes(2 * (row - i));
        y1[row] = sumOfLanes(2 * (row - i) + 1);
      }
    }
  }

  /** Eight independent sums hide the latency of the multiply-add. Rows past the last repeat it. */
  private static void dotsOfFourRows(
      double[] a, int stride, int i, int last, int end, double[] x0, double[] x1, double[] into) {
    int row0 = i * stride;
    int row1 = Math.min(i + 1, last) * stride;
    int row2 = Math.min(i + 2, last) * stride;
    int row3 = Math.min(i + 3, last) * stride;
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = s00;
    DoubleVector s10 = s00;
    DoubleVector s11 = s00;
    DoubleVector s20 = s00;
    DoubleVector s21 = s00;
    DoubleVector s30 = s00;
    DoubleVector s31 = s00;
    for (int j = ORIGIN; j < end; j += LANES) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, x0, j);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, x1, j);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, row0 + j);
      s00 = a0.fma(b0, s00);
      s01 = a0.fma(b1, s01);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, row1 + j);
      s10 = a1.fma(b0, s10);
      s11 = a1.fma(b1, s11);
      DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, row2 + j);
      s20 = a2.fma(b0, s20);
      s21 = a2.fma(b1, s21);
      DoubleVector a3 = DoubleVector.fromArray(SPECIES, a, row3 + j);
      s30 = a3.fma(b0, s30);
      s31 = a3.fma(b1, s31);
    }
    s00.intoArray(into, ORIGIN);
    s01.intoArray(into, ORIGIN + LANES);
    s10.intoArray(into, ORIGIN + 2 * LANES);
    s11.intoArray(into, ORIGIN + 3 * LANES);
    s20.intoArray(into, ORIGIN + 4 * LANES);
    s21.intoArray(into, ORIGIN + 5 * LANES);
    s30.intoArray(into, ORIGIN + 6 * LANES);
    s31.intoArray(into, ORIGIN + 7 * LANES);
  }

  /** Not reduceLanes: its order changes when the JIT compiles it, and a run must repeat exactly. */
  private double sumOfLanes(int vector) {
    int at = ORIGIN + vector * LANES;
    double sum = lanes[at] + lanes[at + 1];
    for (int lane = 2; lane < LANES; lane += 2) {
      sum += lanes[at + lane] + lanes[at + lane + 1];
    }
    return sum;
  }

  /** Always downwards, since here the order of the rows is the order of a sum. */
  @Override
  public void multiplyTransposedPair(
      double[] a, int stride, int n, double[] x0, double[] x1, double[] y0, double[] y1) {
    upwards = false;
    int end = ORIGIN + Kernels.padded(n);
    int whole = n & -4;
    for (int i = 0; i < whole; i += 4) {
      addFourRows(a, stride, i, end, x0, x1, y0, y1);
    }
    for (int i = whole; i < n; i++) {
      addRow(a, i * stride, end, x0[i], y0);
      addRow(a, i * stride, end, x1[i], y1);
    }
  }

  private static void addFourRows(
      double[] a, int stride, int i, int end, double[] x0, double[] x1, double[] y0, double[] y1) {
    DoubleVector f00 = DoubleVector.broadcast(SPECIES, x0[i]);
    DoubleVector f01 = DoubleVector.broadcast(SPECIES, x1[i]);
    DoubleVector f10 = DoubleVector.broadcast(SPECIES, x0[i + 1]);
    DoubleVector f11 = DoubleVector.broadcast(SPECIES, x1[i + 1]);
    DoubleVector f20 = DoubleVector.broadcast(SPECIES, x0[i + 2]);
    DoubleVector f21 = DoubleVector.broadcast(SPECIES, x1[i + 2]);
    DoubleVector f30 = DoubleVector.broadcast(SPECIES, x0[i + 3]);
    DoubleVector f31 = DoubleVector.broadcast(SPECIES, x1[i + 3]);
    int row0 = i * stride;
    int row1 = row0 + stride;
    int row2 = row1 + stride;
    int row3 = row2 + stride;
    for (int j = ORIGIN; j < end; j += LANES) {
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, row0 + j);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, row1 + j);
      DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, row2 + j);
      DoubleVector a3 = DoubleVector.fromArray(SPECIES, a, row3 + j);
      DoubleVector sum0 = DoubleVector.fromArray(SPECIES, y0, j);
      DoubleVector sum1 = DoubleVector.fromArray(SPECIES, y1, j);
      a3.fma(f30, a2.fma(f20, a1.fma(f10, a0.fma(f00, sum0)))).intoArray(y0, j);
      a3.fma(f31, a2.fma(f21, a1.fma(f11, a0.fma(f01, sum1)))).intoArray(y1, j);
    }
  }

  private static void addRow(double[] a, int row, int end, double factor, double[] y) {
    DoubleVector f = DoubleVector.broadcast(SPECIES, factor);
    for (int j = ORIGIN; j < end; j += LANES) {
      DoubleVector.fromArray(SPECIES, a, row + j)
          .fma(f, DoubleVector.fromArray(SPECIES, y, j))
          .intoArray(y, j);
    }
  }

  @Override
  public void extendPanel(
      double[] source,
      int from,
      double[] panel,
      int line,
      int depth,
      double[] factors,
      int index,
      int n,
      double scale) {
    SimdPanels.extend(source, from, panel, line, depth, factors, index, n, scale);
  }

  @Override
  public void scaleLine(double[] source, double[] target, int at, int n, double scale) {
    DoubleVector times = DoubleVector.broadcast(SPECIES, scale);
    for (int j = at; j < at + n; j += LANES) {
      DoubleVector.fromArray(SPECIES, source, j).mul(times).intoArray(target, j);
    }
  }

  @Override
  public void addPanel(
      double[] a, int stride, int n, boolean lower, double[] u, double[] v, int line, int depth) {
    SimdPanels.add(a, stride, n, lower, u, v, line, depth);
  }

  @Override
  public double dot(double[] x, double[] y, int n) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    int whole = n & -(2 * LANES);
    for (int i = 0; i < whole; i += 2 * LANES) {
      even = DoubleVector.fromArray(SPECIES, x, i).fma(DoubleVector.fromArray(SPECIES, y, i), even);
      odd =
          DoubleVector.fromArray(SPECIES, x, i + LANES)
              .fma(DoubleVector.fromArray(SPECIES, y, i + LANES), odd);
    }
    even.add(odd).intoArray(lanes, ORIGIN);
    double sum = sumOfLanes(0);
    for (int i = whole; i < n; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  @Override
  public void addCombination(
      double[] y, double[] factors, double[][] x, int count, int from, int to) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      addFour(y, factors, x, k, from, to);
    }
    if (k + 2 <= count) {
      addTwo(y, factors[k], x[k], factors[k + 1], x[k + 1], from, to);
      k += 2;
    }
    if (k < count) {
      addMultiple(y, factors[k], x[k], from, to);
    }
  }

  private static void addTwo(
      double[] y, double a, double[] x0, double b, double[] x1, int from, int to) {
    DoubleVector f0 = DoubleVector.broadcast(SPECIES, a);
    DoubleVector f1 = DoubleVector.broadcast(SPECIES, b);
    int whole = from + ((to - from) & -LANES);
    for (int i = from; i < whole; i += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, i);
      sum = DoubleVector.fromArray(SPECIES, x0, i).fma(f0, sum);
      DoubleVector.fromArray(SPECIES, x1, i).fma(f1, sum).intoArray(y, i);
    }
    for (int i = whole; i < to; i++) {
      y[i] += a * x0[i] + b * x1[i];
    }
  }

  private static void addFour(double[] y, double[] factors, double[][] x, int k, int from, int to) {
    double[] x0 = x[k];
    double[] x1 = x[k + 1];
    double[] x2 = x[k + 2];
    double[] x3 = x[k + 3];
    DoubleVector f0 = DoubleVector.broadcast(SPECIES, factors[k]);
    DoubleVector f1 = DoubleVector.broadcast(SPECIES, factors[k + 1]);
    DoubleVector f2 = DoubleVector.broadcast(SPECIES, factors[k + 2]);
    DoubleVector f3 = DoubleVector.broadcast(SPECIES, factors[k + 3]);
    int whole = from + ((to - from) & -LANES);
    for (int i = from; i < whole; i += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, i);
      sum = DoubleVector.fromArray(SPECIES, x0, i).fma(f0, sum);
      sum = DoubleVector.fromArray(SPECIES, x1, i).fma(f1, sum);
      sum = DoubleVector.fromArray(SPECIES, x2, i).fma(f2, sum);
      DoubleVector.fromArray(SPECIES, x3, i).fma(f3, sum).intoArray(y, i);
    }
    for (int i = whole; i < to; i++) {
      y[i] +=
          factors[k] * x0[i]
              + factors[k + 1] * x1[i]
              + factors[k + 2] * x2[i]
              + factors[k + 3] * x3[i];
    }
  }

  @Override
  public void addMultiple(double[] y, double factor, double[] x, int from, int to) {
    DoubleVector f = DoubleVector.broadcast(SPECIES, factor);
    int whole = from + ((to - from) & -LANES);
    for (int i = from; i < whole; i += LANES) {
      DoubleVector.fromArray(SPECIES, x, i)
          .fma(f, DoubleVector.fromArray(SPECIES, y, i))
          .intoArray(y, i);
    }
    for (int i = whole; i < to; i++) {
      y[i] += factor * x[i];
    }
  }

  @Override
  public double trim(double[] x, int n, double floor) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector limit = DoubleVector.broadcast(SPECIES, floor);
    DoubleVector squares = zero;
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector entries = DoubleVector.fromArray(SPECIES, x, i);
      entries = entries.blend(zero, entries.abs().lt(limit));
      entries.intoArray(x, i);
      squares = entries.fma(entries, squares);
    }
    squares.intoArray(lanes, ORIGIN);
    double result = sumOfLanes(0);
    for (int i = whole; i < n; i++) {
      x[i] = Math.abs(x[i]) < floor ? 0 : x[i];
      result += x[i] * x[i];
    }
    return result;
  }
}
