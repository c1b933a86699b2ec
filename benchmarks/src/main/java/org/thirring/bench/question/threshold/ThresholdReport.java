package org.thirring.bench.question.threshold;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.input.thresholds.Recommendation;
import org.thirring.bench.input.thresholds.ThresholdEntry;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.SizeChart;
import org.thirring.reports.html.BarChart;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.html.WinnerMap;
import org.thirring.reports.io.Numbers;

/** The part of report.html on thresholds: what to use, who wins where, and the curves behind it. */
final class ThresholdReport {
  private static final String DENSITY = "bond density";
  private static final String STEP = "time per step";

  private final Findings findings;
  private final Results results;
  private final Page page;

  ThresholdReport(Findings findings, Page page) {
    this.findings = findings;
    this.results = findings.results();
    this.page = page;
  }

  void write() {
    if (findings.entries().isEmpty()) {
      return;
    }
    List<Recommendation> all = findings.recommendations();
    all.forEach(
        advice ->
            page.recommendation(advice.geometry().label(), advice.benefit(), advice.parts(), ""));
    Function<Recommendation, String> java =
        advice -> advice.java(results.settings().mass(), results.settings().mu());
    page.code(java.apply(all.get(0)));
    if (all.size() > 1) {
      page.details(
          "The Java for the other lattices",
          folded -> all.stream().skip(1).map(java).forEach(folded::code));
    }
    page.section("Who wins where").chart(winners()).table(Findings.HEADER, findings.rows());
    page.paragraph(
        "The strategy switching changes sides once the density is a band past the threshold. Steps,"
            + " their ratios and the gains above are geometric means over the grid of densities; a"
            + " step is that of the faster strategy. Brackets hold 95% intervals over forks in lockstep.");
    findings.notes().forEach(page::paragraph);
    page.section("Cost against density")
        .paragraph(
            "Every contender replays the same recorded steps of a fermion-bag chain, rebuilds"
                + " included. Each fork is scaled to the same overall speed, and the bands are 95%"
                + " intervals from the scatter that remains.");
    findings.geometries().forEach(on -> page.chart(curves(findings.ranking(on).get(0))));
    List<ThresholdSearch> others =
        findings.geometries().stream()
            .flatMap(on -> findings.ranking(on).stream().skip(1))
            .toList();
    if (!others.isEmpty()) {
      page.details(
          "The slower backends and workloads",
          folded -> others.forEach(search -> folded.chart(curves(search))));
    }
    backends();
    scaling();
  }

  private WinnerMap winners() {
    WinnerMap map = WinnerMap.of("The winner by lattice and density", DENSITY);
    for (Geometry on :
        findings.geometries().stream().sorted(Comparator.comparingInt(Geometry::sites)).toList()) {
      ThresholdEntry entry = findings.entry(findings.ranking(on).get(0));
      double at = entry.threshold().crossover();
      if (at > 0) {
        map.span(on.label(), Contest.PROPAGATOR, 0, at);
      }
      if (at < 1) {
        map.span(on.label(), Contest.FREE_SITE, at, 1);
      }
      if (entry.low() != null && entry.high() != null) {
        map.boundary(on.label(), Numbers.density(at), at, entry.low(), entry.high());
      }
    }
    for (Recommendation advice : findings.recommendations()) {
      Recommendation.SparseRange range = advice.dissection();
      if (range != null) {
        String row = advice.geometry().label() + ", per sample";
        if (range.from() > 0) {
          map.span(row, Contest.PROPAGATOR, 0, range.from());
        }
        map.span(row, "dissection", range.from(), range.to());
        if (range.to() < 1) {
          map.span(row, Contest.FREE_SITE, range.to(), 1);
        }
      }
    }
    return map.caption(
            "Lattices by size, each on its fastest backend and workload. Rows per sample include"
                + " dissection; the others compare dense steps, and so leave out segment. Each winner is"
                + " drawn on past the last measured density.")
        .wide();
  }

  private Chart curves(ThresholdSearch search) {
    Contest contest = search.contest();
    ThresholdEntry entry = findings.entry(search);
    Chart chart = Chart.of(contest.label(), DENSITY, STEP).logY().yInSeconds();
    Curves curves = new Curves(search, results);
    Contest.DENSE.stream()
        .filter(name -> !curves.of(name).isEmpty())
        .forEach(name -> chart.ribbon(name, curves.of(name)));
    if (!curves.of(Contest.SWITCHING).isEmpty()) {
      chart.points(Contest.SWITCHING, curves.of(Contest.SWITCHING));
    }
    List<Point> table = new ArrayList<>();
    Contest.segment(contest.geometry(), results.settings())
        .curve(Contest.SEGMENT, results)
        .forEach((density, found) -> table.add(Point.of(density, found.mean())));
    if (!table.isEmpty()) {
      chart.line(Contest.SEGMENT, table);
    }
    if (entry.crossover() != null && entry.low() != null && entry.high() != null) {
      double at = entry.crossover();
      chart.crossing(Numbers.density(at), at, curves.heightAt(at), entry.low(), entry.high());
    }
    return chart.caption("Threshold " + entry.verdict() + ", from " + entry.forks() + " forks.");
  }

  private void backends() {
    BarChart chart =
        BarChart.of("Other backends against tuned", "their time for a step over tuned's");
    List<Findings.BackendRatio> ratios = findings.backendRatios();
    for (Findings.BackendRatio at : ratios) {
      String where = new Geometry(at.lattice(), at.sites(), false).label() + ", " + at.workload();
      chart.bar(where, at.backend(), at.ratio(), at.low(), at.high());
    }
    if (!ratios.isEmpty()) {
      page.section("Backends").chart(chart.mark("tuned", 1).wide());
    }
  }

  /** The typical step against the size, for each family of lattices that has several. */
  private void scaling() {
    Map<String, List<Point>> series = new TreeMap<>();
    for (Geometry on : findings.geometries()) {
      for (ThresholdSearch search : findings.ranking(on)) {
        String name =
            String.join(", ", on.family(), search.contest().backend(), search.contest().workload());
        series
            .computeIfAbsent(name, absent -> new ArrayList<>())
            .add(Point.of(on.sites(), findings.typicalStep(search)));
      }
    }
    series.values().removeIf(points -> points.size() < 2);
    if (!series.isEmpty()) {
      SizeChart.addTo(page.section("Scaling of a step"), "The faster strategy's step", series);
    }
  }
}
