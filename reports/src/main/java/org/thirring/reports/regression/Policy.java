package org.thirring.reports.regression;

import java.math.BigDecimal;
import org.thirring.reports.io.BadInputException;

/**
 * What makes a comparison fail.
 *
 * @param thresholdPercent the smallest change that counts
 * @param allowMissing whether a benchmark may vanish
 * @param strict whether a benchmark fails when a regression could not be ruled out
 */
public record Policy(double thresholdPercent, boolean allowMissing, boolean strict) {
  /** A floor of 5%; a vanished benchmark fails and an inconclusive one does not. */
  public static final Policy DEFAULT = new Policy(5, false, false);

  /**
   * The share of comparisons of unchanged code that may fail under normal noise, whatever the size
   * of the suite. It is a third of the 3% aimed at, since real noise is not normal.
   */
  static final double FALSE_ALARMS = 0.01;

  /** Refuses a negative threshold. */
  public Policy {
    if (!(thresholdPercent >= 0 && Double.isFinite(thresholdPercent))) {
      throw new BadInputException(
          "the threshold must be a percentage of 0 or more, not " + thresholdPercent);
    }
  }

  String thresholdText() {
    return BigDecimal.valueOf(thresholdPercent).stripTrailingZeros().toPlainString() + "%";
  }
}
