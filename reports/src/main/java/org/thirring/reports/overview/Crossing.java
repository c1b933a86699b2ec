package org.thirring.reports.overview;

import java.math.BigDecimal;
import java.util.Map;
import org.thirring.reports.io.Numbers;

/**
 * The value of a parameter at which one contender overtakes another.
 *
 * @param fixed the method and parameters that both contenders share, where they vary in the file
 * @param low with {@code high}, the nearest measured values at which one contender leads beyond
 *     noise; the curves cross between them, whatever their shape
 * @param from with {@code to}, the measured values on either side
 * @param repeated whether the noise is known from repeated forks
 */
public record Crossing(
    String benchmark,
    String mode,
    Map<String, String> fixed,
    String parameter,
    double crossover,
    double low,
    double high,
    double from,
    double to,
    String fasterBelow,
    String fasterAbove,
    boolean repeated) {
  String estimate() {
    return Numbers.significant(crossover, 3);
  }

  String interval() {
    return Numbers.range(low, high, Crossing::measured);
  }

  /** A parameter's value, with the digits that it was given. */
  static String measured(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
