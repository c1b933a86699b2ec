package org.thirring.bench.question.threshold;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.harness.SwitchBenchmark;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.input.thresholds.Recommendation;
import org.thirring.bench.input.thresholds.Thresholds;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Pace;
import org.thirring.bench.question.plan.FixedUnit;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Question;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Selection;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.question.sparse.SparseQuestion;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.core.linalg.Backends;
import org.thirring.reports.html.Page;
import org.thirring.reports.io.TextTable;

/** The main question: at which bond density do free sites overtake occupied ones? */
public final class ThresholdQuestion implements Question {
  static final String TUNED = "tuned";

  private static final List<Double> GRID = List.of(0.1, 0.3, 0.5, 0.7, 0.9);
  private static final List<Double> SMOKE_GRID = List.of(0.1, 0.3, 0.5, 0.8);
  private static final List<Geometry> LATTICES =
      List.of(new Geometry("16x16", 256, false), new Geometry("8x8x8", 512, false));
  private static final String UPDATE = "update";
  private static final String DELAYED = "delayed";
  private static final int LARGE = 256;
  private static final int CI_FORKS = 5;

  @Override
  public List<Unit> units(Settings settings) {
    if (settings.plan() == Plan.CI) {
      return List.of(FixedUnit.of("steps", ciCases(settings), CI_FORKS, Heat.usualPace(Plan.CI)));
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
        units.add(
            FixedUnit.of("segment: " + geometry.label(), cases, forks, pace(settings.plan()))
                .sharing("density")
                .inGroup(Unit.THRESHOLDS));
      }
    }
    return units;
  }

  @Override
  public boolean anyLattice() {
    return true;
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
    return Stream.of(
            findings.recommendations().stream()
                .map(Recommendation::text)
                .collect(Collectors.joining("\n")),
            "Bond density above which free-site beats propagator:",
            table.render().stripTrailing(),
            String.join("\n", findings.notes()))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n\n"));
  }

  @Override
  public Map<String, Object> keys(Results results) {
    Findings findings = new Findings(results);
    Map<String, Object> keys = new LinkedHashMap<>();
    findings.champion().ifPresent(best -> keys.put("fastestBackend", best.contest().backend()));
    keys.put("recommendations", findings.recommendations());
    keys.put("thresholds", findings.entries());
    keys.put("backendRatios", findings.backendRatios());
    keys.put("adaptive", findings.adaptiveCases());
    return keys;
  }

  @Override
  public Map<String, String> files(Results results) {
    return Map.of("thresholds.csv", Thresholds.csv(new Findings(results).entries()));
  }

  static List<ThresholdSearch> searches(Settings settings, List<String> available) {
    List<ThresholdSearch> searches = new ArrayList<>();
    Selection selection = new Selection(settings);
    List<Geometry> geometries = geometries(settings);
    int largest = geometries.stream().mapToInt(Geometry::sites).max().orElse(0);
    List<String> backends = settings.backendsOr(available);
    for (Geometry geometry : geometries) {
      for (String backend : backends) {
        boolean first = backend.equals(backends.contains(TUNED) ? TUNED : backends.get(0));
        boolean leading = first && geometry.sites() >= Math.min(LARGE, largest);
        // The plan's own lattices get one backend: the rings compare them.
        List<String> workloads =
            first || geometry.onRing() || settings.geometries().contains(geometry)
                ? workloads(settings, leading)
                : List.of();
        for (String workload : workloads) {
          searches.add(
              new ThresholdSearch(
                  new Contest(geometry, backend, workload, settings.mass(), settings.mu()),
                  effort(settings, selection, leading && workload.equals(workloads.get(0))),
                  pace(settings.plan())));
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
    if (!rings.isEmpty() && !settings.geometries().isEmpty()) {
      return settings.geometries().stream().map(on -> searched(on, settings)).distinct().toList();
    }
    // Off the ring, a large μ can defeat the kernels by round-off.
    boolean lattices = rings.size() > 1 && settings.mu() == 0;
    return Stream.concat(
            lattices ? LATTICES.stream() : Stream.of(), rings.stream().map(Geometry::ring))
        .toList();
  }

  /** On a large lattice only dissection and the propagator matter, and a small one stands in. */
  private static Geometry searched(Geometry on, Settings settings) {
    if (!SparseQuestion.replacesSearch(on, settings)) {
      return on;
    }
    return LATTICES.stream()
        .filter(small -> small.family().equals(on.family()))
        .findFirst()
        .orElse(new Geometry("4x4x4x4", 256, false));
  }

  private static List<String> workloads(Settings settings, boolean leading) {
    if (!settings.workloads().isEmpty()) {
      return settings.workloads();
    }
    if (settings.plan() == Plan.FULL) {
      return List.of(UPDATE, DELAYED, "refactor");
    }
    return leading && settings.plan() == Plan.DEFAULT ? List.of(UPDATE, DELAYED) : List.of(UPDATE);
  }

  private static ThresholdSearch.Effort effort(
      Settings settings, Selection selection, boolean leading) {
    Plan plan = settings.plan();
    return new ThresholdSearch.Effort(
        grid(settings),
        settings.densities().isEmpty() && plan != Plan.SMOKE,
        selection.forks().orElse(requiredForks(settings)),
        (leading || plan != Plan.SMOKE)
            && selection.admits(Case.of(SwitchBenchmark.class, "rebuild")),
        (leading || plan == Plan.FULL)
            && selection.admits(
                Case.of(StepBenchmark.class, "step").with("strategy", Contest.SWITCHING)),
        plan == Plan.FULL);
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

  private static Pace pace(Plan plan) {
    return switch (plan) {
      case SMOKE -> Heat.pace(3, 6);
      case FULL -> Heat.pace(12, 15);
      default -> Heat.pace(6, 8);
    };
  }

  private static List<Case> ciCases(Settings settings) {
    Function<String, Contest> tuned =
        workload ->
            new Contest(Geometry.ring(LARGE), TUNED, workload, settings.mass(), settings.mu());
    return List.of(
        tuned.apply(UPDATE).step(Contest.PROPAGATOR, 0.3),
        tuned.apply(UPDATE).step(Contest.FREE_SITE, 0.5),
        tuned.apply(UPDATE).switches().with("density", 0.5),
        tuned.apply(DELAYED).step(Contest.FREE_SITE, 0.3),
        Contest.segment(Geometry.ring(1024), settings).step(Contest.SEGMENT, 0.5));
  }
}
