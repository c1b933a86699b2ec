package org.thirring.bench.question.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.speed.Matchup.Outcome;
import org.thirring.reports.html.BarChart;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.html.Tone;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.io.TextTable;
import org.thirring.reports.results.BenchmarkResult;

/** The plan "speed" in words, tables and charts. */
final class SpeedReport {
  private static final List<String> HEADER =
      List.of("ratio", "target", "worst", "95% interval", "where", "verdict");
  private static final String MET = "met";
  private static final String MISSED = "MISSED";
  private static final String UNMEASURED = "not measured";

  private final Results results;
  private final List<Target> targets = Targets.all();

  SpeedReport(Results results) {
    this.results = results;
  }

  String summary() {
    TextTable table = TextTable.of(HEADER);
    rows().forEach(table::row);
    return table.render() + "\n" + answer();
  }

  private String answer() {
    String hint =
        results.all().stream().anyMatch(found -> found.job().params().containsValue("openblas"))
            ? ""
            : " OpenBLAS needs the Maven profile -Popenblas.";
    return "Targets met: "
        + count(MET)
        + "; missed: "
        + count(MISSED)
        + "; not measured: "
        + count(UNMEASURED)
        + "."
        + hint;
  }

  private long count(String verdict) {
    return targets.stream()
        .filter(target -> !Double.isNaN(target.goal()) && verdict(target).equals(verdict))
        .count();
  }

  private String verdict(Target target) {
    return target
        .worst(results)
        .map(
            worst ->
                Double.isNaN(target.goal()) ? "-" : worst.ratio() >= target.goal() ? MET : MISSED)
        .orElse(UNMEASURED);
  }

  private List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    for (Target target : targets) {
      Optional<Outcome> worst = target.worst(results);
      rows.add(
          List.of(
              target.id(),
              Double.isNaN(target.goal()) ? "-" : Numbers.significant(target.goal(), 3),
              worst.map(found -> Numbers.significant(found.ratio(), 3)).orElse("-"),
              worst.map(SpeedReport::interval).orElse("-"),
              worst.map(Outcome::where).orElse("-"),
              verdict(target)));
    }
    return rows;
  }

  private static String interval(Outcome found) {
    return Double.isNaN(found.low())
        ? "-"
        : Numbers.significant(found.low(), 3) + " to " + Numbers.significant(found.high(), 3);
  }

  void addTo(Page page) {
    page.answer(answer())
        .section("The tuned kernels against their peers")
        .paragraph(
            "Each ratio is a peer's time over ours on one thread, so more is better, and each row"
                + " shows the worst of its points. Contenders run in lockstep,"
                + " each backend and size in a JVM of its own.")
        .table(
            HEADER,
            rows(),
            row -> row.contains(MISSED) ? Tone.BAD : row.contains(MET) ? Tone.GOOD : Tone.PLAIN);
    for (Target target : targets) {
      List<Outcome> outcomes = target.outcomes(results);
      if (!outcomes.isEmpty()) {
        BarChart chart =
            BarChart.of(target.id(), "their time over ours").caption(target.meaning() + ".");
        outcomes.forEach(at -> chart.bar(at.where(), at.peer(), at.ratio(), at.low(), at.high()));
        page.chart(Double.isNaN(target.goal()) ? chart : chart.mark("target", target.goal()));
      }
    }
    addDelays(page);
    addSteadyState(page);
  }

  private void addDelays(Page page) {
    Chart chart =
        Chart.of("Gain from delaying updates", "bonds in a block", "immediate over delayed").logX();
    boolean any = false;
    for (int size : SpeedQuestion.DELAY_SIZES) {
      List<Point> points = new ArrayList<>();
      for (int delay : SpeedQuestion.DELAYS) {
        new Matchup("", List.of(chain(Targets.IMMEDIATE, size)), chain(delay, size))
            .outcome(results)
            .ifPresent(at -> points.add(Point.of(delay, at.ratio(), at.low(), at.high())));
      }
      chart.line("size " + size, points);
      any |= !points.isEmpty();
    }
    if (any) {
      page.section("The best delay")
          .chart(chart.caption("A chain step on free sites, tuned.").wide());
    }
  }

  private static Case chain(int delay, int size) {
    return Targets.bond("chain", Targets.FREE_SITE, Targets.TUNED, delay, size);
  }

  private void addSteadyState(Page page) {
    List<Case> cases = new ArrayList<>(SpeedQuestion.memory());
    cases.addAll(
        List.of(Targets.trace("singlePass", 1024, "1"), Targets.trace("batch", 1024, "1")));
    cases.addAll(SpeedQuestion.traceScaling());
    List<List<String>> rows =
        cases.stream()
            .flatMap(job -> results.get(job).stream())
            .map(SpeedReport::steadyRow)
            .toList();
    if (!rows.isEmpty()) {
      page.section("Allocation, size and subnormal numbers")
          .paragraph(
              "Chains and the rebuild ran in a heap of 256 MB; segment has 10⁶ sites there. JMH"
                  + " itself allocates a little in each turn, which shows where a turn holds few operations.")
          .table(List.of("case", "time", "per site", "bytes per operation"), rows);
    }
  }

  private static List<String> steadyRow(Measurement found) {
    String sites = found.job().params().get("sites");
    return List.of(
        found.job().label(),
        Numbers.time(found.mean()),
        sites == null ? "-" : Numbers.time(found.mean() / Double.parseDouble(sites)),
        Numbers.fixed(found.secondary(BenchmarkResult.ALLOCATION), 3));
  }
}
