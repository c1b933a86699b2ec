package org.thirring.bench.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.thirring.bench.harness.SwitchBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.reports.io.BadInputException;

/** Turns settings into units of work. */
public final class Planner {
  private static final int FORKS_OUTSIDE_A_PLAN = 3;

  private Planner() {}

  /**
   * The units of a plan that the settings select. A pattern that matches nothing in the plan
   * selects among all benchmarks, with their own {@code @Param} values.
   *
   * @throws BadInputException when nothing is selected
   */
  public static List<Unit> units(Settings settings) {
    Selection selection = new Selection(settings);
    boolean ownLattice =
        !settings.geometries().isEmpty()
            && settings.geometries().stream().noneMatch(Geometry::onRing);
    List<Unit> planned = new ArrayList<>(new ThresholdStage().units(settings));
    if (!ownLattice || selection.hasPattern()) {
      furtherStages().forEach(stage -> planned.addAll(stage.units(settings)));
      if (settings.plan() == Plan.SMOKE) {
        planned.addAll(untouchedClasses(planned));
      }
    }
    List<Unit> units = select(planned, selection);
    if (units.isEmpty() && selection.hasPattern()) {
      units = select(everyBenchmark(settings), selection);
    }
    if (units.isEmpty()) {
      throw new BadInputException(
          "no benchmark matches " + selection + "; 'run --plan full --list' shows them");
    }
    return units;
  }

  /** The stages that follow the thresholds, in the order of the report. */
  static List<Stage> furtherStages() {
    return ServiceLoader.load(Stage.class).stream().map(ServiceLoader.Provider::get).toList();
  }

  /** A search is taken whole, since half of one answers nothing. */
  private static List<Unit> select(List<Unit> planned, Selection selection) {
    List<Unit> units = new ArrayList<>();
    for (Unit unit : planned) {
      if (unit instanceof FixedUnit fixed) {

        List<Case> cases =
            fixed.cases().stream()
                .flatMap(job -> selection.variants(job).stream())
                .filter(selection::admits)
                .distinct()
                .toList();
        if (!cases.isEmpty()) {
          units.add(
              new FixedUnit(
                  unit.id(),
                  cases,
                  selection.forks().orElse(fixed.forks()),
                  fixed.timing(),
                  fixed.sweeps()));
        }
      } else if (unit.cases().stream().anyMatch(selection::admits)) {
        units.add(unit);
      }
    }
    return units;
  }

  private static List<Unit> untouchedClasses(List<Unit> planned) {
    Set<String> touched = new HashSet<>(Set.of(SwitchBenchmark.class.getName()));
    planned.forEach(unit -> unit.cases().forEach(job -> touched.add(className(job.benchmark()))));
    List<Unit> units = new ArrayList<>();
    for (String benchmark : Catalog.benchmarks()) {
      if (touched.add(className(benchmark))) {
        Case job = Catalog.completed(new Case(benchmark, Map.of()));
        units.add(Unit.fixed(benchmark, List.of(job), 1, Timing.of(Plan.SMOKE)));
      }
    }
    return units;
  }

  private static List<Unit> everyBenchmark(Settings settings) {
    boolean smoke = settings.plan() == Plan.SMOKE;
    List<Unit> units = new ArrayList<>();
    for (String benchmark : Catalog.benchmarks()) {
      Map<String, List<String>> values = new TreeMap<>(Catalog.params(benchmark));
      values.replaceAll((name, all) -> smoke ? all.subList(0, 1) : all);
      values.computeIfPresent("backend", (name, all) -> settings.backendsOr(all));
      Map<String, List<?>> chosen =
          Map.of(
              "sites", settings.sitesOr(List.of()),
              "density", settings.densities(),
              "workload", settings.workloads());
      chosen.forEach(
          (name, given) -> {
            if (!given.isEmpty()) {
              values.replace(name, given.stream().map(String::valueOf).toList());
            }
          });
      units.add(
          Unit.fixed(
              benchmark,
              Catalog.combinations(new Case(benchmark, Map.of()), values),
              smoke ? 1 : FORKS_OUTSIDE_A_PLAN,
              Timing.of(settings.plan())));
    }
    return units;
  }

  private static String className(String benchmark) {
    return benchmark.substring(0, benchmark.lastIndexOf('.'));
  }
}
