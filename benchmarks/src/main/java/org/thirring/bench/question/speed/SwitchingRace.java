package org.thirring.bench.question.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Pace;
import org.thirring.bench.question.plan.FixedUnit;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Threshold;
import org.thirring.reports.crossover.Crossover;

/** Measures a threshold, then races switching with it at other densities and in other forks. */
final class SwitchingRace implements Unit {
  private static final List<Double> SEARCH = List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.7);
  private static final Pace PACE = Heat.pace(12, 8);
  private static final Threshold GUESS = RatioOptions.of(Strategy.SWITCHING).threshold();

  private final Unit search;
  private final Unit race;

  SwitchingRace() {
    search =
        FixedUnit.of("search", SEARCH.stream().flatMap(at -> fixed(at).stream()).toList(), 2, PACE);
    List<Case> cases = new ArrayList<>();
    for (Matchup point : comparisons()) {
      cases.addAll(List.of(point.peers().get(0), point.ours(), point.peers().get(1)));
    }
    race = FixedUnit.of("race", cases, 3, PACE);
  }

  static List<Matchup> comparisons() {
    return IntStream.range(0, 10)
        .mapToObj(k -> (10 * k + 5) / 100.0)
        .map(
            density ->
                new Matchup("density " + density, fixed(density), step("switching", density)))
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
  public String group() {
    return id();
  }

  @Override
  public int forks() {
    return race.forks();
  }

  @Override
  public Pace pace() {
    return PACE;
  }

  @Override
  public Object jvm(Case job) {
    return id();
  }

  @Override
  public List<String> flags(Results done) {
    List<Crossover.Pair> pairs = new ArrayList<>();
    for (double density : SEARCH) {
      List<Measurement> both =
          fixed(density).stream().flatMap(job -> done.get(job).stream()).toList();
      if (both.size() == 2) {
        pairs.add(new Crossover.Pair(density, both.get(0).mean(), both.get(1).mean()));
      }
    }
    double crossover =
        pairs.isEmpty()
            ? GUESS.crossover()
            : Crossover.find(pairs, Crossover.Axis.LOGIT, 0)
                .map(Crossover::at)
                .orElse(Crossover.meanLogRatio(pairs) < 0 ? 1.0 : 0.0);
    return List.of("-D" + StepBenchmark.THRESHOLD + "=" + crossover + ":" + GUESS.band());
  }

  @Override
  public List<Case> next(Results done) {
    return search.next(done).isEmpty() ? race.next(done) : search.next(done);
  }
}
