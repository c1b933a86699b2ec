package org.thirring.reports.results;

import java.util.HashMap;
import java.util.Map;

/** JMH's units of time and throughput, in old and new spellings. */
final class TimeUnits {
  private static final Map<String, Double> SECONDS = new HashMap<>();

  static {
    define(1e-9, "ns", "nsec");
    define(1e-6, "us", "usec", "µs", "μs", "Âµs", "Î¼s", "\uFFFDs");
    define(1e-3, "ms", "msec");
    define(1, "s", "sec");
    define(60, "min", "m");
    define(3600, "hr", "h");
    define(86400, "day");
  }

  private TimeUnits() {}

  /** Seconds per operation, or NaN for a unit that is neither a time nor a throughput. */
  static double secondsPerOp(double score, String unit) {
    if (unit.startsWith("ops/")) {
      // JMH never writes ops/m: that is ops/ms cut short.
      return unit.equals("ops/m") ? Double.NaN : seconds(unit.substring(4)) / score;
    }
    return score * seconds(unit.endsWith("/op") ? unit.substring(0, unit.length() - 3) : unit);
  }

  /** Whether a benchmark in this mode can have this unit. */
  static boolean fits(String unit, String mode) {
    return !Double.isNaN(secondsPerOp(1, unit)) && (mode.equals("ss") || unit.contains("/"));
  }

  private static double seconds(String name) {
    return SECONDS.getOrDefault(name, Double.NaN);
  }

  private static void define(double seconds, String... names) {
    for (String name : names) {
      SECONDS.put(name, seconds);
    }
  }
}
