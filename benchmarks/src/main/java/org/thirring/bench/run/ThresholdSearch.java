package org.thirring.bench.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.core.ratio.Threshold;
import org.thirring.reports.crossover.Crossover;

/**
 * Finds one threshold: a coarse grid of densities, pairs of forks on both sides of the crossing,
 * the cost of a switch there, and last the switching strategy itself.
 */
final class ThresholdSearch implements Unit {
  private static final int GRID = 40;
  private static final double STRADDLE = 0.04;
  private static final double REACH = 0.12;
  private static final double SHARP = 0.015;
  private static final int MOST_ROUNDS = 6;
  private static final List<String> STRATEGIES = List.of(Contest.PROPAGATOR, Contest.FREE_SITE);

  private final Contest contest;
  private final Effort effort;
  private final Timing timing;

  /**
   * How much a search measures.
   *
   * @param grid the densities that it starts with
   * @param ownDensities whether it may choose further ones
   * @param forks of each case of the grid, and of each case in a round
   * @param rounds near the crossing, whatever the time; none fixes the cases in advance
   * @param switching the densities at which to time the switching strategy
   */
  record Effort(
      List<Double> grid,
      boolean ownDensities,
      int forks,
      int rounds,
      boolean switchCost,
      List<Double> switching) {}

  ThresholdSearch(Contest contest, Effort effort, Timing timing) {
    this.contest = contest;
    this.effort = effort;
    this.timing = timing;
  }

  Contest contest() {
    return contest;
  }

  List<Double> grid() {
    return effort.grid();
  }

  /** Instead of a search, just the grid for those of the strategies that use a backend. */
  Unit gridOf(List<String> strategies) {
    List<Case> cases = new ArrayList<>();
    for (double density : effort.grid()) {
      strategies.stream()
          .filter(name -> !name.equals(Contest.SEGMENT))
          .forEach(name -> cases.add(contest.step(name, density)));
    }
    return Unit.fixed(id(), cases, effort.forks(), timing);
  }

  @Override
  public String id() {
    return "threshold: " + contest.label();
  }

  @Override
  public List<Case> cases() {
    return effort.grid().stream()
        .flatMap(density -> strategies().stream().map(name -> contest.step(name, density)))
        .toList();
  }

  @Override
  public Timing timing(Case job) {
    return timing;
  }

  /** As {@link #timing(Case)}, but the switching strategy also gets the threshold found so far. */
  Timing timing(Case job, Results done) {
    if (!Contest.SWITCHING.equals(job.params().get("strategy"))) {
      return timing;
    }
    Threshold found = entry(done).orElseThrow().threshold();
    return timing.withJvmArgs(
        "-D" + StepBenchmark.THRESHOLD + "=" + found.crossover() + "," + found.band());
  }

  @Override
  public double seconds() {
    int later = 4 * effort.rounds() + (effort.switchCost() ? 1 : 0) + effort.switching().size();
    return timing.seconds() * effort.forks() * (cases().size() + (singular() ? 0 : later));
  }

  @Override
  public List<Case> next(Results done) {
    List<Case> due = unpaired(done);
    for (int fork = 1; due.isEmpty() && fork <= effort.forks(); fork++) {
      due = upTo(fork, effort.grid(), done);
    }
    if (!due.isEmpty() || singular() || pairs(done).isEmpty()) {
      return due;
    }
    if (crossover(done).isEmpty() && effort.ownDensities() && effort.rounds() > 0) {
      boolean freeSiteWins = Crossover.meanLogRatio(pairs(done)) > 0;
      due = upTo(effort.forks(), List.of(onGrid(freeSiteWins ? 0 : 1)), done);
    }
    if (due.isEmpty() && rounds(done) < effort.rounds()) {
      due = round(done);
    }
    return due.isEmpty() ? afterCrossing(done) : due;
  }

