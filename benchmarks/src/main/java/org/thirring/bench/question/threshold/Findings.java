package org.thirring.bench.question.threshold;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.input.thresholds.Recommendation;
import org.thirring.bench.input.thresholds.ThresholdEntry;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.sparse.SparseQuestion;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.statistics.Interval;

/** What the step benchmarks of a run say. */
final class Findings {
  static final List<String> HEADER =
      List.of(
          "lattice",
          "backend",
          "workload",
          "threshold",
          "95% interval",
          "band",
          "step",
          "over tuned's");

  private final Results results;
  private final Map<ThresholdSearch, ThresholdEntry> answers = new LinkedHashMap<>();

  /** A backend's time for a step over tuned's, with its 95% interval. */
  record BackendRatio(
      String lattice,
      int sites,
      String workload,
      String backend,
      double ratio,
      double low,
      double high) {}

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
    for (ThresholdSearch search : ThresholdQuestion.searches(results.settings(), backends)) {
      search.entry(results).ifPresent(entry -> answers.put(search, entry));
    }
  }

  Results results() {
    return results;
  }

  List<ThresholdEntry> entries() {
    return List.copyOf(answers.values());
  }

  ThresholdEntry entry(ThresholdSearch search) {
    return Objects.requireNonNull(answers.get(search));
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

  /** At each density of the grid, the faster of the dense strategies, or the slower. */
  List<Measurement> steps(ThresholdSearch search, boolean faster) {
    Comparator<Measurement> time = Comparator.comparingDouble(Measurement::mean);
    return search.grid().stream()
        .flatMap(
            density ->
                Contest.DENSE.stream()
                    .flatMap(name -> results.get(search.contest().step(name, density)).stream())
                    .min(faster ? time : time.reversed())
                    .stream())
        .toList();
  }

  /** The geometric mean over the grid of the faster strategy's step. */
  double typicalStep(ThresholdSearch search) {
    return Interval.ofGeometricMean(
            steps(search, true).stream().mapToDouble(Measurement::mean).toArray())
        .value();
  }

  /** The searches on a lattice, fastest first. */
  List<ThresholdSearch> ranking(Geometry geometry) {
    return answers.keySet().stream()
        .filter(search -> search.contest().geometry().equals(geometry))
        .sorted(Comparator.comparingDouble(this::typicalStep))
        .toList();
  }

  /** The fastest search on the largest lattice that had a choice of backends, if any had. */
  Optional<ThresholdSearch> champion() {
    return geometries().stream()
        .max(
            Comparator.comparingLong(
                    (Geometry on) ->
                        ranking(on).stream()
                            .map(search -> search.contest().backend())
                            .distinct()
                            .count())
                .thenComparingInt(Geometry::sites))
        .map(geometry -> ranking(geometry).get(0));
  }

  List<BackendRatio> backendRatios() {
    List<BackendRatio> ratios = new ArrayList<>();
    answers.forEach(
        (search, at) ->
            overTuned(search)
                .ifPresent(
                    found ->
                        ratios.add(
                            new BackendRatio(
                                at.lattice(),
                                at.sites(),
                                at.workload(),
                                at.backend(),
                                found.value(),
                                found.low(),
                                found.high()))));
    return ratios;
  }

  /** At each density of the grid, on the strategy that is the faster one for tuned. */
  private Optional<Interval> overTuned(ThresholdSearch search) {
    Contest own = search.contest();
    return ranking(own.geometry()).stream()
        .filter(other -> other != search && other.contest().workload().equals(own.workload()))
        .filter(other -> other.contest().backend().equals(ThresholdQuestion.TUNED))
        .findFirst()
        .flatMap(tuned -> ratio(steps(tuned, true), job -> job.with("backend", own.backend())));
  }

  /** The time of the cases that correspond to some measurements, over theirs. */
  private Optional<Interval> ratio(List<Measurement> below, UnaryOperator<Case> other) {
    List<Measurement> above =
        below.stream().flatMap(found -> results.get(other.apply(found.job())).stream()).toList();
    return above.size() < below.size() ? Optional.empty() : Measurement.ratio(above, below);
  }

  List<Recommendation> recommendations() {
    return Stream.concat(
            SparseQuestion.recommendations(results).stream(),
            geometries().stream().map(this::recommendation))
        .toList();
  }

  private Recommendation recommendation(Geometry on) {
    ThresholdSearch best = ranking(on).get(0);
    if (on.onRing()) {
      Contest table = Contest.segment(on, results.settings());
      Double gain =
          ratio(
                  steps(best, true),
                  job -> table.step(Contest.SEGMENT, Double.parseDouble(job.param("density"))))
              .map(slowness -> 1 / slowness.value())
              .orElse(null);
      if (gain == null || gain > 1) {
        return new Recommendation(
            on.lattice(),
            on.sites(),
            Contest.SEGMENT,
            null,
            null,
            null,
            gain,
            gain == null ? null : "the best dense strategy",
            null);
      }
    }
    ThresholdEntry entry = entry(best);
    Double gain =
        on.singular()
            ? null
            : Measurement.ratio(steps(best, false), steps(best, true))
                .map(Interval::value)
                .orElse(null);
    return new Recommendation(
        on.lattice(),
        on.sites(),
        Objects.requireNonNullElse(entry.winner(), Contest.SWITCHING),
        entry.backend(),
        entry.workload(),
        entry.winner() == null ? entry.threshold() : null,
        gain,
        gain == null ? null : "the slower of propagator and free-site",
        SparseQuestion.range(results, on.lattice(), entry.backend()));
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
                        : Numbers.density(entry.crossover()),
                    entry.low() == null || entry.high() == null
                        ? "no crossing"
                        : Numbers.range(entry.low(), entry.high(), Numbers::density),
                    entry.band() == null ? "-" : Numbers.density(entry.band()),
                    Numbers.time(typicalStep(search)),
                    overTuned(search).map(Measurement::text).orElse("-"))));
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
}
