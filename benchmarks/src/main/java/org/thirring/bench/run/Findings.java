package org.thirring.bench.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.reports.io.Numbers;

/** What the step benchmarks of a run say. */
final class Findings {
  static final List<String> HEADER =
      List.of(
          "lattice", "backend", "workload", "threshold", "95% interval", "band", "switch", "step");

  private static final double WARMING = 1.25;

  private final Results results;
  private final Map<ThresholdSearch, ThresholdEntry> answers = new LinkedHashMap<>();

  Findings(Results results) {
    this.results = results;
    // Taken from the results, since a merge may lack the jar of a backend that was measured.
    List<String> backends =
        results.matching(Case.of(StepBenchmark.class, "step")).stream()
            .map(found -> found.job().params().getOrDefault("backend", "none"))
            .filter(name -> !name.equals("none"))
            .distinct()
            .sorted()
            .toList();
    for (ThresholdSearch search : ThresholdStage.searches(results.settings(), backends)) {
      search.entry(results).ifPresent(entry -> answers.put(search, entry));
    }
  }

  Results results() {
    return results;
  }

  /** The searches that have an answer. */
  Map<ThresholdSearch, ThresholdEntry> answers() {
    return answers;
  }

  List<ThresholdEntry> entries() {
    return List.copyOf(answers.values());
  }

  List<Geometry> geometries() {
    return answers.keySet().stream().map(search -> search.contest().geometry()).distinct().toList();
  }

  /** The cases whose density was chosen during the run. */
  List<Case> adaptiveCases() {
    return results.all().stream()
        .map(Measurement::job)
        .filter(job -> answers.keySet().stream().anyMatch(search -> search.chose(job)))
        .toList();
  }

  /** The better dense strategy's seconds per step at a density; NaN where there is none. */
  double bestStep(Contest contest, double density) {
    return Stream.of(Contest.PROPAGATOR, Contest.FREE_SITE)
        .flatMap(name -> results.get(contest.step(name, density)).stream())
        .mapToDouble(Measurement::mean)
        .min()
        .orElse(Double.NaN);
  }

  /** The geometric mean of that over the grid, which all backends share. */
  double typicalStep(ThresholdSearch search) {
    return Math.exp(
        search.grid().stream()
            .mapToDouble(density -> Math.log(bestStep(search.contest(), density)))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }

  /** The searches on a lattice, fastest first. */
  List<ThresholdSearch> ranking(Geometry geometry) {
    return answers.keySet().stream()
        .filter(search -> search.contest().geometry().equals(geometry))
        .sorted(Comparator.comparingDouble(this::typicalStep))
        .toList();
  }

  /** The fastest search on the largest lattice. */
  Optional<ThresholdSearch> champion() {
    return geometries().stream()
        .max(Comparator.comparingInt(Geometry::sites))
        .map(geometry -> ranking(geometry).get(0));
  }

  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    answers.forEach(
        (search, entry) ->
            rows.add(
                List.of(
                    entry.geometry().label(),
                    entry.backend(),
                    entry.workload(),
                    entry.crossover() == null
                        ? entry.winner() + " wins"
                        : density(entry.crossover()),
                    entry.low() == null
                        ? "no crossing"
                        : density(entry.low()) + " to " + density(entry.high()),
                    density(entry.band()),
                    entry.switchSeconds() == null ? "-" : Numbers.time(entry.switchSeconds()),
                    Numbers.time(typicalStep(search)))));
    return rows;
  }

  /** Anything unusual about single thresholds. */
  List<String> notes() {
    Set<String> notes = new LinkedHashSet<>();
    for (ThresholdEntry entry : answers.values()) {
      String note = entry.note();
      if (note != null) {
        boolean shared = answers.values().stream().allMatch(other -> note.equals(other.note()));
        notes.add((shared ? "Note" : entry.label()) + ": " + note + ".");
      }
    }
    return List.copyOf(notes);
  }

  /** Whether the typical step case ran a quarter faster in its last iteration than in its first. */
  boolean stillWarming() {
    double[] gains =
        results.matching(Case.of(StepBenchmark.class, "step")).stream()
            .flatMap(found -> found.forks().stream())
            .mapToDouble(Fork::speedUp)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return gains.length > 0 && gains[gains.length / 2] > WARMING;
  }

  /** The fastest backend on each lattice, and where {@code segment} stands. */
  List<String> conclusions() {
    List<String> lines = new ArrayList<>();
    geometries().forEach(geometry -> lines.add(fastest(geometry)));
    segmentVerdict().ifPresent(lines::add);
    if (!geometries().stream().allMatch(Geometry::onRing)) {
      lines.add("The segment strategy exists only on the ring, so other lattices need these two.");
    }
    return lines;
  }

  private String fastest(Geometry geometry) {
    List<ThresholdSearch> ranking = ranking(geometry);
    ThresholdSearch best = ranking.get(0);
    String name = best.contest().backend() + " (" + best.contest().workload() + ")";
    return ranking.stream()
        .filter(other -> !other.contest().backend().equals(best.contest().backend()))
        .findFirst()
        .map(
            next ->
                String.format(
                    Locale.ROOT,
                    "Fastest backend on %s: %s, %.2f times as fast as %s (%s).",
                    geometry.label(),
                    name,
                    typicalStep(next) / typicalStep(best),
                    next.contest().backend(),
                    next.contest().workload()))
        .orElse("Only one backend was measured on " + geometry.label() + ": " + name + ".");
  }

  private Optional<String> segmentVerdict() {
    List<Double> gains = new ArrayList<>();
    for (Geometry geometry : geometries()) {
      Contest.segment(geometry, results.settings())
          .curve(Contest.SEGMENT, results)
          .forEach(
              (density, segment) ->
                  ranking(geometry).stream()
                      .mapToDouble(search -> bestStep(search.contest(), density))
                      .filter(Double::isFinite)
                      .min()
                      .ifPresent(dense -> gains.add(dense / segment.mean())));
    }
    if (gains.isEmpty()) {
      return Optional.empty();
    }
    String least = Numbers.significant(Collections.min(gains), 2);
    String most = Numbers.significant(Collections.max(gains), 2);
    String range = least.equals(most) ? least : least + " to " + most;
    return Optional.of(
        Collections.min(gains) > 1
            ? "On the ring, use segment: it beats both, "
                + range
                + " times as fast as the best of them."
            : "On the ring, segment ran " + range + " times as fast as the best dense strategy.");
  }

  private static String density(@Nullable Double value) {
    return value == null ? "-" : String.format(Locale.ROOT, "%.3f", value);
  }
}
