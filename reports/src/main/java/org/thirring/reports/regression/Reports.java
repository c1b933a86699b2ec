package org.thirring.reports.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.flight.Growth;
import org.thirring.reports.io.Csv;
import org.thirring.reports.io.TextTable;
import org.thirring.reports.results.ResultKey;

/** A comparison in each of its formats. */
public final class Reports {
  private static final int FORMAT_VERSION = 1;

  private record ComparisonJson(
      int formatVersion,
      boolean passed,
      String summary,
      double thresholdPercent,
      List<FindingJson> results,
      List<MovedThreshold> movedThresholds,
      List<String> warnings,
      @Nullable GateRun gate) {}

  private record FindingJson(
      String benchmark,
      Map<String, String> params,
      String mode,
      @Nullable Integer threads,
      Verdict verdict,
      double slowdown,
      double low,
      double high,
      boolean fails,
      double baseSeconds,
      double newSeconds,
      int baseForks,
      int newForks,
      List<Double> baseForkSeconds,
      List<Double> newForkSeconds,
      @Nullable Integer forksNeeded,
      Finding.@Nullable Allocation allocation,
      @Nullable List<Growth> grown,
      String note) {}

  private Reports() {}

  /** The document to write as JSON. */
  public static Object json(Comparison comparison) {
    return new ComparisonJson(
        FORMAT_VERSION,
        comparison.passed(),
        comparison.summary(),
        comparison.policy().thresholdPercent(),
        comparison.findings().stream().map(finding -> entry(finding, comparison)).toList(),
        comparison.thresholds(),
        comparison.warnings(),
        comparison.gate());
  }

  /** A table for the console; the warnings are left to the caller. */
  public static String text(Comparison comparison) {
    Wording wording = new Wording(comparison);
    TextTable table = TextTable.of(wording.header());
    wording.byUrgency().forEach(finding -> table.row(wording.cells(finding)));
    List<String> lines = new ArrayList<>(wording.remarks());
    lines.add(wording.rule());
    lines.add(comparison.summary());
    return table.render()
        + lines.stream().map(TextTable::printable).collect(Collectors.joining("\n", "\n", "\n"));
  }

  /** A comment for a pull request, short enough for GitHub to take. */
  public static String markdown(Comparison comparison) {
    return MarkdownReport.render(comparison);
  }

  /** JUnit XML, in which an inconclusive benchmark is a skipped test. */
  public static String junit(Comparison comparison) {
    return JunitReport.render(comparison);
  }

  /** One page that needs no network. */
  public static String html(Comparison comparison) {
    return HtmlReport.render(comparison);
  }

  /** One row for each benchmark, at full precision. */
  public static String csv(Comparison comparison) {
    Csv csv =
        Csv.of(
            "benchmark",
            "params",
            "mode",
            "threads",
            "verdict",
            "slowdown",
            "low",
            "high",
            "baseSeconds",
            "newSeconds",
            "forksNeeded",
            "note");
    for (Finding finding : comparison.findings()) {
      FindingJson row = entry(finding, comparison);
      csv.row(
          row.benchmark(),
          finding.key().paramsText(),
          row.mode(),
          row.threads(),
          row.verdict().label(),
          row.slowdown(),
          row.low(),
          row.high(),
          row.baseSeconds(),
          row.newSeconds(),
          row.forksNeeded(),
          row.note());
    }
    return csv.render();
  }

  private static FindingJson entry(Finding finding, Comparison comparison) {
    ResultKey key = finding.key();
    return new FindingJson(
        key.benchmark(),
        key.params(),
        key.mode(),
        key.threads() == 0 ? null : Integer.valueOf(key.threads()),
        finding.verdict(),
        finding.slowdown(),
        finding.low(),
        finding.high(),
        finding.fails(),
        finding.base().seconds(),
        finding.next().seconds(),
        finding.base().forks(),
        finding.next().forks(),
        finding.base().forkSeconds(),
        finding.next().forkSeconds(),
        finding.forksNeeded(),
        finding.allocation(),
        comparison.profiles().get(key),
        finding.note());
  }
}
