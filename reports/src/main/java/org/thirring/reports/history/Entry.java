package org.thirring.reports.history;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Metric;
import org.thirring.reports.results.ResultFile;
import org.thirring.reports.results.ResultKey;

/**
 * One run of one commit on one machine, as the store keeps it. Version 1 had no base, bytes or
 * ratios, and reads as it is.
 *
 * @param machine the name by which runs are kept apart
 * @param hardware a description for people
 * @param jvm the JVM that ran the benchmarks; empty if unknown
 * @param base the commit that the ratios refer to; null for a run without pairs
 * @param added when the entry was made, in ISO 8601
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Entry(
    int formatVersion,
    String machine,
    String hardware,
    String jvm,
    Commit commit,
    @Nullable Commit base,
    String added,
    List<Time> results) {
  static final int FORMAT_VERSION = 2;

  /**
   * A benchmark's seconds per operation: the geometric mean over its forks.
   *
   * @param bytes allocated per operation, where that was measured
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Time(
      String benchmark,
      Map<String, String> params,
      String mode,
      int threads,
      double seconds,
      @Nullable Double bytes,
      @Nullable Ratio ratio) {
    /** Needs a name, a mode and a positive time. */
    public Time {
      if (benchmark == null || benchmark.isEmpty() || mode == null || !isTime(seconds)) {
        throw new BadInputException("a result needs a benchmark, a mode and positive seconds");
      }
      params = params == null ? Map.of() : new TreeMap<>(params);
      threads = Math.max(1, threads);
      bytes = bytes != null && bytes >= 0 && Double.isFinite(bytes) ? bytes : null;
    }

    ResultKey key() {
      return new ResultKey(benchmark, params, mode, threads);
    }
  }

  /**
   * This commit's time over the base's, from pairs of forks.
   *
   * @param slowdown the geometric mean over the pairs
   * @param scatter the standard deviation of their logarithms
   */
  public record Ratio(double slowdown, double scatter, int pairs) {
    /** Needs two pairs. */
    public Ratio {
      if (!isTime(slowdown) || !(scatter >= 0 && Double.isFinite(scatter)) || pairs < 2) {
        throw new BadInputException("a ratio needs a slowdown, a scatter and at least two pairs");
      }
    }
  }

  /** Needs a machine, a commit and a result. */
  public Entry {
    if (machine == null || machine.isBlank() || commit == null || added == null) {
      throw new BadInputException("an entry needs a machine, a commit and the time of adding");
    }
    if (results == null || results.isEmpty()) {
      throw new BadInputException("an entry needs a result");
    }
    if (base != null && base.id().equals(commit.id())) {
      throw new BadInputException(
          "both sides of this run are "
              + commit.label()
              + "; gate against an earlier commit, or name the new side with --label");
    }
    hardware = Objects.requireNonNullElse(hardware, "");
    jvm = Objects.requireNonNullElse(jvm, "");
    added = Instant.parse(added).toString();
    results = List.copyOf(results);
  }

  /** The entry for a result file. It leaves out results whose score is not a time or a rate. */
  public static Entry of(ResultFile file, Commit commit, String machine, String hardware) {
    List<Time> times = new ArrayList<>();
    String jvm = "";
    for (BenchmarkResult result : file.results()) {
      double seconds =
          Math.exp(
              Arrays.stream(result.forkSeconds())
                  .map(Math::log)
                  .average()
                  .orElse(Math.log(result.secondsPerOp())));
      if (isTime(seconds)) {
        ResultKey key = result.key();
        Double bytes = result.allocation().map(Metric::score).orElse(null);
        times.add(
            new Time(
                key.benchmark(), key.params(), key.mode(), key.threads(), seconds, bytes, null));
        jvm = (result.setup().vmName() + " " + result.setup().jdkVersion()).strip();
      }
    }
    if (times.isEmpty()) {
      throw new BadInputException(file.name() + ": no result has a positive time or rate");
    }
    return new Entry(
        FORMAT_VERSION, machine, hardware, jvm, commit, null, Instant.now().toString(), times);
  }

  private static boolean isTime(double seconds) {
    return seconds > 1e-100 && seconds < 1e100;
  }
}