  /** One more round near the crossing, unless the answer is sharp enough. */
  List<Case> refinement(Results done) {
    boolean enough =
        effort.rounds() == 0
            || rounds(done) >= MOST_ROUNDS
            || (rounds(done) >= 2 && doubt(done) < SHARP);
    return enough ? List.of() : round(done);
  }

  /** The width of the interval. */
  double doubt(Results done) {
    return crossover(done).map(found -> found.high() - found.low()).orElse(0.0);
  }

  /** Whether the choice of this case depended on earlier timings, and may differ between runs. */
  boolean chose(Case job) {
    return effort.rounds() > 0
        && !cases().contains(job)
        && !Contest.SWITCHING.equals(job.params().get("strategy"))
        && job.params().entrySet().containsAll(contest.switches().params().entrySet());
  }

  /** The answer so far; empty until the grid is complete. */
  Optional<ThresholdEntry> entry(Results done) {
    int forks =
        STRATEGIES.stream()
            .flatMap(name -> done.matching(contest.steps(name)).stream())
            .mapToInt(found -> found.forks().size())
            .sum();
    if (forks == 0 || !upTo(1, effort.grid(), done).isEmpty()) {
      return Optional.empty();
    }
    Geometry on = contest.geometry();
    Optional<Crossover> crossing = crossover(done);
    Optional<Measurement> switches = done.matching(contest.switches()).stream().findFirst();
    boolean propagatorWins = Crossover.meanLogRatio(pairs(done)) < 0;
    String winner = propagatorWins ? Contest.PROPAGATOR : Contest.FREE_SITE;
    return Optional.of(
        new ThresholdEntry(
            on.lattice(),
            on.sites(),
            contest.backend(),
            contest.workload(),
            crossing.map(found -> rounded(found.at())).orElse(null),
            crossing.map(found -> rounded(found.low())).orElse(null),
            crossing.map(found -> rounded(found.high())).orElse(null),
            crossing.isPresent() ? null : winner,
            crossing.flatMap(found -> switches.map(cost -> band(found, cost, done))).orElse(null),
            switches.map(Measurement::mean).orElse(null),
            forks,
            note(done)));
  }

  private @Nullable String note(Results done) {
    if (singular()) {
      return "the matrix is singular, which rules out propagator";
    }
    Optional<Crossover> crossing = crossover(done);
    if (crossing.isPresent()) {
      return crossing.get().several() ? "the curves cross more than once" : null;
    }
    List<Crossover.Pair> pairs = pairs(done);
    boolean clean = pairs.stream().map(pair -> pair.first() < pair.second()).distinct().count() == 1;
    return String.format(
        Locale.ROOT,
        "%s at the densities measured, %s to %s",
        clean ? "faster in every pair of forks" : "faster on average, but not in every pair of forks,",
        pairs.get(0).x(),
        pairs.get(pairs.size() - 1).x());
  }

  private double band(Crossover crossing, Measurement switches, Results done) {
    double stepSeconds =
        Collections.min(
                pairs(done), Comparator.comparingDouble(pair -> Math.abs(pair.x() - crossing.at())))
            .second();
    return rounded(
        Hysteresis.band(contest.geometry().sites(), switches.mean(), stepSeconds * crossing.slope()));
  }

  /** Only a crossing with the occupied sites ahead at low density is a threshold. */
  private Optional<Crossover> crossover(Results done) {
    return Crossover.find(pairs(done), Crossover.Axis.LOGIT, REACH).filter(Crossover::firstWinsBelow);
  }

  /** In order of density. The forks of a pair ran one straight after the other. */
  private List<Crossover.Pair> pairs(Results done) {
    List<Crossover.Pair> pairs = new ArrayList<>();
    Map<Double, Measurement> freeSite = contest.curve(Contest.FREE_SITE, done);
    for (Map.Entry<Double, Measurement> point : contest.curve(Contest.PROPAGATOR, done).entrySet()) {
      Measurement other = freeSite.get(point.getKey());
      double[] first = point.getValue().seconds();
      double[] second = other == null ? new double[0] : other.seconds();
      for (int i = 0; i < Math.min(first.length, second.length); i++) {
        pairs.add(new Crossover.Pair(point.getKey(), first[i], second[i]));
      }
    }
    return pairs;
  }

