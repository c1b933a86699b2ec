package org.thirring.bench.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.bench.run.Results;
import org.thirring.bench.run.Timing;
import org.thirring.bench.run.Unit;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Threshold;
import org.thirring.reports.crossover.Crossover;

/** Measures a threshold, then races switching with it at other densities and in other forks. */
final class SwitchingRace implements Unit {
  private static final List<Double> SEARCH = List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.7);
  private static final Timing TIMING = Timing.of(1, 24, 8);
  private static final Threshold GUESS = RatioOptions.of(Strategy.SWITCHING).threshold();

  private final Unit search;
  private final Unit race;
  private double crossover = GUESS.crossover();

  SwitchingRace() {
    search =
        Unit.sweep("search", SEARCH.stream().flatMap(at -> fixed(at).stream()).toList(), 2, TIMING);
    List<Case> cases = new ArrayList<>();
    for (Comparison point : comparisons()) {
      cases.addAll(List.of(point.peers().get(0), point.ours(), point.peers().get(1)));
    }
    race = Unit.sweep("race", cases, 5, TIMING);
  }

  static List<Comparison> comparisons() {
    return IntStream.range(0, 10)
        .mapToObj(k -> (10 * k + 5) / 100.0)
        .map(
            density ->
                new Comparison("density " + density, fixed(density), step("switching", density)))
        .toList();
  }

  private static List<Case> fixed(double density) {
    return List.of(step(Targets.PROPAGATOR, density), step(Targets.FREE_SITE, density));
  }

  private static Case step(String strategy, double density) {
    return Case.of(StepBenchmark.class, "step")
        .with("strategy", strategy)
        .with("backend", Targets.TUNED)
        .with("workload", "update")
        .with("lattice", "ring")
        .with("sites", 256)
        .with("density", density)
        .with("mass", 1.0)
        .with("mu", 0.0);
  }

  @Override
  public String id() {
    return "speed: switching";
  }

  @Override
  public List<Case> cases() {
    List<Case> cases = new ArrayList<>(search.cases());
    cases.addAll(race.cases());
    return cases;
  }

  @Override
  public boolean sweeps() {
    return true;
  }

  @Override
  public Timing timing(Case job) {
    return TIMING.withJvmArgs(
        "-D" + StepBenchmark.THRESHOLD + "=" + crossover + "," + GUESS.band());
  }

  @Override
  public List<Case> next(Results done) {
    List<Case> searching = search.next(done);
    if (!searching.isEmpty()) {
      return searching;
    }
    List<Crossover.Pair> pairs = new ArrayList<>();
    for (double density : SEARCH) {
      double[] seconds =
          fixed(density).stream().mapToDouble(job -> done.get(job).orElseThrow().mean()).toArray();
      pairs.add(new Crossover.Pair(density, seconds[0], seconds[1]));
    }
    crossover =
        Crossover.find(pairs, Crossover.Axis.LOGIT, 0)
            .map(Crossover::at)
            .orElse(Crossover.meanLogRatio(pairs) < 0 ? 1.0 : 0.0);
    return race.next(done);
  }

  @Override
  public double seconds() {
    return search.seconds() + race.seconds();
  }
}
