package org.thirring.reports.results;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names secondary metrics as JMH 1.37 does, whichever version wrote them in whatever encoding. */
final class SecondaryNames {
  private static final String DOT = "(?:Â?·|┬[À╖]|[╖À]|[?\uFFFD]{1,3})";
  private static final Pattern LEADING_DOT = Pattern.compile("^" + DOT);
  private static final Pattern PERCENTILE = Pattern.compile("(.{1,300}?)" + DOT + "(p\\d[.,]\\d+)");

  private SecondaryNames() {}

  /**
   * Adds a metric. {@code ·gc.count} becomes {@code gc.count}, the benchmark's own {@code
   * run·p0.99} becomes {@code p0.99}, and that of a group's member {@code offer:p0.99}. A name that
   * is taken gets a number.
   */
  static void put(Map<String, Metric> metrics, String benchmark, String written, Metric metric) {
    String name = withoutDot(written);
    Matcher percentile = PERCENTILE.matcher(written);
    if (percentile.matches() && name.equals(written)) {
      boolean own = benchmark.endsWith("." + percentile.group(1));
      name = (own ? "" : percentile.group(1) + ":") + percentile.group(2);
    }
    String free = name;
    for (int copy = metrics.size(); metrics.containsKey(free); copy++) {
      free = name + " #" + copy;
    }
    metrics.put(free.intern(), metric);
  }

  static String withoutDot(String written) {
    return LEADING_DOT.matcher(written).replaceFirst("");
  }
}
