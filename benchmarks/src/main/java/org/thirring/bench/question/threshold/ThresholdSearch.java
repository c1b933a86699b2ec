package org.thirring.bench.question.threshold;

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
import org.jspecify.annotations.Nullable;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.input.thresholds.ThresholdEntry;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.Pace;
import org.thirring.bench.question.plan.FixedUnit;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.reports.crossover.Crossover;
import org.thirring.reports.statistics.Interval;

/**
 * Finds one threshold. Each fork holds both strategies on a coarse grid of densities and the cost
 * of a switch; after the first it also holds two densities near the crossing.
 */
final class ThresholdSearch implements Unit {
  private static final int FINE_GRID = 40;
  private static final double STRADDLE = 0.04;
  private static final double REACH = 0.12;

  /** A tape holds its density no closer than this, however well a few forks happen to agree. */
  private static final double RESOLUTION = 0.005;

  private static final int MOST_FORKS = 10;

  private final Contest contest;
  private final Effort effort;
  private final Pace pace;

  /**
   * How much a search measures.
   *
   * @param grid the densities that it starts with
   * @param ownDensities whether it may choose further ones
   * @param forks that run whatever the time
   * @param switching whether to time the switching strategy beside the other two
   * @param thorough whether to time it in every later fork, and not just in the second
   */
  record Effort(
      List<Double> grid,
      boolean ownDensities,
      int forks,
      boolean switchCost,
      boolean switching,
      boolean thorough) {}

  ThresholdSearch(Contest contest, Effort effort, Pace pace) {
    this.contest = contest;
    this.effort = effort;
    this.pace = pace;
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
    return FixedUnit.of(id(), steps(dense, grid()), forks(), pace)
        .sharing("strategy", "density")
        .inGroup(group());
  }

  @Override
  public String id() {
    return "threshold: " + contest.label();
  }

  @Override
  public List<Case> cases() {
    return steps(singular() ? List.of(Contest.FREE_SITE) : Contest.DENSE, grid());
  }

  @Override
  public String group() {
    return THRESHOLDS;
  }

  @Override
  public int forks() {
    return effort.forks();
  }

  @Override
  public Pace pace() {
    return pace;
  }

  /**
   * Both strategies share compiled code, as they do under {@code switching}. So do the workloads of
   * a backend, unless each has a threshold of its own to give to {@code switching}.
   */
  @Override
  public Object jvm(Case job) {
    return effort.thorough() ? contest : List.of(contest.geometry(), contest.backend());
  }

  /** Gives {@code switching} the threshold found so far. */
  @Override
  public List<String> flags(Results done) {
    return entry(done).map(ThresholdEntry::threshold).stream()
        .map(at -> "-D" + StepBenchmark.THRESHOLD + "=" + at.crossover() + ":" + at.band())
        .toList();
  }

  @Override
  public List<Case> next(Results done) {
    return cases().stream().anyMatch(job -> done.lacks(job, forks())) ? nextFork(done) : List.of();
  }

  @Override
  public List<Case> refinement(Results done) {
    boolean spent = cases().stream().anyMatch(job -> done.attempts(job) >= MOST_FORKS);
    return spent || pairs(done).isEmpty() ? List.of() : nextFork(done);
  }

  /**
   * The width of the interval, plus a share for the ratios between backends, which gain from forks
   * too. Two forks can agree by luck, so their doubt is complete.
   */
  @Override
  public double doubt(Results done) {
    int forks = forks(done).size();
    return forks < 3
        ? 1
        : 0.1 / forks + crossover(done).map(found -> found.high() - found.low()).orElse(0.0);
  }

  /** Whether the choice of this case depended on earlier timings, and may differ between runs. */
  boolean chose(Case job) {
    return (job.includes(contest.steps()) || job.includes(contest.switches()))
        && !grid().contains(Double.valueOf(job.param("density")));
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
    Optional<Double> switches =
        done.matching(contest.switches()).stream()
            .findFirst()
            .map(found -> Interval.median(found.seconds()));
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
    Map<Long, List<Crossover.Pair>> forks = new LinkedHashMap<>();
    Map<Double, Measurement> freeSite = contest.curve(Contest.FREE_SITE, done);
    for (Map.Entry<Double, Measurement> point :
        contest.curve(Contest.PROPAGATOR, done).entrySet()) {
      Measurement other = freeSite.get(point.getKey());
      for (Fork first : point.getValue().forks()) {
        for (Fork second : other == null ? List.<Fork>of() : other.forks()) {
          if (first.lockstep() == second.lockstep()) {
            forks
                .computeIfAbsent(first.lockstep(), id -> new ArrayList<>())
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
  private List<Case> nextFork(Results done) {
    Set<Case> due = new LinkedHashSet<>(cases());
    boolean later = !pairs(done).isEmpty();
    if (later && effort.ownDensities()) {
      List<Double> densities =
          crossover(done)
              .map(found -> List.of(fine(found.at() - STRADDLE), fine(found.at() + STRADDLE)))
              .orElse(List.of(fine(Crossover.meanLogRatio(pairs(done)) > 0 ? 0 : 1)));
      due.addAll(steps(Contest.DENSE, densities));
    }
    if (effort.switchCost() && !singular()) {
      due.add(
          contest
              .switches()
              .with(
                  "density",
                  Collections.min(grid(), Comparator.comparingDouble(x -> Math.abs(x - 0.5)))));
    }
    if (later && effort.switching() && (effort.thorough() || forks(done).size() == 1)) {
      due.addAll(steps(List.of(Contest.SWITCHING), grid()));
    }
    return due.stream().filter(job -> !done.impossible(job)).toList();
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
