package org.thirring.bench.study;

import org.thirring.core.statistics.Estimate;
import org.thirring.reports.io.Numbers;

/** An estimate for people: two digits of its error, and its value to the same place. */
public final class EstimateText {
  private EstimateText() {}

  /** Such as "0.3123 ± 0.0052". */
  public static String of(Estimate estimate) {
    return Double.isNaN(estimate.error())
        ? value(estimate)
        : value(estimate) + " ± " + error(estimate);
  }

  /** The value alone. */
  public static String value(Estimate estimate) {
    if (!(estimate.error() > 0)) {
      return Numbers.significant(estimate.value(), estimate.error() == 0 ? 10 : 3);
    }
    double places =
        Math.floor(Math.log10(Math.abs(estimate.value())))
            - Math.floor(Math.log10(estimate.error()));
    return Numbers.significant(estimate.value(), (int) Math.max(1, Math.min(15, places + 2)));
  }

  /** The error alone, with an exponent only if the value has one or the zeros get many. */
  public static String error(Estimate estimate) {
    double error = estimate.error();
    return error >= 1e-8 && error < 1e-4 && Math.abs(estimate.value()) >= 1e-4
        ? Numbers.fixed(error, 1 - (int) Math.floor(Math.log10(error)))
        : Numbers.significant(error, 2);
  }
}
