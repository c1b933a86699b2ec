package org.thirring.reports.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Metric;
import org.thirring.reports.results.Names;
import org.thirring.reports.results.ResultFile;
import org.thirring.reports.results.ResultKey;

/** Finds each new result's counterpart in the base, in time linear in their number. */
final class Pairing {
  /** From the full identity down to what a text table, or a run in another mode, still shares. */
  private static final List<UnaryOperator<ResultKey>> VIEWS =
      List.of(
          key -> key,
          key -> new ResultKey(key.benchmark(), key.params(), key.mode(), 0),
          key -> new ResultKey(key.shortName(), key.params(), key.mode(), 0),
          key -> new ResultKey(key.benchmark(), key.params(), kind(key), key.threads()),
          key -> new ResultKey(key.shortName(), key.params(), kind(key), 0));

  private final Map<ResultKey, BenchmarkResult> unmatched;
  private final Map<ResultKey, BenchmarkResult> next;
  private final Map<ResultKey, BenchmarkResult> counterparts = new HashMap<>();

  Pairing(ResultFile base, ResultFile next, List<String> warnings) {
    unmatched = distinct(base, warnings);
    this.next = distinct(next, warnings);
    VIEWS.forEach(this::match);
  }

  Collection<BenchmarkResult> next() {
    return next.values();
  }

  Collection<BenchmarkResult> onlyInBase() {
    return unmatched.values();
  }

  Optional<BenchmarkResult> baseOf(BenchmarkResult result) {
    return Optional.ofNullable(counterparts.get(result.key()));
  }

  /** The result with its counterpart's threads, if it does not state its own. */
  static BenchmarkResult withThreadsOf(BenchmarkResult result, BenchmarkResult other) {
    ResultKey key = result.key();
    return key.threads() > 0
        ? result
        : new BenchmarkResult(
            new ResultKey(key.benchmark(), key.params(), key.mode(), other.key().threads()),
            result.primary(),
            result.secondary(),
            result.setup());
  }

  /** One result with the forks of all; they have one key and one unit. */
  static BenchmarkResult pooled(List<BenchmarkResult> runs) {
    BenchmarkResult first = runs.get(0);
    List<Metric> bytes = runs.stream().flatMap(run -> run.allocation().stream()).toList();
    return new BenchmarkResult(
        first.key(),
        pool(runs.stream().map(BenchmarkResult::primary).toList()),
        bytes.isEmpty() ? Map.of() : Map.of(BenchmarkResult.ALLOCATION, pool(bytes)),
        first.setup());
  }

  private static Metric pool(List<Metric> metrics) {
    return Metric.of(
        metrics.get(0).unit(), metrics.stream().flatMap(each -> each.forks().stream()).toList());
  }

  private void match(UnaryOperator<ResultKey> view) {
    Map<ResultKey, List<ResultKey>> before =
        unmatched.keySet().stream().collect(Collectors.groupingBy(view));
    next.keySet().stream()
        .filter(key -> !counterparts.containsKey(key))
        .collect(Collectors.groupingBy(view))
        .forEach(
            (seen, keys) -> {
              List<ResultKey> found = before.getOrDefault(seen, List.of());
              if (keys.size() == 1 && found.size() == 1 && fit(found.get(0), keys.get(0))) {
                counterparts.put(keys.get(0), unmatched.remove(found.get(0)));
              }
            });
  }

  private static boolean fit(ResultKey one, ResultKey other) {
    if (one.equals(other)) {
      return true;
    }
    return (one.threads() == other.threads() || one.threads() == 0 || other.threads() == 0)
        && (Names.abbreviates(one.benchmark(), other.benchmark())
            || Names.abbreviates(other.benchmark(), one.benchmark()));
  }

  /** Sampling and single shots add costs of their own, so they compare only with themselves. */
  private static String kind(ResultKey key) {
    return key.mode().equals("thrpt") ? "avgt" : key.mode();
  }

  private static Map<ResultKey, BenchmarkResult> distinct(ResultFile file, List<String> warnings) {
    Map<ResultKey, List<BenchmarkResult>> runs = new LinkedHashMap<>();
    for (BenchmarkResult result : file.results()) {
      runs.computeIfAbsent(result.key(), key -> new ArrayList<>(1)).add(result);
    }
    Map<ResultKey, BenchmarkResult> distinct = new LinkedHashMap<>();
    Map<Boolean, String> repeats = new TreeMap<>();
    runs.forEach(
        (key, all) -> {
          BenchmarkResult last = all.get(all.size() - 1);
          boolean poolable = all.size() > 1 && all.stream().allMatch(run -> poolable(run, last));
          distinct.put(key, poolable ? pooled(all) : last);
          if (all.size() > 1) {
            String action = poolable ? "their forks are pooled" : "the last of each is used";
            repeats.putIfAbsent(
                poolable, file.name() + " repeats results, such as " + key.label() + "; " + action);
          }
        });
    warnings.addAll(repeats.values());
    return distinct;
  }

  private static boolean poolable(BenchmarkResult run, BenchmarkResult last) {
    return !run.primary().forks().isEmpty()
        && run.primary().unit().equals(last.primary().unit())
        && run.setup().differences(last.setup()).isEmpty()
        // A copy of the same entry is no further evidence.
        && (run.equals(last)
            || !Arrays.deepEquals(
                run.primary().forks().toArray(), last.primary().forks().toArray()));
  }
}
