package org.thirring.bench.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.harness.SwitchBenchmark;
import org.thirring.bench.measure.Case;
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
    for (ThresholdSearch search : searches(settings, Backends.names())) {
      units.add(strategies.isEmpty() ? search : search.gridOf(strategies));
    }
    for (Geometry geometry : geometries(settings)) {
      if (geometry.onRing() && (strategies.isEmpty() || strategies.contains(Contest.SEGMENT))) {
        Contest table = Contest.segment(geometry, settings);
        List<Case> cases =
            grid(settings).stream().map(density -> table.step(Contest.SEGMENT, density)).toList();
        int forks = settings.plan() == Plan.FULL ? 3 : 1;
        units.add(Unit.sweep("segment: " + geometry.label(), cases, forks, turn(settings.plan())));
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
        + Stream.concat(findings.notes().stream(), findings.conclusions().stream())
            .collect(Collectors.joining("\n"));
  }

  static List<ThresholdSearch> searches(Settings settings, List<String> available) {
    List<ThresholdSearch> searches = new ArrayList<>();
    Selection selection = new Selection(settings);
    List<Geometry> geometries = geometries(settings);
    int largest = geometries.stream().mapToInt(Geometry::sites).max().orElse(0);
    List<String> backends = settings.backendsOr(available);
    for (Geometry geometry : geometries) {
      for (String backend : backends) {
        boolean leading =
            backend.equals(backends.contains(TUNED) ? TUNED : backends.get(0))
                && geometry.sites() >= Math.min(LARGE, largest);
        List<String> workloads = workloads(settings, leading);
        for (String workload : workloads) {
          Contest contest =
              new Contest(geometry, backend, workload, settings.mass(), settings.mu());
          searches.add(
              new ThresholdSearch(
                  contest,
                  effort(settings, selection, leading && workload.equals(workloads.get(0))),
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

  private static ThresholdSearch.Effort effort(
      Settings settings, Selection selection, boolean leading) {
    Plan plan = settings.plan();
    Optional<Integer> forks = selection.forks();
    boolean switching =
        (leading || plan == Plan.FULL)
            && selection.admits(
                Case.of(StepBenchmark.class, "step").with("strategy", Contest.SWITCHING));
    return new ThresholdSearch.Effort(
        grid(settings),
        settings.densities().isEmpty() && plan != Plan.SMOKE,
        forks.orElse(requiredForks(settings)),
        (leading || plan != Plan.SMOKE)
            && selection.admits(Case.of(SwitchBenchmark.class, "rebuild")),
        switching);
  }

  /** Two forks give an interval. The plans with a time limit leave any more to the clock. */
  private static int requiredForks(Settings settings) {
    if (settings.plan() == Plan.SMOKE || settings.equals(Settings.of(Plan.DEFAULT))) {
      return 2;
    }
    return settings.plan() == Plan.FULL ? 4 : 3;
  }

  private static List<Double> grid(Settings settings) {
    if (!settings.densities().isEmpty()) {
      return settings.densities();
    }
    return settings.plan() == Plan.SMOKE ? SMOKE_GRID : GRID;
  }

  /**
   * The iterations of one case in a sweep. They are short, so that both strategies see one machine.
   */
  private static Timing turn(Plan plan) {
    return switch (plan) {
      case SMOKE -> Timing.of(1, 3, 8);
      case FULL -> Timing.of(1, 10, 20);
      default -> Timing.of(1, 7, 12);
    };
  }

  /** Slow steps get longer iterations, so that each still covers a fair sample of the tape. */
  private static Timing timing(Plan plan, Contest contest) {
    double size = (double) contest.geometry().sites() / LARGE;
    return turn(plan).stretched(Math.max(1, contest.workload().equals(REFACTOR) ? 2 * size : size));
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
        large.switches().with("density", 0.5),
        tuned.apply(LARGE, DELAYED).step(Contest.FREE_SITE, 0.3),
        Contest.segment(Geometry.ring(1024), settings).step(Contest.SEGMENT, 0.5));
  }
}
