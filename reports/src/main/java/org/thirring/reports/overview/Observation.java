package org.thirring.reports.overview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.thirring.reports.html.Point;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Metric;
import org.thirring.reports.results.ResultFile;
import org.thirring.reports.results.ResultKey;
import org.thirring.reports.statistics.Interval;

/**
 * A result with its coordinates: its parameters, and what else tells it from the others.
 *
 * @param source the file that it came from, where that is needed to tell it apart; otherwise empty
 */
record Observation(BenchmarkResult result, String source, Map<String, String> coordinates) {
  static final String CLASS = "class";
  static final String METHOD = "method";
  static final String THREADS = "threads";
  static final String FILE = "file";
  static final Set<String> BUILT_IN = Set.of(CLASS, METHOD, THREADS, FILE);

  static List<Observation> of(List<ResultFile> files) {
    Set<ResultKey> keys = new HashSet<>();
    boolean repeated = false;
    for (ResultFile file : files) {
      for (BenchmarkResult result : file.results()) {
        repeated |= !keys.add(result.key());
      }
    }
    List<Observation> all = new ArrayList<>();
    Map<List<Object>, Integer> copies = new HashMap<>();
    for (ResultFile file : files) {
      for (BenchmarkResult result : file.results()) {
        int copy = copies.merge(List.of(file.name(), result.key()), 1, Integer::sum);
        all.add(of(result, repeated ? file.name() + (copy == 1 ? "" : " #" + copy) : ""));
      }
    }
    return all;
  }

  private static Observation of(BenchmarkResult result, String source) {
    ResultKey key = result.key();
    int dot = key.benchmark().lastIndexOf('.');
    Map<String, String> coordinates = new LinkedHashMap<>();
    coordinates.put(CLASS, key.benchmark().substring(0, Math.max(0, dot)));
    coordinates.put(METHOD, key.benchmark().substring(dot + 1));
    key.params()
        .forEach(
            (name, value) -> coordinates.put(BUILT_IN.contains(name) ? "@" + name : name, value));
    coordinates.put(THREADS, String.valueOf(Math.max(1, key.threads())));
    coordinates.put(FILE, source);
    return new Observation(result, source, coordinates);
  }

  /** Empty where the result has no such parameter. */
  String at(String dimension) {
    return coordinates.getOrDefault(dimension, "");
  }

  /** The benchmark with its parameters, and with its file where that tells it apart. */
  String label() {
    return result.key().label() + (source.isEmpty() ? "" : " in " + source);
  }

  /** Each fork's mean as seconds per operation. A rare cost counts, as it does in JMH's score. */
  double[] forkTimes() {
    return result.primary().forks().stream()
        .mapToDouble(fork -> result.secondsPerOp(Arrays.stream(fork).sum() / fork.length))
        .filter(Observation::isTime)
        .toArray();
  }

  /** JMH's score in seconds, once for each fork and with that fork's deviation from the others. */
  double[] times() {
    double score = result.secondsPerOp();
    double[] forks = forkTimes();
    if (!isTime(score) || forks.length == 0) {
      return isTime(score) ? new double[] {score} : new double[0];
    }
    double centre = Interval.ofGeometricMean(forks).value();
    return Arrays.stream(forks)
        .map(time -> time / centre * score)
        .filter(Observation::isTime)
        .toArray();
  }

  /** JMH's score in seconds, with the 95% interval over forks; with one fork, with JMH's error. */
  Point time() {
    double[] times = times();
    Metric primary = result.primary();
    double one = Double.NaN;
    double other = Double.NaN;
    if (times.length > 1) {
      Interval scatter = Interval.ofGeometricMean(times);
      one = scatter.low();
      other = scatter.high();
    } else if (primary.error() < primary.score()) {
      one = result.secondsPerOp(primary.score() - primary.error());
      other = result.secondsPerOp(primary.score() + primary.error());
    }
    return Point.of(0, result.secondsPerOp(), Math.min(one, other), Math.max(one, other))
        .withNote("JMH's score: " + Numbers.score(primary.score()) + " " + primary.unit());
  }

  /** Bytes per operation; NaN where they were not measured. */
  Point bytes() {
    return Point.of(0, result.allocation().map(Metric::score).orElse(Double.NaN));
  }

  private static boolean isTime(double seconds) {
    return seconds > 1e-100 && seconds < 1e100;
  }
}
