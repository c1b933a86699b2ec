package org.thirring.reports.overview;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thirring.reports.html.BarChart;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.overview.Overview.Analysed;
import org.thirring.reports.overview.Overview.Section;
import org.thirring.reports.overview.Sweep.Curve;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Metric;
import org.thirring.reports.results.ResultFile;

/** Draws an overview: curves for the sweeps, and bars for the results outside them. */
final class OverviewPage {
  private static final int MOST_CHARTS = 80;
  private static final int MOST_BARS = 24;
  private static final int MOST_MARKS = 4;
  private static final int COLOURED_CONTENDERS = 8;
  private static final double RANGE_FOR_LOG = 20;
  private static final String TIME = "time per operation";

  private final Overview overview;
  private final Page page = Page.titled("Benchmark results");
  private int charts;

  OverviewPage(Overview overview) {
    this.overview = overview;
  }

  String render(List<ResultFile> files, List<Section> sections, List<Observation> observations) {
    Stream<String> jvms =
        observations.stream()
            .map(each -> each.result().setup())
            .map(setup -> (setup.vmName() + " " + setup.jdkVersion()).strip())
            .filter(jvm -> !jvm.isEmpty());
    page.subtitle(
            Stream.concat(files.stream().map(ResultFile::name), jvms)
                .distinct()
                .collect(Collectors.joining(" · ")))
        .answer(overview.summary());
    overview.warnings().forEach(page::warning);
    page.paragraph(
        "Charts show one thread's time per operation in every mode, so lower is faster. Error bars"
            + " are 95% intervals over forks. Without repeated forks they are JMH's own error, which"
            + " misses the scatter between JVMs and is not drawn where it exceeds the score.");
    if (!overview.crossings().isEmpty()) {
      page.section("Crossovers")
          .paragraph(
              "Each is interpolated between the measured values on either side. Its interval covers"
                  + " the scatter between forks, not the curves' shape between those values.")
          .table(Overview.HEADER, overview.crossings().stream().map(Overview::row).toList());
    }
    sections.forEach(this::draw);
    if (charts > MOST_CHARTS) {
      page.warning("only the first " + MOST_CHARTS + " charts are drawn; the tables are complete.");
    }
    addResults(observations);
    return page.render();
  }

  private void draw(Section section) {
    Family family = section.family();
    if (charts < MOST_CHARTS) {
      String type = Family.withoutPackage(family.benchmark());
      page.section((type.isEmpty() ? "Across classes" : type) + ", " + family.mode());
    }
    Set<Observation> drawn = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Analysed each : section.sweeps()) {
      List<Observation> members =
          each.sweep().curves().stream()
              .flatMap(curve -> curve.points().values().stream())
              .toList();
      if (!each.sweep().tooManyToCompare()
          && (each.main() || !each.crossings().isEmpty() || !drawn.containsAll(members))) {
        drawn.addAll(members);
        if (++charts <= MOST_CHARTS) {
          page.chart(curves(each, members));
        }
      }
    }
    List<Observation> rest =
        family.members().stream().filter(each -> !drawn.contains(each)).toList();
    for (int from = 0; from < rest.size() && ++charts <= MOST_CHARTS; from += MOST_BARS) {
      page.chart(bars(family, rest.subList(from, Math.min(rest.size(), from + MOST_BARS))));
    }
  }

  private static Chart curves(Analysed analysed, List<Observation> members) {
    Sweep sweep = analysed.sweep();
    String title =
        sweep.fixed().isEmpty()
            ? "Time against " + sweep.parameter()
            : Family.describe(sweep.fixed());
    Chart chart = Chart.of(title, sweep.parameter(), TIME).yInSeconds();
    if (sweep.logarithmic()) {
      chart.logX();
    }
    if (sweep.logarithmic() || spanDecades(members)) {
      chart.logY();
    }
    for (Curve curve : sweep.curves()) {
      List<Point> points = new ArrayList<>();
      curve.points().forEach((x, each) -> points.add(each.point(x).withNote(score(each))));
      chart.line(curve.name(), points);
    }
    if (analysed.crossings().size() > MOST_MARKS) {
      return chart.caption("Its " + analysed.crossings().size() + " crossovers are in the table.");
    }
    for (Crossing each : analysed.crossings()) {
      chart.markX(
          Numbers.significant(each.crossover(), 3), each.crossover(), each.low(), each.high());
    }
    return chart;
  }

  private static BarChart bars(Family family, List<Observation> members) {
    BarChart chart = BarChart.of("Time per operation", TIME).inSeconds();
    long contenders = members.stream().map(family::contender).distinct().count();
    boolean grouped =
        contenders <= COLOURED_CONTENDERS
            && members.stream().noneMatch(each -> family.circumstances(each).isEmpty());
    for (Observation each : members) {
      Point point = each.point(0);
      String whole = (family.contender(each) + " " + family.circumstances(each)).strip();
      chart.bar(
          grouped
              ? family.circumstances(each)
              : whole.isEmpty() ? each.result().key().label() : whole,
          grouped ? family.contender(each) : "",
          point.y(),
          point.low(),
          point.high());
    }
    return spanDecades(members) ? chart.log() : chart;
  }

  private static boolean spanDecades(List<Observation> members) {
    DoubleSummaryStatistics times =
        members.stream()
            .mapToDouble(each -> each.result().secondsPerOp())
            .filter(time -> time > 0 && Double.isFinite(time))
            .summaryStatistics();
    return times.getMax() > RANGE_FOR_LOG * times.getMin();
  }

  private void addResults(List<Observation> observations) {
    boolean allocation =
        observations.stream().anyMatch(each -> each.result().allocation().isPresent());
    boolean sources = observations.stream().anyMatch(each -> !each.source().isEmpty());
    List<String> header =
        new ArrayList<>(List.of("Benchmark", "Mode", "Score", "± (99.9%)", "Unit", "Forks"));
    header.addAll(allocation ? List.of("Bytes per operation") : List.of());
    header.addAll(sources ? List.of("File") : List.of());
    List<List<String>> rows = new ArrayList<>();
    for (Observation each : observations) {
      BenchmarkResult result = each.result();
      Metric primary = result.primary();
      List<String> row =
          new ArrayList<>(
              List.of(
                  result.key().label(),
                  result.key().mode(),
                  Numbers.significant(primary.score(), 4),
                  Numbers.significant(primary.error(), 2),
                  primary.unit(),
                  primary.forks().isEmpty() ? "n/a" : String.valueOf(primary.forks().size())));
      if (allocation) {
        row.add(Numbers.significant(result.allocation().map(Metric::score).orElse(Double.NaN), 3));
      }
      if (sources) {
        row.add(each.source());
      }
      rows.add(row);
    }
    page.section("All results").table(header, rows);
  }

  private static String score(Observation observation) {
    Metric primary = observation.result().primary();
    return "JMH's score: " + Numbers.significant(primary.score(), 4) + " " + primary.unit();
  }
}
