package org.thirring.bench.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.reports.crossover.Crossover;

/**
 * Finds one threshold. Each fork is a sweep over both strategies: the first on a coarse grid of
 * densities, the second also near the crossing, and later ones only there. The cost of a switch
 * follows in a fork of its own.
 */
final class ThresholdSearch implements Unit {
  private static final int FINE_GRID = 40;
  private static final double STRADDLE = 0.04;
  private static final double REACH = 0.12;
  private static final double SHARP = 0.01;

  /** A tape holds its density no closer than this, however well a few forks happen to agree. */
  private static final double RESOLUTION = 0.005;

  private static final int GRID_FORKS = 2;
  private static final int MOST_FORKS = 10;
  private static final List<String> STRATEGIES = List.of(Contest.PROPAGATOR, Contest.FREE_SITE);

  private final Contest contest;
  private final Effort effort;
  private final Timing timing;

  /**
   * How much a search measures.
   *
   * @param grid the densities that it starts with
   * @param ownDensities whether it may choose further ones
   * @param forks that run whatever the time
   * @param switching whether to time the switching strategy beside the other two
   */
  record Effort(
      List<Double> grid, boolean ownDensities, int forks, boolean switchCost, boolean switching) {}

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
    List<String> dense = strategies.stream().filter(name -> !name.equals(Contest.SEGMENT)).toList();
    return Unit.sweep(id(), steps(dense, grid()), effort.forks(), timing);
  }

  @Override
  public String id() {
    return "threshold: " + contest.label();
  }

  @Override
  public List<Case> cases() {
    return steps(singular() ? List.of(Contest.FREE_SITE) : STRATEGIES, grid());
  }

  @Override
  public boolean sweeps() {
    return true;
  }

  @Override
  public Timing timing(Case job) {
    return timing;
  }

  /** The timing, with the threshold found so far for the switching strategy. */
  Timing timing(Results done) {
    return entry(done)
        .map(ThresholdEntry::threshold)
        .map(
            at ->
                timing.withJvmArgs(
                    "-D" + StepBenchmark.THRESHOLD + "=" + at.crossover() + "," + at.band()))
        .orElse(timing);
  }

  @Override
  public double seconds() {
    return effort.forks() * Sweep.seconds(cases(), timing)
        + (effort.switchCost() ? Sweep.seconds(cases().subList(0, 1), timing) : 0);
  }

  @Override
  public List<Case> next(Results done) {
    int gridForks = Math.min(GRID_FORKS, effort.forks());
    if (possible(cases(), done).stream().anyMatch(job -> done.count(job) < gridForks)) {
      return possible(gridSweep(done), done);
    }
    if (pairs(done).isEmpty()) {
      return List.of();
    }
    Optional<SwitchCost> cost = switchCost(done);
    if (cost.filter(SwitchCost::needsAnotherFork).isPresent()) {
      return List.of(cost.get().found().job());
    }
    if (effort.switchCost() && cost.isEmpty()) {
      double aim = effort.ownDensities() ? crossover(done).map(Crossover::at).orElse(0.5) : 0.5;
      return List.of(contest.switches().with("density", nearest(aim, done).x()));
    }
    if (forks(done).size() >= effort.forks()) {
      return List.of();
    }
    return crossover(done).isPresent() ? nearSweep(done) : possible(gridSweep(done), done);
  }

  private Optional<SwitchCost> switchCost(Results done) {
    return done.matching(contest.switches()).stream().findFirst().map(SwitchCost::new);
  }

  /** One more fork near the crossing, unless the answer is sharp enough. */
  List<Case> refinement(Results done) {
    return forks(done).size() >= MOST_FORKS || doubt(done) < SHARP ? List.of() : nearSweep(done);
  }

  /** The width of the interval. Two forks can agree by luck, so their doubt is complete. */
  double doubt(Results done) {
    return crossover(done)
        .map(found -> forks(done).size() < 3 ? 1 : found.high() - found.low())
        .orElse(0.0);
  }

  /** Whether the choice of this case depended on earlier timings, and may differ between runs. */
  boolean chose(Case job) {
    boolean own = job.includes(contest.steps()) || job.includes(contest.switches());
    return own
        && effort.ownDensities()
        && !(job.params().containsKey("strategy")
            && grid().contains(Double.valueOf(job.param("density"))));
  }

  /** The answer so far; empty until there is a fork to base it on. */
  Optional<ThresholdEntry> entry(Results done) {
    int forks =
        singular() ? cases().stream().mapToInt(done::count).max().orElse(0) : forks(done).size();
    if (forks == 0) {
      return Optional.empty();
    }
    Geometry on = contest.geometry();
    Optional<Crossover> crossing = crossover(done);
    Optional<Double> switches = switchCost(done).map(SwitchCost::seconds);
    String winner =
        Crossover.meanLogRatio(pairs(done)) < 0 ? Contest.PROPAGATOR : Contest.FREE_SITE;
    return Optional.of(
        new ThresholdEntry(
            on.lattice(),
            on.sites(),
            contest.backend(),
            contest.workload(),
            crossing.map(found -> rounded(found.at())).orElse(null),
            crossing
                .map(found -> rounded(Math.min(found.low(), found.at() - RESOLUTION)))
                .orElse(null),
            crossing
                .map(found -> rounded(Math.max(found.high(), found.at() + RESOLUTION)))
                .orElse(null),
            crossing.isPresent() ? null : winner,
            crossing.flatMap(found -> switches.map(cost -> band(found, cost, done))).orElse(null),
            switches.orElse(null),
            forks,
            note(done)));
  }

  private @Nullable String note(Results done) {
    if (singular()) {
      return "the matrix is singular, which rules out propagator";
    }
    Optional<Crossover> crossing = crossover(done);
    if (crossing.isPresent() && forks(done).size() == 1) {
      return "one fork gives no interval, so the bounds are the neighbouring densities";
    }
    if (crossing.isPresent()) {
      return crossing.get().several() ? "the curves cross more than once" : null;
    }
    List<Crossover.Pair> pairs = pairs(done);
    boolean clean =
        pairs.stream().map(pair -> pair.first() < pair.second()).distinct().count() == 1;
    return String.format(
        Locale.ROOT,
        "the winner is faster %s, at densities from %s to %s",
        clean ? "throughout" : "on average but not throughout",
        nearest(0, done).x(),
        nearest(1, done).x());
  }

  private double band(Crossover crossing, double switchSeconds, Results done) {
    double gapSlope = nearest(crossing.at(), done).second() * crossing.slope();
    return rounded(Hysteresis.band(contest.geometry().sites(), switchSeconds, gapSlope));
  }

  /** Only a crossing with the occupied sites ahead at low density is a threshold. */
  private Optional<Crossover> crossover(Results done) {
    return Crossover.acrossForks(forks(done), Crossover.Axis.LOGIT, REACH)
        .filter(Crossover::firstWinsBelow);
  }

  /** For each fork, what the two strategies cost at each of its densities. */
  private List<List<Crossover.Pair>> forks(Results done) {
    Map<Long, List<Crossover.Pair>> forks = new TreeMap<>();
    Map<Double, Measurement> freeSite = contest.curve(Contest.FREE_SITE, done);
    for (Map.Entry<Double, Measurement> point :
        contest.curve(Contest.PROPAGATOR, done).entrySet()) {
      Measurement other = freeSite.get(point.getKey());
      for (Fork first : point.getValue().forks()) {
        for (Fork second : other == null ? List.<Fork>of() : other.forks()) {
          if (first.sweep() == second.sweep()) {
            forks
                .computeIfAbsent(first.sweep(), id -> new ArrayList<>())
                .add(new Crossover.Pair(point.getKey(), first.seconds(), second.seconds()));
          }
        }
      }
    }
    return List.copyOf(forks.values());
  }

  private List<Crossover.Pair> pairs(Results done) {
    return forks(done).stream().flatMap(List::stream).toList();
  }

  private Crossover.Pair nearest(double density, Results done) {
    return Collections.min(
        pairs(done), Comparator.comparingDouble(pair -> Math.abs(pair.x() - density)));
  }

  /**
   * The grid; after the first fork also the crossing, or else the end where one might still lie.
   */
  private List<Case> gridSweep(Results done) {
    Set<Case> due = new LinkedHashSet<>(cases());
    if (pairs(done).isEmpty()) {
      return List.copyOf(due);
    }
    if (crossover(done).isPresent()) {
      due.addAll(nearSweep(done));
    } else if (effort.ownDensities()) {
      due.addAll(steps(STRATEGIES, List.of(fine(Crossover.meanLogRatio(pairs(done)) > 0 ? 0 : 1))));
    }
    if (effort.switching()) {
      due.addAll(steps(List.of(Contest.SWITCHING), grid()));
    }
    return List.copyOf(due);
  }

  /** The points of the grid that bracket the crossing, and two closer ones. */
  private List<Case> nearSweep(Results done) {
    double at = crossover(done).orElseThrow().at();
    TreeSet<Double> grid = new TreeSet<>(grid());
    Set<Double> densities = new TreeSet<>();
    densities.add(Objects.requireNonNullElse(grid.floor(at), nearest(0, done).x()));
    densities.add(Objects.requireNonNullElse(grid.higher(at), nearest(1, done).x()));
    if (effort.ownDensities()) {
      densities.addAll(List.of(fine(at - STRADDLE), fine(at + STRADDLE)));
    }
    densities.add(nearest(at, done).x());
    return possible(steps(STRATEGIES, List.copyOf(densities)), done);
  }

  /** The strategies swap places from one density to the next, so that neither always leads. */
  private List<Case> steps(List<String> strategies, List<Double> densities) {
    List<Case> cases = new ArrayList<>();
    List<String> order = new ArrayList<>(strategies);
    for (double density : densities) {
      order.forEach(name -> cases.add(contest.step(name, density)));
      Collections.reverse(order);
    }
    return cases;
  }

  private static List<Case> possible(List<Case> cases, Results done) {
    return cases.stream().filter(job -> !done.impossible(job)).toList();
  }

  private boolean singular() {
    return contest.geometry().singular();
  }

  private static double fine(double density) {
    return Math.max(1, Math.min(FINE_GRID - 1, Math.rint(density * FINE_GRID))) / FINE_GRID;
  }

  private static double rounded(double density) {
    return Math.max(0, Math.min(1, Math.rint(density * 1e4) / 1e4));
  }
}
