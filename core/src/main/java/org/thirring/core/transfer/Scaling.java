package org.thirring.core.transfer;

import org.thirring.core.InvalidInputException;

/** Rescaling by powers of two, which is exact, and the limits within which it is enough. */
final class Scaling {
  static final double LN2 = Math.log(2);

  private static final double LARGEST_MASS = 1e50;
  private static final double SMALLEST_MASS = 1e-50;
  private static final double HIGH = 0x1p100;
  private static final double LOW = 0x1p-100;

  private Scaling() {}

  /** 2^−exponent, for a normal result; exponents 1023 and 1024 give 0 and −∞. */
  static double inversePower(int exponent) {
    return Double.longBitsToDouble((long) (Double.MAX_EXPONENT - exponent) << 52);
  }

  /** The exponent to take out of a running product of this size: 0 while it is moderate. */
  static int excess(double size) {
    return size > HIGH || (size < LOW && size >= Double.MIN_NORMAL) ? Math.getExponent(size) : 0;
  }

  static void requireRing(int sites, double mass) {
    if (sites < 2 || sites % 2 != 0) {
      throw new InvalidInputException("the number of sites must be even and at least 2: " + sites);
    }
    double size = Math.abs(mass);
    if (!(size == 0 || (size >= SMALLEST_MASS && size <= LARGEST_MASS))) {
      throw new InvalidInputException(
          "transfer matrices need a mass of 0, or from 1e-50 to 1e50 in size: " + mass);
    }
  }

  static void requireLength(double[] values, long length) {
    if (values.length != length) {
      throw new InvalidInputException(
          "expected an array of " + length + " values, but it has " + values.length);
    }
  }

  static double requireFinite(double logTrace) {
    if (!Double.isFinite(logTrace)) {
      throw new InvalidInputException("the field must be finite and at most 1e50 in size");
    }
    return logTrace;
  }
}
