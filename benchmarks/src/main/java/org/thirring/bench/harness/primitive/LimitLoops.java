package org.thirring.bench.harness.primitive;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Loops that do nothing but saturate one resource of the processor. They need the Vector API. */
final class LimitLoops {
  static final int PEAK_FLOPS = 10 * 2 * 8192;

  /** With objects on cache lines, this element starts one. */
  static final int ORIGIN = 6;

  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final double[] sums = new double[10 * LANES];
  private boolean backwards;

  /** Ten independent chains cover two FMA units with a latency of five. Returns its flops. */
  double peak(double[] ones, int flops) {
    DoubleVector one = DoubleVector.fromArray(SPECIES, ones, ORIGIN);
    DoubleVector s0 = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector s1 = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector s2 = DoubleVector.broadcast(SPECIES, 2.0);
    DoubleVector s3 = DoubleVector.broadcast(SPECIES, 3.0);
    DoubleVector s4 = DoubleVector.broadcast(SPECIES, 4.0);
    DoubleVector s5 = DoubleVector.broadcast(SPECIES, 5.0);
    DoubleVector s6 = DoubleVector.broadcast(SPECIES, 6.0);
    DoubleVector s7 = DoubleVector.broadcast(SPECIES, 7.0);
    DoubleVector s8 = DoubleVector.broadcast(SPECIES, 8.0);
    DoubleVector s9 = DoubleVector.broadcast(SPECIES, 9.0);
    for (int k = 0; k < flops / 20; k += LANES) {
      s0 = one.fma(one, s0);
      s1 = one.fma(one, s1);
      s2 = one.fma(one, s2);
      s3 = one.fma(one, s3);
      s4 = one.fma(one, s4);
      s5 = one.fma(one, s5);
      s6 = one.fma(one, s6);
      s7 = one.fma(one, s7);
      s8 = one.fma(one, s8);
      s9 = one.fma(one, s9);
    }
    s0.intoArray(sums, 0);
    s1.intoArray(sums, LANES);
    s2.intoArray(sums, 2 * LANES);
    s3.intoArray(sums, 3 * LANES);
    s4.intoArray(sums, 4 * LANES);
    s5.intoArray(sums, 5 * LANES);
    s6.intoArray(sums, 6 * LANES);
    s7.intoArray(sums, 7 * LANES);
    s8.intoArray(sums, 8 * LANES);
    s9.intoArray(sums, 9 * LANES);
    return 2 * (total(10) - 45.0 * LANES);
  }

  /**
   * Negates the data in place. Like the tuned kernel it takes its rows in alternating order, which
   * is the best that a cache allows.
   */
  double readAndWrite(double[] data, int rows, int width) {
    backwards = !backwards;
    for (int row = 0; row < rows; row++) {
      negate(data, ORIGIN + width * (backwards ? rows - 1 - row : row), width);
    }
    return (double) rows * width * Math.abs(data[ORIGIN]);
  }

  private static void negate(double[] data, int from, int count) {
    for (int i = from; i < from + count; i += LANES) {
      DoubleVector.fromArray(SPECIES, data, i).neg().intoArray(data, i);
    }
  }

  /** Sums the data in eight independent chains. */
  double read(double[] data, int count) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector s4 = s0;
    DoubleVector s5 = s0;
    DoubleVector s6 = s0;
    DoubleVector s7 = s0;
    for (int i = ORIGIN; i < ORIGIN + count; i += 8 * LANES) {
      s0 = s0.add(DoubleVector.fromArray(SPECIES, data, i));
      s1 = s1.add(DoubleVector.fromArray(SPECIES, data, i + LANES));
      s2 = s2.add(DoubleVector.fromArray(SPECIES, data, i + 2 * LANES));
      s3 = s3.add(DoubleVector.fromArray(SPECIES, data, i + 3 * LANES));
      s4 = s4.add(DoubleVector.fromArray(SPECIES, data, i + 4 * LANES));
      s5 = s5.add(DoubleVector.fromArray(SPECIES, data, i + 5 * LANES));
      s6 = s6.add(DoubleVector.fromArray(SPECIES, data, i + 6 * LANES));
      s7 = s7.add(DoubleVector.fromArray(SPECIES, data, i + 7 * LANES));
    }
    s0.add(s1).add(s2.add(s3)).add(s4.add(s5).add(s6.add(s7))).intoArray(sums, 0);
    return total(1);
  }

  private double total(int vectors) {
    double sum = 0;
    for (int i = 0; i < vectors * LANES; i++) {
      sum += sums[i];
    }
    return sum;
  }
}
