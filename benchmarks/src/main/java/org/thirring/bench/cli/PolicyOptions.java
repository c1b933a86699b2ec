package org.thirring.bench.cli;

import org.thirring.reports.regression.Policy;
import picocli.CommandLine.Option;

/** The options that decide whether a comparison fails. */
final class PolicyOptions {
  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      converter = Percent.class,
      description = "The smallest change that counts (default: 5).")
  private double threshold = Policy.DEFAULT.thresholdPercent();

  @Option(names = "--allow-missing", description = "Pass although a benchmark has vanished.")
  private boolean allowMissing;

  @Option(names = "--strict", description = "Fail also where a regression cannot be ruled out.")
  private boolean strict;

  Policy policy() {
    return new Policy(threshold, allowMissing, strict);
  }

  static final class Percent implements picocli.CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return Fraction.parse(text.replaceFirst("%$", ""));
    }
  }
}
