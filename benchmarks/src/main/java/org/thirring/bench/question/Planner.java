package org.thirring.bench.question;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.thirring.bench.harness.SwitchBenchmark;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Project;
import org.thirring.bench.question.plan.Cases;
import org.thirring.bench.question.plan.FixedUnit;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Question;
import org.thirring.bench.question.plan.Selection;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.question.scaling.DriftQuestion;
import org.thirring.bench.question.scaling.MethodQuestion;
import org.thirring.bench.question.scaling.TraceQuestion;
import org.thirring.bench.question.sparse.SparseQuestion;
import org.thirring.bench.question.speed.PrimitiveQuestion;
import org.thirring.bench.question.speed.SpeedQuestion;
import org.thirring.bench.question.threshold.ChainQuestion;
import org.thirring.bench.question.threshold.ThresholdQuestion;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.bench.store.Shard;
import org.thirring.reports.io.BadInputException;

/** Turns settings into units of work. */
public final class Planner {
  /** Every question, in the order of the report. */
  static final List<Question> QUESTIONS =
      List.of(
          new ThresholdQuestion(),
          new SparseQuestion(),
          new TraceQuestion(),
          new DriftQuestion(),
          new MethodQuestion(),
          new ChainQuestion(),
          new SpeedQuestion(),
          new PrimitiveQuestion());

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
    List<Unit> planned = new ArrayList<>();
    boolean all = !ownLattice || selection.hasPattern();
    QUESTIONS.stream()
        .filter(question -> all || question.anyLattice())
        .forEach(question -> planned.addAll(question.units(settings)));
    if (all && settings.plan() == Plan.SMOKE) {
      planned.addAll(untouchedClasses(planned));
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

  /** A shard's units. Those that take turns with each other stay on one machine. */
  static List<Unit> part(List<Unit> units, Shard shard) {
    Map<String, List<Unit>> together =
        units.stream()
            .collect(
                Collectors.groupingBy(
                    unit ->
                        unit.group() + unit.cases().stream().limit(1).map(Cases::place).toList(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return shard
        .select(
            List.copyOf(together.values()), all -> all.stream().mapToDouble(Unit::seconds).sum())
        .stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingInt(units::indexOf))
        .toList();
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
          units.add(fixed.with(cases, selection.forks().orElse(fixed.forks())));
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
    for (String benchmark : Project.own().benchmarks()) {
      if (touched.add(className(benchmark))) {
        Case job = Project.own().completed(new Case(benchmark, Map.of()));
        units.add(
            FixedUnit.of(benchmark, List.of(job), 1, Heat.usualPace(Plan.SMOKE))
                .inGroup("the rest"));
      }
    }
    return units;
  }

  private static List<Unit> everyBenchmark(Settings settings) {
    boolean smoke = settings.plan() == Plan.SMOKE;
    List<Unit> units = new ArrayList<>();
    for (String benchmark : Project.own().benchmarks()) {
      Map<String, List<String>> values = new TreeMap<>(Project.own().params(benchmark));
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
          FixedUnit.of(
              benchmark,
              Cases.combinations(new Case(benchmark, Map.of()), values),
              smoke ? 1 : FORKS_OUTSIDE_A_PLAN,
              Heat.usualPace(settings.plan())));
    }
    return units;
  }

  private static String className(String benchmark) {
    return benchmark.substring(0, benchmark.lastIndexOf('.'));
  }
}
