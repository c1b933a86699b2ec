package org.thirring.core.transfer;

/** The product of 1 ± iA_t: the weight of a fermion that winds once round the ring. O(N). */
final class WindingLoop {
  private final int direction;
  private final double[] prefixes;
  private final double[] scales;
  private double re;
  private double im;
  private long exponent;

  WindingLoop(int sites, int direction) {
    this.direction = direction;
    prefixes = new double[2 * sites];
    scales = new double[sites];
  }

  /** Afterwards the product is (re + i im) 2^exponent. */
  void evaluate(double[] field) {
    double pr = 1;
    double pi = 0;
    double sign = direction;
    exponent = 0;
    for (int t = 0; t < scales.length; t++) {
      prefixes[2 * t] = pr;
      prefixes[2 * t + 1] = pi;
      double fr = 1 - sign * field[2 * t + 1];
      double fi = sign * field[2 * t];
      double next = pr * fr - pi * fi;
      pi = pr * fi + pi * fr;
      pr = next;
      int excess = Scaling.excess(Math.abs(pr) + Math.abs(pi));
      scales[t] = 1;
      if (excess != 0) {
        exponent += excess;
        scales[t] = Scaling.inversePower(excess);
        pr *= scales[t];
        pi *= scales[t];
      }
    }
    re = pr;
    im = pi;
  }

  double re() {
    return re;
  }

  double im() {
    return im;
  }

  long exponent() {
    return exponent;
  }

  /** Adds weight × ∂(re + i im)/∂A_t at every site. It never divides, so A = ±i is no exception. */
  void addGradient(double[] field, double weightRe, double weightIm, double[] sum) {
    double sign = direction;
    double sr = -sign * weightIm;
    double si = sign * weightRe;
    for (int t = scales.length - 1; t >= 0; t--) {
      if (scales[t] != 1) {
        sr *= scales[t];
        si *= scales[t];
      }
      sum[2 * t] += sr * prefixes[2 * t] - si * prefixes[2 * t + 1];
      sum[2 * t + 1] += sr * prefixes[2 * t + 1] + si * prefixes[2 * t];
      double fr = 1 - sign * field[2 * t + 1];
      double fi = sign * field[2 * t];
      double next = sr * fr - si * fi;
      si = sr * fi + si * fr;
      sr = next;
    }
  }
}
