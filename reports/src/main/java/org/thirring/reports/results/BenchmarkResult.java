package org.thirring.reports.results;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * One entry of a JMH result file.
 *
 * @param secondary by name, without the {@code ·} that some versions of JMH put in front
 */
public record BenchmarkResult(
    ResultKey key, Metric primary, Map<String, Metric> secondary, Setup setup) {
  /** The secondary metric that {@code -prof gc} gives in bytes per operation. */
  public static final String ALLOCATION = "gc.alloc.rate.norm";

  /** Copies the secondary metrics. */
  public BenchmarkResult {
    secondary =
        secondary.isEmpty()
            ? Map.of()
            : Collections.unmodifiableMap(new LinkedHashMap<>(secondary));
  }

  /** The score as seconds per operation, whatever the mode; NaN for an unknown unit. */
  public double secondsPerOp() {
    return secondsPerOp(primary.score());
  }

  /**
   * A value in the primary unit as seconds per operation. JMH sums throughput over the threads and
   * averages time over them, so this is the time that one thread takes for one operation.
   */
  public double secondsPerOp(double value) {
    int threads = primary.unit().startsWith("ops/") ? Math.max(1, key.threads()) : 1;
    return threads * TimeUnits.secondsPerOp(value, primary.unit());
  }

  /** Each fork's median as seconds per operation; empty where the file has no data on forks. */
  public double[] forkSeconds() {
    return Arrays.stream(primary.forkMedians()).map(this::secondsPerOp).toArray();
  }

  /** Bytes per operation, where they were measured. */
  public Optional<Metric> allocation() {
    return Optional.ofNullable(secondary.get(ALLOCATION));
  }
}
