package org.thirring.bench.cli;

import java.math.BigDecimal;
import picocli.CommandLine.TypeConversionException;

/** Numbers on the command line: finite decimals, or fractions such as 1/400. */
final class Fraction {
  private Fraction() {}

  static double parse(String text) {
    int slash = text.indexOf('/');
    double value;
    try {
      value =
          slash < 0
              ? decimal(text)
              : decimal(text.substring(0, slash)) / decimal(text.substring(slash + 1));
    } catch (NumberFormatException malformed) {
      throw new TypeConversionException(
          "'" + text + "' is not a finite number; write it like 0.25, 1e-3 or 1/400");
    }
    if (!Double.isFinite(value)) {
      throw new TypeConversionException("'" + text + "' is not a finite number");
    }
    return value;
  }

  private static double decimal(String text) {
    return new BigDecimal(text.strip()).doubleValue();
  }
}
