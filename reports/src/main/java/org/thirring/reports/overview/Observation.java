package org.thirring.reports.overview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.distribution.TDistribution;
import org.thirring.reports.html.Point;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.ResultFile;
import org.thirring.reports.results.ResultKey;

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

  /** Seconds per operation of each fork, or of the score where the file has no forks. */
  double[] times() {
    double[] forks = result.forkSeconds();
    return Arrays.stream(forks.length > 0 ? forks : new double[] {result.secondsPerOp()})
        .filter(time -> time > 1e-100 && time < 1e100)
        .toArray();
  }

  /** The forks' geometric mean with its 95% interval; with one fork, JMH's score and error. */
  Point point(double x) {
    double[] logs = Arrays.stream(times()).map(Math::log).toArray();
    if (logs.length >= 2) {
      double mean = Arrays.stream(logs).sum() / logs.length;
      double half =
          TDistribution.of(logs.length - 1).inverseSurvivalProbability(0.025)
              * StandardDeviation.of(logs).getAsDouble()
              / Math.sqrt(logs.length);
      return Point.of(x, Math.exp(mean), Math.exp(mean - half), Math.exp(mean + half));
    }
    double score = result.primary().score();
    double error = result.primary().error();
    if (!(error < score)) {
      return Point.of(x, result.secondsPerOp());
    }
    double one = result.secondsPerOp(score - error);
    double other = result.secondsPerOp(score + error);
    return Point.of(x, result.secondsPerOp(), Math.min(one, other), Math.max(one, other));
  }
}
