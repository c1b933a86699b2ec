package org.thirring.core.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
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

  private SimdKernels() {}

  /** Returns the interface, so that verifying the caller does not load this class. */
  static Kernels create() {
    return LANES < 2 ? new PlainKernels() : new SimdKernels();
  }

  @Override
  public String description() {
    return "Vector API, " + SPECIES.vectorBitSize() + " bits";
  }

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
    SimdUpdate.apply(a, stride, top, bottom, ORIGIN + left, ORIGIN + right, u, v, rank);
  }

  /** Two rows at a time: four independent sums hide the latency of the multiply-add. */
  @Override
  public void multiplyPair(
      double[] a, int stride, int n, double[] x0, double[] x1, double[] y0, double[] y1) {
    int end = ORIGIN + Kernels.padded(n);
    for (int i = 0; i < n; i += 2) {
      int other = Math.min(i + 1, n - 1);
      int first = i * stride;
      int second = other * stride;
      DoubleVector s00 = DoubleVector.zero(SPECIES);
      DoubleVector s01 = s00;
      DoubleVector s10 = s00;
      DoubleVector s11 = s00;
      for (int j = ORIGIN; j < end; j += LANES) {
        DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, first + j);
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, second + j);
        DoubleVector b0 = DoubleVector.fromArray(SPECIES, x0, j);
        DoubleVector b1 = DoubleVector.fromArray(SPECIES, x1, j);
        s00 = a0.fma(b0, s00);
        s01 = a0.fma(b1, s01);
        s10 = a1.fma(b0, s10);
        s11 = a1.fma(b1, s11);
      }
      y0[i] = s00.reduceLanes(VectorOperators.ADD);
      y1[i] = s01.reduceLanes(VectorOperators.ADD);
      y0[other] = s10.reduceLanes(VectorOperators.ADD);
      y1[other] = s11.reduceLanes(VectorOperators.ADD);
    }
  }

  @Override
  public void multiplyTransposedPair(
      double[] a, int stride, int n, double[] x0, double[] x1, double[] y0, double[] y1) {
    int end = ORIGIN + Kernels.padded(n);
    for (int i = 0; i < n; i += 2) {
      int other = Math.min(i + 1, n - 1);
      int first = i * stride;
      int second = other * stride;
      double used = other - i;
      DoubleVector f00 = DoubleVector.broadcast(SPECIES, x0[i]);
      DoubleVector f01 = DoubleVector.broadcast(SPECIES, x1[i]);
      DoubleVector f10 = DoubleVector.broadcast(SPECIES, used * x0[other]);
      DoubleVector f11 = DoubleVector.broadcast(SPECIES, used * x1[other]);
      for (int j = ORIGIN; j < end; j += LANES) {
        DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, first + j);
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, second + j);
        a1.fma(f10, a0.fma(f00, DoubleVector.fromArray(SPECIES, y0, j))).intoArray(y0, j);
        a1.fma(f11, a0.fma(f01, DoubleVector.fromArray(SPECIES, y1, j))).intoArray(y1, j);
      }
    }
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
    double sum = even.add(odd).reduceLanes(VectorOperators.ADD);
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
    for (; k < count; k++) {
      addMultiple(y, factors[k], x[k], from, to);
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
    DoubleVector largest = zero;
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector entries = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector sizes = entries.abs();
      entries.blend(zero, sizes.lt(limit)).intoArray(x, i);
      largest = largest.blend(sizes, largest.lt(sizes));
    }
    double result = largest.reduceLanes(VectorOperators.MAX);
    for (int i = whole; i < n; i++) {
      x[i] = Math.abs(x[i]) < floor ? 0 : x[i];
      result = Math.max(result, Math.abs(x[i]));
    }
    return result;
  }
}
