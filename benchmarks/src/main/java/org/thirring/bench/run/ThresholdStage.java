package org.thirring.bench.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.harness.SwitchBenchmark;
import org.thirring.core.linalg.Backends;
import org.thirring.reports.html.Page;
import org.thirring.reports.io.TextTable;

/** The main question: at which bond density do free sites overtake occupied ones? */
final class ThresholdStage implements Stage {
  private static final List<Double> GRID = List.of(0.1, 0.3, 0.5, 0.7, 0.9);
  private static final List<Double> SMOKE_GRID = List.of(0.1, 0.3, 0.5, 0.8);
  private static final String TUNED = "tuned";
  private static final String UPDATE = "update";
  private static final String DELAYED = "delayed";
  private static final String REFACTOR = "refactor";
  private static final int LARGE = 256;
  private static final int CI_FORKS = 5;

  @Override
  public List<Unit> units(Settings settings) {
    if (settings.plan() == Plan.CI) {
      return List.of(Unit.fixed("steps", ciCases(settings), CI_FORKS, Timing.of(Plan.CI)));
    }
    List<String> strategies = new Selection(settings).strategies();
    List<Unit> units = new ArrayList<>();
    for (ThresholdSearch search : searches(settings)) {
      units.add(strategies.isEmpty() ? search : search.gridOf(strategies));
    }
    for (Geometry geometry : geometries(settings)) {
      if (geometry.onRing() && (strategies.isEmpty() || strategies.contains(Contest.SEGMENT))) {
        Contest table = Contest.segment(geometry, settings);
        List<Case> cases =
            few(settings).stream().map(density -> table.step(Contest.SEGMENT, density)).toList();
        Timing timing = Timing.of(settings.plan());
        boolean full = settings.plan() == Plan.FULL;
        units.add(
            Unit.fixed(
                "segment: " + geometry.label(), cases, full ? 3 : 1, full ? timing : timing.stretched(0.6)));
      }
    }
    return units;
  }

  @Override
  public void report(Results results, Page page) {
    new ThresholdReport(new Findings(results), page).write();
  }

  @Override
  public String summary(Results results) {
    Findings findings = new Findings(results);
    if (findings.entries().isEmpty()) {
      return "";
    }
    TextTable table = TextTable.of(Findings.HEADER);
    findings.rows().forEach(table::row);
    return "Switch from propagator to free-site above this bond density:\n\n"
        + table.render().stripTrailing()
        + "\n\n"
        + String.join("\n", findings.conclusions());
  }

  static List<ThresholdSearch> searches(Settings settings) {
    List<ThresholdSearch> searches = new ArrayList<>();
    List<Geometry> geometries = geometries(settings);
    int largest = geometries.stream().mapToInt(Geometry::sites).max().orElse(0);
    List<String> backends = settings.backendsOr(Backends.names());
    for (Geometry geometry : geometries) {
      for (String backend : backends) {
        boolean leading =
            backend.equals(backends.contains(TUNED) ? TUNED : backends.get(0))
                && geometry.sites() >= Math.min(LARGE, largest);
        List<String> workloads = workloads(settings, leading);
        for (String workload : workloads) {
          Contest contest = new Contest(geometry, backend, workload, settings.mass(), settings.mu());
          searches.add(
              new ThresholdSearch(
                  contest,
                  effort(settings, leading && workload.equals(workloads.get(0))),
                  timing(settings.plan(), contest)));
        }
      }
    }
    return searches;
  }

  private static List<Geometry> geometries(Settings settings) {
    List<Integer> rings =
        switch (settings.plan()) {
          case SMOKE -> List.of(64);
          case DEFAULT -> List.of(64, 256);
          case FULL -> List.of(16, 32, 64, 128, 256, 512, 1024);
          case CI, SPEED -> List.of();
        };
    return rings.isEmpty() || settings.geometries().isEmpty()
        ? rings.stream().map(Geometry::ring).toList()
        : settings.geometries();
  }

  private static List<String> workloads(Settings settings, boolean leading) {
    if (!settings.workloads().isEmpty()) {
      return settings.workloads();
    }
    if (settings.plan() == Plan.FULL) {
      return List.of(UPDATE, DELAYED, REFACTOR);
    }
    return leading && settings.plan() == Plan.DEFAULT ? List.of(UPDATE, DELAYED) : List.of(UPDATE);
  }

  private static ThresholdSearch.Effort effort(Settings settings, boolean leading) {
    Plan plan = settings.plan();
    Selection selection = new Selection(settings);
    Optional<Integer> forks = selection.forks();
    boolean switching =
        (leading || plan == Plan.FULL)
            && selection.admits(Case.of(StepBenchmark.class, "step").with("strategy", Contest.SWITCHING));
    return new ThresholdSearch.Effort(
        grid(settings),
        settings.densities().isEmpty(),
        forks.orElse(plan == Plan.FULL ? 2 : 1),
        plan == Plan.SMOKE || (forks.isPresent() && !settings.densities().isEmpty()) ? 0 : 1,
        (leading || plan != Plan.SMOKE) && selection.admits(Case.of(SwitchBenchmark.class, "rebuild")),
        switching ? few(settings) : List.of());
  }

  private static List<Double> grid(Settings settings) {
    if (!settings.densities().isEmpty()) {
      return settings.densities();
    }
    return settings.plan() == Plan.SMOKE ? SMOKE_GRID : GRID;
  }

  /** The densities of the strategies that take no part in a search. */
  private static List<Double> few(Settings settings) {
    if (!settings.densities().isEmpty()) {
      return settings.densities();
    }
    return settings.plan() == Plan.SMOKE ? List.of(0.5) : List.of(0.1, 0.5, 0.9);
  }

  /** Slow steps get longer iterations, so that each still covers a fair sample of the tape. */
  private static Timing timing(Plan plan, Contest contest) {
    double size = (double) contest.geometry().sites() / LARGE;
    return Timing.of(plan).stretched(Math.max(1, contest.workload().equals(REFACTOR) ? 2 * size : size));
  }

  private static List<Case> ciCases(Settings settings) {
    BiFunction<Integer, String, Contest> tuned =
        (sites, workload) ->
            new Contest(Geometry.ring(sites), TUNED, workload, settings.mass(), settings.mu());
    Contest large = tuned.apply(LARGE, UPDATE);
    Case freeSite = large.step(Contest.FREE_SITE, 0.5);
    return List.of(
        large.step(Contest.PROPAGATOR, 0.3),
        freeSite,
        large.step(Contest.SWITCHING, 0.5),
        large.switches().with("density", 0.5),
        tuned.apply(LARGE, DELAYED).step(Contest.FREE_SITE, 0.3),
        tuned.apply(64, UPDATE).step(Contest.FREE_SITE, 0.5),
        tuned.apply(64, REFACTOR).step(Contest.PROPAGATOR, 0.5),
        freeSite.with("backend", "ejml"),
        freeSite.with("backend", "ojalgo"),
        freeSite.with("lattice", "16x16"),
        Contest.segment(Geometry.ring(1024), settings).step(Contest.SEGMENT, 0.5));
  }
}
