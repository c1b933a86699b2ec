package org.thirring.reports.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleFunction;

/**
 * Numbers for people to read, the same in every locale. NaN prints as {@code n/a}. Each kind of
 * figure has one method, so that console, page and Markdown agree; scales.js follows the same
 * rules.
 */
public final class Numbers {
  private static final String UNKNOWN = "n/a";

  private Numbers() {}

  /** At least that many significant digits, such as 1235, 0.01235 or 1.235e-9; 0 only for zero. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? UNKNOWN : value > 0 ? "∞" : "-∞";
    }
    if (value == 0) {
      return "0";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent < -4 || exponent > 8) {
      return fixed(rounded.scaleByPowerOfTen(-exponent).doubleValue(), digits - 1) + "e" + exponent;
    }
    return fixed(value, Math.max(0, digits - 1 - exponent));
  }

  /** That many digits after the point. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale(decimals, java.math.RoundingMode.HALF_UP)
            .toPlainString()
        : significant(value, 1);
  }

  /** Seconds to three digits in a fitting unit, such as 12.3 µs. */
  public static String time(double seconds) {
    if (!Double.isFinite(seconds)) {
      return significant(seconds, 1);
    }
    String[] units = {" s", " ms", " µs", " ns"};
    int unit = 0;
    double value = seconds;
    while (value != 0 && Math.abs(value) < 0.9995 && unit < units.length - 1) {
      value *= 1000;
      unit++;
    }
    return significant(value, 3) + units[unit];
  }

  /** Time on the clock, such as 42 s, 3 min 20 s or 2 h 5 min. */
  public static String duration(double seconds) {
    if (!Double.isFinite(seconds)) {
      return UNKNOWN;
    }
    long whole = Math.round(seconds);
    if (whole < 60) {
      return whole + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }

  /** A score of JMH, in whatever unit it has. */
  public static String score(double value) {
    return significant(value, 4);
  }

  /** The error of a score, such as ± 0.31; empty where it is unknown. */
  public static String error(double error) {
    return Double.isNaN(error) ? "" : "± " + significant(error, 2);
  }

  /** A fraction between 0 and 1, such as 0.374. */
  public static String density(double fraction) {
    return fixed(fraction, 3);
  }

  /** A ratio as a factor, such as 1.14×. */
  public static String times(double ratio) {
    return significant(ratio, 3) + (Double.isFinite(ratio) ? "×" : "");
  }

  /** Bytes as a whole number, and below 10 to a tenth, such as 1048 B or 0.3 B. */
  public static String bytes(double count) {
    if (!Double.isFinite(count)) {
      return significant(count, 1);
    }
    return fixed(count, Math.abs(count) < 9.95 ? 1 : 0).replace(".0", "") + " B";
  }

  /** An interval with both ends in one format, such as 0.362 to 0.387. */
  public static String range(double low, double high, DoubleFunction<String> format) {
    return Double.isNaN(low) || Double.isNaN(high)
        ? UNKNOWN
        : format.apply(low) + " to " + format.apply(high);
  }

  /** A ratio as a change: 1.123 gives +12.3%. */
  public static String change(double ratio) {
    if (!Double.isFinite(ratio)) {
      return significant(ratio, 1);
    }
    double percent = 100 * (ratio - 1);
    return (ratio >= 1 ? "+" : "-")
        + (Math.abs(percent) < 1000 ? fixed(Math.abs(percent), 1) : significant(percent, 3))
        + "%";
  }
}
