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

  /** Half of the 8 bytes by which objects grow; JMH's own allocation shows as a fraction of it. */
  private static final double SMALLEST_BYTES = 4;

  /** Refuses a negative threshold. */
  public Policy {
    if (!(thresholdPercent >= 0 && Double.isFinite(thresholdPercent))) {
      throw new BadInputException(
          "the threshold must be a percentage of 0 or more, not " + thresholdPercent);
    }
  }

  /** The threshold as a difference of logarithms. */
  double floor() {
    return Math.log1p(thresholdPercent / 100);
  }

  /** The smallest rise of allocation that counts, from so many bytes per operation. */
  double bytesFloor(double bytes) {
    return Math.max(SMALLEST_BYTES, bytes * thresholdPercent / 100);
  }

  String thresholdText() {
    return BigDecimal.valueOf(thresholdPercent).stripTrailingZeros().toPlainString() + "%";
  }
}
