package org.thirring.core.linalg;

/** A product of pivots that cannot overflow, and takes one logarithm in all. */
final class LogProduct {
  private static final double LN_2 = Math.log(2);

  private double mantissa = 1;
  private long exponent;

  void reset() {
    mantissa = 1;
    exponent = 0;
  }

  void times(double factor) {
    mantissa *= factor;
    double size = Math.abs(mantissa);
    if (size > 1e10 || size < 1e-10) {
      int shift = Math.getExponent(mantissa);
      mantissa = Math.scalb(mantissa, -shift);
      exponent += shift;
    }
  }

  double log() {
    return Math.log(Math.abs(mantissa)) + exponent * LN_2;
  }

  int sign() {
    return mantissa < 0 ? -1 : 1;
  }
}
