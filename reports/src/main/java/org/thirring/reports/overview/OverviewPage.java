package org.thirring.reports.overview;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Plot;
import org.thirring.reports.html.Point;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.overview.Overview.Section;
import org.thirring.reports.results.Metric;
import org.thirring.reports.results.ResultFile;

/** Lays out an overview: the answer, the crossovers, each family's charts, and every figure. */
final class OverviewPage {
  private static final int MOST_CHARTS = 80;
  private static final int MOST_ITERATION_CHARTS = 48;
  private static final int MOST_SECONDARY_ROWS = 5000;
  private static final double WIDEST_INTERVAL = 100;
  private static final Map<String, String> MODES =
      Map.of(
          "thrpt", "throughput", "avgt", "average time", "sample", "sampled", "ss", "single shot");

  private final Overview overview;
  private final Page page;
  private int charts;

  OverviewPage(Overview overview, String title) {
    this.overview = overview;
    page = Page.titled(title);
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
    if (!overview.crossings().isEmpty()) {
      page.section("Crossovers")
          .paragraph(
              "Each is interpolated. Only its range is measured: at both ends, one contender leads"
                  + " beyond noise. To narrow a range, add parameter values inside it.")
          .table(Overview.HEADER, overview.crossings().stream().map(Overview::row).toList());
    }
    sections.forEach(section -> draw(section, observations.size() <= MOST_ITERATION_CHARTS));
    if (charts > MOST_CHARTS) {
      page.warning(
          "only the first " + MOST_CHARTS + " charts are drawn; --include chooses others.");
    }
    addResults(observations);
    addSecondary(observations);
    return page.render();
  }

  private void draw(Section section, boolean withIterations) {
    Family family = section.family();
    if (charts >= MOST_CHARTS) {
      charts++;
      return;
    }
    String type = Family.withoutPackage(family.benchmark());
    page.section((type.isEmpty() ? "Across classes" : type) + ", " + MODES.get(family.mode()));
    if (!family.constants().isEmpty()) {
      page.paragraph("All with " + family.constants() + ".");
    }
    FamilyCharts drawn = new FamilyCharts(family);
    for (List<Plot<?>> kind : List.of(drawn.costs(section.sweeps()), drawn.distributions())) {
      kind.stream().limit(Math.max(0, MOST_CHARTS - charts)).forEach(page::chart);
      charts += kind.size();
    }
    List<Observation> iterated =
        family.members().stream()
            .filter(each -> each.result().primary().forks().stream().anyMatch(f -> f.length > 1))
            .filter(each -> each.times().length > 0)
            .toList();
    if (withIterations && !iterated.isEmpty()) {
      page.details(
          "Each fork's iterations",
          inside -> iterated.forEach(each -> inside.chart(FamilyCharts.iterations(each))));
    }
  }

  private void addResults(List<Observation> observations) {
    boolean allocation =
        observations.stream().anyMatch(each -> each.result().allocation().isPresent());
    List<String> header =
        new ArrayList<>(List.of("Benchmark", "Mode", "Time", "Interval", "JMH's score", "Forks"));
    header.addAll(allocation ? List.of("Allocation") : List.of());
    List<List<String>> rows = new ArrayList<>();
    for (Observation each : observations) {
      Metric primary = each.result().primary();
      Point time = each.time();
      List<String> row =
          List.of(
              each.label(),
              each.result().key().mode(),
              Numbers.time(time.y()),
              time.high() > WIDEST_INTERVAL * time.low()
                  ? "too noisy"
                  : Numbers.range(time.low(), time.high(), Numbers::time),
              score(primary),
              primary.forks().isEmpty() ? "n/a" : String.valueOf(primary.forks().size()),
              Numbers.bytes(each.bytes().y()));
      rows.add(row.subList(0, header.size()));
    }
    page.section("All results")
        .paragraph(
            "Time is JMH's score as one thread's time per operation, so lower is faster in every"
                + " mode. Its interval holds 95% and comes from the forks, which bars show as dots."
                + " Without repeated forks it is JMH's own 99.9% error, which misses the scatter"
                + " between JVMs and is left out where it exceeds the score.")
        .table(header, rows);
  }

  private void addSecondary(List<Observation> observations) {
    List<List<String>> rows = new ArrayList<>();
    long count = 0;
    for (Observation each : observations) {
      for (Map.Entry<String, Metric> metric : each.result().secondary().entrySet()) {
        if (++count <= MOST_SECONDARY_ROWS) {
          rows.add(
              List.of(
                  each.label(),
                  each.result().key().mode(),
                  metric.getKey(),
                  score(metric.getValue())));
        }
      }
    }
    if (count > 0) {
      page.details(
          count > rows.size()
              ? "The first " + rows.size() + " secondary metrics; show --secondary prints all"
              : "Secondary metrics",
          inside -> inside.table(List.of("Benchmark", "Mode", "Metric", "Score"), rows));
    }
  }

  private static String score(Metric metric) {
    String error = Numbers.error(metric.error());
    return Numbers.score(metric.score())
        + (error.isEmpty() ? " " : " " + error + " ")
        + metric.unit();
  }
}
