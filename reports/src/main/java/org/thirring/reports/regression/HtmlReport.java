package org.thirring.reports.regression;

import java.util.List;
import java.util.Locale;
import org.thirring.reports.flight.Growth;
import org.thirring.reports.html.BarChart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Tone;

/** The comparison as a page: the answer, the largest changes, the profiles, then every row. */
final class HtmlReport {
  private static final int BARS = 40;

  private HtmlReport() {}

  static String render(Comparison comparison) {
    Wording wording = new Wording(comparison);
    List<Finding> findings = wording.byUrgency();
    Page page =
        Page.titled("Benchmark comparison")
            .subtitle(wording.sides())
            .answer(comparison.summary(), comparison.passed() ? Tone.PLAIN : Tone.BAD);
    comparison.warnings().forEach(page::warning);
    wording.remarks().forEach(page::paragraph);
    List<Finding> ratios = findings.stream().filter(f -> Double.isFinite(f.slowdown())).toList();
    if (!ratios.isEmpty()) {
      page.section("Changes").chart(chart(ratios, wording, comparison.policy()));
    }
    for (Finding finding : findings) {
      List<Growth> grown = comparison.profiles().get(finding.key());
      if (grown != null) {
        Growth.addTo(page.section("Methods that grew in " + wording.name(finding.key())), grown);
      }
    }
    // Beside eight columns a note would wrap at every word, so the notes get a table of their own.
    int note = Wording.HEADER.size() - 1;
    List<List<String>> rows = findings.stream().map(wording::cells).toList();
    page.section("All benchmarks")
        .paragraph(wording.rule())
        .table(
            Wording.HEADER.subList(0, note),
            rows.stream().map(row -> row.subList(0, note)).toList(),
            HtmlReport::tone);
    List<List<String>> notes =
        rows.stream()
            .filter(row -> !row.get(note).isEmpty())
            .map(row -> List.of(row.get(1), row.get(2), row.get(note)))
            .toList();
    if (!notes.isEmpty()) {
      page.section("Notes").table(List.of("Benchmark", "Mode", "Note"), notes);
    }
    return page.render();
  }

  private static BarChart chart(List<Finding> ratios, Wording wording, Policy policy) {
    BarChart chart =
        BarChart.of("Change in time per operation", "change (%); positive is slower")
            .wide()
            .mark("threshold " + policy.thresholdText(), policy.thresholdPercent())
            .caption(
                "Whiskers are 95% intervals."
                    + (ratios.size() > BARS ? " The table's first " + BARS + " are shown." : ""));
    boolean modes = ratios.stream().map(finding -> finding.key().mode()).distinct().count() > 1;
    for (Finding finding : ratios.subList(0, Math.min(BARS, ratios.size()))) {
      chart.bar(
          wording.name(finding.key()) + (modes ? " " + finding.key().mode() : ""),
          "",
          100 * (finding.slowdown() - 1),
          100 * (finding.low() - 1),
          100 * (finding.high() - 1));
    }
    return chart;
  }

  private static Tone tone(List<String> row) {
    return switch (Verdict.valueOf(row.get(0).toUpperCase(Locale.ROOT))) {
      case REGRESSION -> Tone.BAD;
      case IMPROVEMENT -> Tone.GOOD;
      case INCONCLUSIVE, MISSING -> Tone.DOUBTFUL;
      case ADDED, UNCHANGED -> Tone.PLAIN;
    };
  }
}
