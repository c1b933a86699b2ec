package org.thirring.bench.study.paper;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;

/** One plot of a figure: an observable against μ or U, and beside it the distance from exact. */
record Panel(String title, String observable, Axis axis, List<SampledPoint> runs) {
  private static final int CURVE_POINTS = 100;
  private static final double LARGEST_PULL = 6;

  /** What varies from run to run. */
  enum Axis {
    MU,
    COUPLING,
    LOG_COUPLING
  }

  List<Reading> readings(Simulations simulations) {
    return runs.stream().map(run -> simulations.read(run, observable)).toList();
  }

  void addTo(Page page, Simulations simulations) {
    List<Reading> readings = readings(simulations);
    Chart values = chart(title, label());
    addSeries(values, readings, at -> withNote(at, at.estimate().value(), at.estimate().error()));
    if (Double.isNaN(readings.get(0).exact())) {
      page.chart(values.wide());
      return;
    }
    Chart pulls = chart("Pulls", "(value − exact) / error");
    addSeries(pulls, readings, this::pull);
    if (readings.stream().anyMatch(at -> Math.abs(at.pull()) > LARGEST_PULL)) {
      pulls.caption("Pulls beyond ±6 are drawn at ±6. The tooltips give their size.");
    }
    page.chart(values.reference("exact", exactCurve())).chart(pulls.markY("exact", 0));
  }

  /** The paper's own measure of accuracy, in its last figure. */
  Chart relativeErrors(Simulations simulations) {
    Chart chart = chart("Relative error of the condensate", "(value − exact) / exact");
    addSeries(
        chart,
        readings(simulations),
        at ->
            withNote(
                at, at.estimate().value() / at.exact() - 1, at.estimate().error() / at.exact()));
    return chart.markY("exact", 0).wide();
  }

  private Point pull(Reading at) {
    double drawn = Math.max(-LARGEST_PULL, Math.min(LARGEST_PULL, at.pull()));
    return Point.of(x(at.run()), drawn)
        .withNote("pull " + Reading.signed(at.pull()) + ", " + note(at));
  }

  private Point withNote(Reading at, double value, double error) {
    return Point.withError(x(at.run()), value, error).withNote(note(at));
  }

  private static String note(Reading reading) {
    return reading.reliable() ? "marked reliable" : "marked unreliable";
  }

  private Chart chart(String heading, String vertical) {
    Chart chart =
        Chart.of(heading, axis == Axis.MU ? "chemical potential μ" : "coupling U", vertical);
    return axis == Axis.LOG_COUPLING ? chart.logX() : chart;
  }

  private String label() {
    return switch (observable) {
      case "averagePhase" -> "average phase Z/Z_pq";
      case "bonds" -> "mean number of bonds";
      default -> observable;
    };
  }

  private double x(SampledPoint run) {
    return axis == Axis.MU ? run.mu() : run.coupling();
  }

  private void addSeries(Chart chart, List<Reading> readings, Function<Reading, Point> point) {
    for (Method method : Method.values()) {
      List<Point> points = new ArrayList<>();
      readings.stream().filter(at -> at.run().method() == method).map(point).forEach(points::add);
      if (!points.isEmpty()) {
        chart.points(observable.equals("averagePhase") ? "phase-quenched" : method.label, points);
      }
    }
  }

  private List<Point> exactCurve() {
    DoubleSummaryStatistics range = runs.stream().mapToDouble(this::x).summaryStatistics();
    SampledPoint any = runs.get(0);
    return IntStream.rangeClosed(0, CURVE_POINTS)
        .mapToDouble(i -> range.getMin() + (range.getMax() - range.getMin()) * i / CURVE_POINTS)
        .mapToObj(
            x ->
                axis == Axis.MU
                    ? new SampledPoint(any.method(), any.mass(), x, any.coupling())
                    : new SampledPoint(any.method(), any.mass(), any.mu(), x))
        .map(run -> Point.of(x(run), run.exact(observable)))
        .toList();
  }
}
