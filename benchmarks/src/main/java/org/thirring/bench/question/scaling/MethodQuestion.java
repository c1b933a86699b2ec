package org.thirring.bench.question.scaling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.thirring.bench.harness.MethodBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.FixedUnit;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Question;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.store.Settings;
import org.thirring.core.model.ExactSolution;
import org.thirring.core.sampling.Sampler;
import org.thirring.core.sampling.Samples;
import org.thirring.core.sampling.SimulationResult;
import org.thirring.core.statistics.Estimate;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.html.Tone;
import org.thirring.reports.io.Numbers;

/**
 * The three methods by their time to a 1% error on the condensate. JMH times a measurement; a
 * seeded simulation, which does not depend on the machine, says how many it takes.
 */
public final class MethodQuestion implements Question {
  private static final Case MEASUREMENT = Case.of(MethodBenchmark.class, "measurement");
  private static final List<String> METHODS = List.of("bag", "langevin", "complex-langevin");
  private static final double GOAL = 0.01;

  /** One method at one coupling; {@code needed} counts measurements. */
  private record Effort(
      Measurement cost, double coupling, double needed, Estimate condensate, boolean reliable) {
    static Effort of(Measurement cost) {
      double coupling = Double.parseDouble(cost.job().param("coupling"));
      Sampler sampler = MethodBenchmark.sampler(cost.job().param("method"), coupling);
      Samples samples = sampler.sample();
      SimulationResult result = sampler.conclude(samples);
      Estimate condensate = result.get("condensate");
      double excess = condensate.error() / (GOAL * exact(coupling));
      return new Effort(
          cost, coupling, samples.rows() * excess * excess, condensate, result.reliable());
    }

    static double exact(double coupling) {
      return ExactSolution.of(MethodBenchmark.RING, coupling).condensate();
    }

    Point point() {
      return cost.point(coupling, needed);
    }

    List<String> row() {
      return List.of(
          cost.job().param("method"),
          cost.job().param("coupling"),
          Numbers.time(needed * cost.mean()),
          Numbers.time(cost.mean()),
          Numbers.significant(needed, 3),
          Numbers.significant(condensate.tauInt(), 3),
          Numbers.fixed(condensate.pull(exact(coupling)), 1),
          reliable ? "yes" : "no");
    }
  }

  @Override
  public List<Unit> units(Settings settings) {
    return switch (settings.plan()) {
      case SMOKE -> List.of(unit(List.of(0.01), 1, settings));
      case FULL -> List.of(unit(List.of(0.0025, 0.01, 0.04, 0.25, 1.0, 10.0), 3, settings));
      case DEFAULT, CI, SPEED -> List.of();
    };
  }

  private static Unit unit(List<Double> couplings, int forks, Settings settings) {
    List<Case> cases = new ArrayList<>();
    for (double coupling : couplings) {
      METHODS.forEach(
          name -> cases.add(MEASUREMENT.with("method", name).with("coupling", coupling)));
    }
    return FixedUnit.of("methods", cases, forks, Heat.usualPace(settings.plan()));
  }

  @Override
  public void report(Results results, Page page) {
    Chart chart =
        Chart.of("Time to a 1% error on the condensate", "coupling U", "time on one thread")
            .logX()
            .logY()
            .yInSeconds()
            .wide();
    List<List<String>> rows = new ArrayList<>();
    for (String method : METHODS) {
      List<Effort> efforts =
          results.matching(MEASUREMENT.with("method", method)).stream()
              .filter(found -> found.job().params().containsKey("coupling"))
              .map(Effort::of)
              .sorted(Comparator.comparingDouble(Effort::coupling))
              .toList();
      List<Point> trusted = efforts.stream().filter(Effort::reliable).map(Effort::point).toList();
      if (!trusted.isEmpty()) {
        chart.line(method, trusted);
      }
      List<Point> others =
          efforts.stream().filter(at -> !at.reliable()).map(Effort::point).toList();
      if (!others.isEmpty()) {
        chart.points(method + ", marked unreliable", others);
      }
      efforts.forEach(effort -> rows.add(effort.row()));
    }
    if (rows.isEmpty()) {
      return;
    }
    page.section("The three methods")
        .paragraph(
            "At N = 8, m = 1, μ = 1, with default settings. The time is that of one measurement,"
                + " with the steps before it, times the measurements that bring the error to 1% of"
                + " the exact condensate. That count is scaled from a simulation's Γ-method error,"
                + " so it includes autocorrelation; it leaves out warm-up, and may be below one. A"
                + " run marked unreliable may reach that error around a wrong value.")
        .chart(chart)
        .table(
            List.of(
                "Method",
                "U",
                "Time to 1%",
                "Per measurement",
                "Measurements",
                "τ_int",
                "Pull",
                "Reliable"),
            rows,
            row -> row.get(row.size() - 1).equals("no") ? Tone.DOUBTFUL : Tone.PLAIN);
  }
}
