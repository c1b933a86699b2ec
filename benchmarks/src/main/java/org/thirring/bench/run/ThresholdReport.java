package org.thirring.bench.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.statistics.distribution.TDistribution;
import org.openjdk.jmh.util.ListStatistics;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Threshold;
import org.thirring.core.ratio.Workload;
import org.thirring.reports.crossover.PowerLaw;
import org.thirring.reports.html.BarChart;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;

/** The part of report.html on thresholds: the answer, its use, and the curves behind it. */
final class ThresholdReport {
  private static final List<String> DENSE = List.of(Contest.PROPAGATOR, Contest.FREE_SITE);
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
    findings
        .champion()
        .ifPresent(
            champion -> {
              answer(champion.contest(), Objects.requireNonNull(findings.answers().get(champion)));
              curves();
              ranking();
              scaling();
            });
  }

  private void answer(Contest best, ThresholdEntry entry) {
    String where =
        "On "
            + best.geometry().phrase()
            + " with the "
            + best.backend()
            + " backend ("
            + best.workload()
            + "), ";
    page.answer(
        entry.crossover() == null
            ? where + "stay with " + entry.winner() + ": no crossing was found."
            : where
                + "switch from occupied to free sites at bond density "
                + entry.verdict()
                + ".");
    page.code(java(best, entry));
    page.list(findings.conclusions());
    page.section("Thresholds");
    page.table(Findings.HEADER, findings.rows());
    page.paragraph(
        "Below the threshold propagator (occupied sites) is faster, above it free-site. The"
            + " switching strategy changes only once the density is a band past the threshold."
            + " Switch is the cost of one change. Step is the better strategy's time, as a"
            + " geometric mean over the coarse grid of densities.");
    findings.notes().forEach(page::paragraph);
  }

  private static String java(Contest best, ThresholdEntry entry) {
    Geometry on = best.geometry();
    String model =
        on.fromFile()
            ? "MatrixModel.of(matrix)"
            : (on.onRing() ? "new Ring(" + on.sites() : "Staggered.parse(\"" + on.lattice() + "\"")
                + ", "
                + best.mass()
                + ", "
                + best.mu()
                + ")";
    String winner = entry.winner();
    List<String> lines = new ArrayList<>();
    lines.add(
        "DeterminantRatio ratio = RatioOptions.of(Strategy."
            + (winner == null ? Strategy.SWITCHING : Strategy.named(winner)).name()
            + ")");
    lines.add(".withBackend(Backends.named(\"" + best.backend() + "\"))");
    lines.add(".withWorkload(Workload." + Workload.named(best.workload()).name() + ")");
    if (winner == null) {
      Threshold threshold = entry.threshold();
      lines.add(
          String.format(
              Locale.ROOT,
              ".withThreshold(new Threshold(%.3f, %.3f))",
              threshold.crossover(),
              threshold.band()));
    }
    lines.add(".create(" + model + ");");
    return String.join("\n    ", lines);
  }

  private void curves() {
    page.section("Cost against density");
    page.paragraph(
        "Every contender replays the same recorded steps of a fermion-bag chain, rebuilds"
            + " included. Bars are 95% intervals from the scatter between forks, pooled over the"
            + " points of a chart. Both strategies take turns within each fork, so the threshold is"
            + " sharper than the bars suggest.");
    for (Geometry geometry : findings.geometries()) {
      page.subsection(geometry.label());
      findings.ranking(geometry).forEach(this::curve);
    }
  }

  private void curve(ThresholdSearch search) {
    Contest contest = search.contest();
    ThresholdEntry entry = Objects.requireNonNull(findings.answers().get(search));
    Chart chart = Chart.of(contest.label(), "bond density", STEP).logY().yInSeconds();
    Scatter scatter = scatter(contest);
    for (String name :
        List.of(Contest.PROPAGATOR, Contest.FREE_SITE, Contest.SWITCHING, Contest.SEGMENT)) {
      Contest source =
          name.equals(Contest.SEGMENT)
              ? Contest.segment(contest.geometry(), results.settings())
              : contest;
      List<Point> points = new ArrayList<>();
      source
          .curve(name, results)
          .forEach((density, found) -> points.add(scatter.point(density, found)));
      if (name.equals(Contest.SWITCHING) && !points.isEmpty()) {
        chart.points(name, points);
      } else if (!points.isEmpty()) {
        chart.line(name, points);
      }
    }
    if (entry.crossover() != null && entry.low() != null && entry.high() != null) {
      chart.markX(
          String.format(Locale.ROOT, "%.3f", entry.crossover()),
          entry.crossover(),
          entry.low(),
          entry.high());
    }
    page.chart(
        chart.caption("Threshold: " + entry.verdict() + ", from " + entry.forks() + " forks."));
  }

  private Scatter scatter(Contest contest) {
    return Scatter.of(
        DENSE.stream().flatMap(name -> contest.curve(name, results).values().stream()).toList());
  }

  private void ranking() {
    page.section("Backend ranking");
    for (Geometry geometry : findings.geometries()) {
      BarChart chart = BarChart.of(geometry.label(), STEP + ", better strategy").inSeconds();
      for (ThresholdSearch search : findings.ranking(geometry)) {
        Contest contest = search.contest();
        double step = findings.typicalStep(search);
        int forks =
            search.cases().stream().mapToInt(results::count).filter(n -> n > 0).min().orElse(1);
        double factor = scatter(contest).factor(forks);
        chart.bar(
            contest.backend() + ", " + contest.workload(),
            "mean over the grid",
            step,
            step / factor,
            step * factor);
      }
      page.chart(chart);
    }
  }

  /** One chart for each family of lattices, at the density of the grid that is nearest to half. */
  private void scaling() {
    Map<String, Map<String, List<Point>>> families = new LinkedHashMap<>();
    double density =
        Collections.min(
            findings.champion().orElseThrow().grid(),
            Comparator.comparingDouble(x -> Math.abs(x - 0.5)));
    for (ThresholdSearch search : findings.answers().keySet()) {
      Contest contest = search.contest();
      Geometry on = contest.geometry();
      Map<String, List<Point>> series =
          families.computeIfAbsent(on.family(), key -> new TreeMap<>());
      series
          .computeIfAbsent(contest.backend() + ", " + contest.workload(), key -> new ArrayList<>())
          .add(Point.of(on.sites(), findings.bestStep(contest, density)));
      results
          .get(Contest.segment(on, results.settings()).step(Contest.SEGMENT, density))
          .ifPresent(
              found ->
                  series
                      .computeIfAbsent(Contest.SEGMENT, key -> new ArrayList<>())
                      .add(Point.of(on.sites(), found.mean())));
    }
    List<List<String>> rows = new ArrayList<>();
    List<Chart> charts = new ArrayList<>();
    families.forEach(
        (family, series) -> scaling(family, series, density, rows).ifPresent(charts::add));
    if (!charts.isEmpty()) {
      page.section("Scaling of a step");
      charts.forEach(page::chart);
      page.table(List.of("lattice", "contender", "fitted exponent of N", "95% interval"), rows);
    }
  }

  private static Optional<Chart> scaling(
      String family, Map<String, List<Point>> series, double density, List<List<String>> rows) {
    Chart chart =
        Chart.of(family + ", bond density " + density, "sites", STEP).logX().logY().yInSeconds();
    int before = rows.size();
    series.forEach(
        (name, all) -> {
          List<Point> points =
              all.stream()
                  .filter(point -> Double.isFinite(point.y()))
                  .distinct()
                  .sorted(Comparator.comparingDouble(Point::x))
                  .toList();
          chart.line(name, points);
          PowerLaw.fit(
                  points.stream().mapToDouble(Point::x).toArray(),
                  points.stream().mapToDouble(Point::y).toArray())
              .ifPresent(
                  fit ->
                      rows.add(
                          List.of(
                              family,
                              name,
                              String.format(Locale.ROOT, "%.2f", fit.exponent()),
                              Double.isNaN(fit.low())
                                  ? "needs three sizes"
                                  : String.format(
                                      Locale.ROOT, "%.2f to %.2f", fit.low(), fit.high()))));
        });
    return rows.size() > before ? Optional.of(chart) : Optional.empty();
  }

  /** Student's quantile times the pooled scatter of ln(time) between forks; NaN without repeats. */
  private record Scatter(double margin) {
    static Scatter of(List<Measurement> measurements) {
      double squares = 0;
      int freedom = 0;
      for (Measurement found : measurements) {
        double[] logs = Arrays.stream(found.seconds()).map(Math::log).toArray();
        if (logs.length > 1) {
          squares += new ListStatistics(logs).getVariance() * (logs.length - 1);
          freedom += logs.length - 1;
        }
      }
      return new Scatter(
          freedom == 0
              ? Double.NaN
              : TDistribution.of(freedom).inverseCumulativeProbability(0.975)
                  * Math.sqrt(squares / freedom));
    }

    double factor(int forks) {
      return Math.exp(margin / Math.sqrt(forks));
    }

    Point point(double density, Measurement found) {
      int forks = found.forks().size();
      double factor = factor(forks);
      return Point.of(density, found.mean(), found.mean() / factor, found.mean() * factor)
          .withNote(forks == 1 ? "1 fork" : forks + " forks");
    }
  }
}
