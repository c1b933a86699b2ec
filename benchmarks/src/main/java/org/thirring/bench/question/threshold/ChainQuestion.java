package org.thirring.bench.question.threshold;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thirring.bench.harness.ChainBenchmark;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.FixedUnit;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Question;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.io.TextTable;

/**
 * Whole chains of each strategy across U, and how close switching comes to the better fixed one.
 */
public final class ChainQuestion implements Question {
  private static final Case STEP = Case.of(ChainBenchmark.class, "step");
  private static final List<String> DENSE = List.of("propagator", "free-site", "switching");
  private static final List<Double> RING_COUPLINGS = List.of(0.02, 0.1, 0.7, 3.0, 10.0);
  private static final List<Double> LATTICE_COUPLINGS = List.of(0.1, 0.7, 10.0);
  private static final List<Geometry> USUAL =
      List.of(
          Geometry.ring(64),
          Geometry.ring(256),
          new Geometry("16x16", 256, false),
          new Geometry("8x8x8", 512, false));
  private static final List<String> HEADER =
      List.of("Chain", "U", "propagator", "free-site", "switching", "speed of switching");

  @Override
  public List<Unit> units(Settings settings) {
    Plan plan = settings.plan();
    if (plan == Plan.SMOKE || plan == Plan.CI) {
      Case ring = STEP.with("sites", 64).with("coupling", 0.7);
      List<Case> cases = List.of(ring.with("strategy", "segment"));
      return List.of(FixedUnit.of("chains", cases, plan == Plan.CI ? 5 : 1, Heat.usualPace(plan)));
    }
    // The default plan has no time for chains, unless a pattern asks for them.
    if (plan == Plan.SPEED || (plan == Plan.DEFAULT && settings.include().isEmpty())) {
      return List.of();
    }
    boolean usual = settings.geometries().isEmpty();
    List<Unit> units = new ArrayList<>();
    for (Geometry geometry : usual ? USUAL : settings.geometries()) {
      for (String backend : settings.backendsOr(List.of("tuned"))) {
        for (String workload :
            settings.workloads().isEmpty() ? List.of("update") : settings.workloads()) {
          Case base = STEP.with("backend", backend).with("workload", workload);
          if (!geometry.singular()) {
            units.add(unit(base, geometry, settings, usual ? 3 : 4));
          }
        }
      }
    }
    return units;
  }

  /** On the ring μ only decides whether the chain ever leaves the empty lattice, so it stays 0. */
  private static Unit unit(Case base, Geometry geometry, Settings settings, int forks) {
    boolean ring = geometry.lattice().equals("ring");
    Case model =
        base.with("lattice", geometry.lattice())
            .with("sites", geometry.sites())
            .with("mass", settings.mass())
            .with("mu", ring ? 0.0 : settings.mu());
    List<String> strategies =
        ring ? Stream.concat(Stream.of("segment"), DENSE.stream()).toList() : DENSE;
    List<Case> cases = new ArrayList<>();
    for (double coupling : ring ? RING_COUPLINGS : LATTICE_COUPLINGS) {
      strategies.forEach(
          name -> cases.add(model.with("coupling", coupling).with("strategy", name)));
    }
    return FixedUnit.of("chains " + title(model), cases, forks, Heat.pace(20, 15))
        .sharing("coupling")
        .inGroup("chains");
  }

  @Override
  public void report(Results results, Page page) {
    Map<String, List<Measurement>> chains = grouped(results.matching(STEP));
    if (chains.isEmpty()) {
      return;
    }
    page.section("Whole chains")
        .paragraph(
            "The time of one Metropolis step in a thermalised fermion-bag chain, with its random"
                + " numbers, lists, rebuilds and switches. All strategies walk the same chain, in lockstep.");
    chains.forEach((title, measured) -> page.chart(chart(title, measured)));
    List<List<String>> rows = rows(results);
    if (!rows.isEmpty()) {
      page.paragraph(
              "The speed of switching is the time of the better fixed dense strategy over its own;"
                  + " at 1 it loses nothing.")
          .table(HEADER, rows);
    }
  }

  @Override
  public String summary(Results results) {
    List<List<String>> rows = rows(results);
    TextTable table = TextTable.of(HEADER);
    rows.forEach(table::row);
    return rows.isEmpty() ? "" : table.render();
  }

  private static Chart chart(String title, List<Measurement> measured) {
    Chart chart =
        Chart.of(title, "coupling U", "time per step")
            .logX()
            .logY()
            .yInSeconds()
            .caption("Bars are 95% intervals between forks.");
    Map<String, List<Point>> lines = new TreeMap<>();
    for (Measurement m : measured) {
      lines
          .computeIfAbsent(param(m.job(), "strategy", "segment"), name -> new ArrayList<>())
          .add(m.point(coupling(m), 1));
    }
    lines.forEach(chart::line);
    return chart;
  }

  private static List<List<String>> rows(Results results) {
    List<List<String>> rows = new ArrayList<>();
    for (List<Measurement> chain :
        grouped(results.matching(STEP.with("strategy", "switching"))).values()) {
      for (Measurement switching : chain) {
        Optional<Measurement> propagator =
            results.get(switching.job().with("strategy", "propagator"));
        Optional<Measurement> free = results.get(switching.job().with("strategy", "free-site"));
        if (propagator.isPresent() && free.isPresent()) {
          rows.add(row(propagator.get(), free.get(), switching));
        }
      }
    }
    return rows;
  }

  private static List<String> row(Measurement propagator, Measurement free, Measurement switching) {
    Measurement better = propagator.mean() < free.mean() ? propagator : free;
    return List.of(
        title(switching.job()),
        Double.toString(coupling(switching)),
        Numbers.time(propagator.mean()),
        Numbers.time(free.mean()),
        Numbers.time(switching.mean()),
        better.over(switching).map(Measurement::text).orElse("-"));
  }

  private static Map<String, List<Measurement>> grouped(List<Measurement> measured) {
    return measured.stream()
        .sorted(Comparator.comparingDouble(ChainQuestion::coupling))
        .collect(
            Collectors.groupingBy(m -> title(m.job()), LinkedHashMap::new, Collectors.toList()));
  }

  private static double coupling(Measurement measurement) {
    return Double.parseDouble(param(measurement.job(), "coupling", "0.1"));
  }

  private static String title(Case job) {
    String lattice = param(job, "lattice", "ring");
    return String.join(
        ", ",
        lattice.equals("ring") ? "ring " + param(job, "sites", "64") : lattice,
        param(job, "backend", "tuned"),
        param(job, "workload", "update"));
  }

  private static String param(Case job, String name, String usual) {
    return job.params().getOrDefault(name, usual);
  }
}
