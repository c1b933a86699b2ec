package org.thirring.bench.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What one JVM measured.
 *
 * @param entry the fork's result in JMH's own JSON
 */
public record Fork(Case job, JsonNode entry) {
  private static final Map<String, Double> SECONDS =
      Map.of(
          "ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0, "hr", 3600.0, "day", 86400.0);

  /** The mean time of one operation, whatever the mode and unit. */
  public double seconds() {
    return inSeconds(entry.path("primaryMetric").path("score"));
  }

  /** The same for each iteration; empty in sample mode, which keeps histograms instead. */
  double[] iterationSeconds() {
    JsonNode scores = entry.path("primaryMetric").path("rawData").path(0);
    return IntStream.range(0, scores.size()).mapToDouble(k -> inSeconds(scores.get(k))).toArray();
  }

  private double inSeconds(JsonNode value) {
    String unit = entry.path("primaryMetric").path("scoreUnit").asText();
    double score = value.asDouble(Double.NaN);
    return unit.startsWith("ops/")
        ? SECONDS.getOrDefault(unit.substring("ops/".length()), Double.NaN) / score
        : SECONDS.getOrDefault(unit.replace("/op", ""), Double.NaN) * score;
  }

  /** What the cases of one sweep have in common; 0 for a case that had its JVM to itself. */
  long sweep() {
    return entry.path(Sweep.KEY).asLong();
  }

  /** How many times as fast the last iteration was as the first; NaN where unknown. */
  double speedUp() {
    double[] times = iterationSeconds();
    return times.length == 0 ? Double.NaN : times[0] / times[times.length - 1];
  }

  /** A secondary metric, such as {@code gc.alloc.rate.norm}; NaN where there is none. */
  public double secondary(String name) {
    return entry.path("secondaryMetrics").path(name).path("score").asDouble(Double.NaN);
  }

  /** The metric in the first measured iteration. Profilers charge the tear-down to the last one. */
  public double secondaryAtFirst(String name) {
    JsonNode iterations = entry.path("secondaryMetrics").path(name).path("rawData").path(0);
    return iterations.path(0).asDouble(Double.NaN);
  }
}
