package org.thirring.core;

/**
 * A real number as sign and logarithm, since determinants leave the range of a double.
 *
 * @param sign -1, 0 or 1
 * @param log the logarithm of the magnitude; negative infinity exactly when the sign is 0
 */
public record SignedLog(int sign, double log) {
  public static final SignedLog ZERO = new SignedLog(0, Double.NEGATIVE_INFINITY);
  public static final SignedLog ONE = new SignedLog(1, 0);

  /** Refuses NaN, infinity and a sign that contradicts the logarithm. */
  public SignedLog {
    if (sign == 0
        ? log != Double.NEGATIVE_INFINITY
        : Math.abs(sign) != 1 || !Double.isFinite(log)) {
      throw new RoundOffException("a result is not finite (sign " + sign + ", log " + log + ")");
    }
  }

  /** Splits a finite number. */
  public static SignedLog of(double value) {
    return new SignedLog((int) Math.signum(value), Math.log(Math.abs(value)));
  }

  /** The plain number, which may overflow or underflow. */
  public double value() {
    return sign * Math.exp(log);
  }

  /** The product. */
  public SignedLog times(SignedLog other) {
    return new SignedLog(sign * other.sign, log + other.log);
  }

  /** The quotient by a number that is not zero. */
  public SignedLog over(SignedLog other) {
    return new SignedLog(sign * other.sign, log - other.log);
  }
}