  private int rounds(Results done) {
    long reachable = effort.grid().stream().filter(density -> possible(density, done)).count();
    return (int) (pairs(done).size() - reachable * effort.forks()) / (2 * effort.forks());
  }

  private List<Case> round(Results done) {
    Optional<Crossover> crossing = crossover(done);
    if (crossing.isEmpty()) {
      return List.of();
    }
    double at = crossing.get().at();
    TreeSet<Double> measured = new TreeSet<>(contest.curve(Contest.FREE_SITE, done).keySet());
    List<Double> sides = List.of(onGrid(at - STRADDLE), onGrid(at + STRADDLE));
    if (!effort.ownDensities() || !sides.stream().allMatch(side -> possible(side, done))) {
      sides =
          List.of(
              Objects.requireNonNullElse(measured.floor(at), measured.first()),
              Objects.requireNonNullElse(measured.higher(at), measured.last()));
    }
    List<Case> due = new ArrayList<>();
    for (int fork = 0; fork < effort.forks(); fork++) {
      for (int side = 0; side < 2; side++) {
        due.addAll(pair(sides.get(side), rounds(done) + fork + side));
      }
    }
    return due;
  }

  private List<Case> afterCrossing(Results done) {
    List<Case> later = new ArrayList<>();
    if (effort.switchCost()) {
      // A plan without rounds measures the same cases in every run.
      double aim = effort.rounds() == 0 ? 0.5 : crossover(done).map(Crossover::at).orElse(0.5);
      double density =
          Collections.min(pairs(done), Comparator.comparingDouble(pair -> Math.abs(pair.x() - aim))).x();
      later.add(
          done.matching(contest.switches()).stream()
              .map(Measurement::job)
              .findFirst()
              .orElse(contest.switches().with("density", density)));
    }
    effort.switching().forEach(density -> later.add(contest.step(Contest.SWITCHING, density)));
    return Unit.fixed(id(), later, effort.forks(), timing).next(done);
  }

  /** The partners of forks that an interruption left alone. */
  private List<Case> unpaired(Results done) {
    List<Case> due = new ArrayList<>();
    for (String name : strategies()) {
      contest
          .curve(name, done)
          .forEach((density, found) -> due.addAll(upTo(found.forks().size(), List.of(density), done)));
    }
    return due;
  }

  private List<Case> upTo(int forks, List<Double> densities, Results done) {
    List<Case> due = new ArrayList<>();
    for (int i = 0; i < densities.size(); i++) {
      if (possible(densities.get(i), done)) {
        due.addAll(pair(densities.get(i), forks + i));
      }
    }
    due.removeIf(job -> done.count(job) >= forks);
    return due;
  }

  /** The strategies take turns to go first, so that a drifting machine favours neither. */
  private List<Case> pair(double density, int turn) {
    List<Case> pair = new ArrayList<>();
    strategies().forEach(name -> pair.add(contest.step(name, density)));
    Collections.rotate(pair, turn);
    return pair;
  }

  private boolean possible(double density, Results done) {
    return STRATEGIES.stream().noneMatch(name -> done.impossible(contest.step(name, density)));
  }

  private List<String> strategies() {
    return singular() ? List.of(Contest.FREE_SITE) : STRATEGIES;
  }

  private boolean singular() {
    return contest.geometry().singular();
  }

  private static double onGrid(double density) {
    return Math.max(1, Math.min(GRID - 1, Math.rint(density * GRID))) / GRID;
  }

  private static double rounded(double density) {
    return Math.rint(density * 1e4) / 1e4;
  }
}
