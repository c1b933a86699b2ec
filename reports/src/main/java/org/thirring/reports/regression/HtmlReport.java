package org.thirring.reports.regression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.thirring.reports.flight.Growth;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.RatioChart;
import org.thirring.reports.html.Tone;
import org.thirring.reports.regression.Finding.Allocation;
import org.thirring.reports.results.ResultKey;

/** The comparison as a page: the answer, every ratio with its forks, the profiles, the table. */
final class HtmlReport {
  private static final int ROWS = 40;
  private static final int FEW_PARAMS = 2;

  private final Comparison comparison;
  private final Wording wording;
  private final boolean paired;
  private final boolean severalModes;

  private HtmlReport(Comparison comparison) {
    this.comparison = comparison;
    wording = new Wording(comparison);
    paired = comparison.gate() != null;
    severalModes = comparison.findings().stream().map(f -> f.key().mode()).distinct().count() > 1;
  }

  static String render(Comparison comparison) {
    return new HtmlReport(comparison).page().render();
  }

  private Page page() {
    List<Finding> findings = wording.byUrgency();
    Page page =
        Page.titled("Benchmark comparison")
            .subtitle(wording.sides())
            .answer(comparison.summary(), comparison.passed() ? Tone.PLAIN : Tone.BAD);
    comparison.warnings().forEach(page::warning);
    wording.remarks().forEach(page::paragraph);
    if (findings.stream().anyMatch(finding -> Double.isFinite(finding.slowdown()))) {
      addCharts(page, findings);
    }
    for (Finding finding : findings) {
      List<Growth> grown = comparison.profiles().get(finding.key());
      if (grown != null) {
        Growth.addTo(page.section("Profile of " + name(finding)), grown);
      }
    }
    // Beside so many columns a note would wrap at every word, so the notes get a table of their
    // own.
    int note = wording.header().size() - 1;
    List<List<String>> rows = findings.stream().map(wording::cells).toList();
    page.section("All benchmarks")
        .paragraph(wording.rule())
        .table(
            wording.header().subList(0, note),
            rows.stream().map(row -> row.subList(0, note)).toList(),
            row -> tone(Verdict.valueOf(row.get(0).toUpperCase(Locale.ROOT))));
    List<List<String>> notes =
        rows.stream()
            .filter(row -> !row.get(note).isEmpty())
            .map(row -> List.of(row.get(1), row.get(2), row.get(note)))
            .toList();
    if (!notes.isEmpty()) {
      page.section("Notes").table(List.of("Benchmark", "Mode", "Note"), notes);
    }
    GateRun gate = comparison.gate();
    return gate == null ? page : page.paragraph("Measured on " + gate.environment().describe());
  }

  private void addCharts(Page page, List<Finding> findings) {
    double tolerance = comparison.policy().thresholdPercent() / 100;
    RatioChart time =
        RatioChart.of("Time: new against base", "new over base, per operation")
            .tolerance(tolerance);
    RatioChart bytes =
        RatioChart.of("Allocation: new against base", "new over base, per operation")
            .tolerance(tolerance);
    for (Finding finding : findings.subList(0, Math.min(ROWS, findings.size()))) {
      addTime(time, finding);
      addBytes(bytes, finding);
    }
    page.section("New against base")
        .paragraph(
            "Lines are 95% intervals, and the band is the threshold. Each dot is "
                + (paired ? "a pair of forks." : "a new fork against the base's mean.")
                + (findings.size() > ROWS ? " The table's first " + ROWS + " are shown." : ""))
        .chart(time);
    if (findings.stream().limit(ROWS).anyMatch(HtmlReport::hasByteRatio)) {
      page.chart(bytes);
    }
  }

  private void addTime(RatioChart chart, Finding finding) {
    Verdict verdict = finding.timeVerdict();
    if (!(finding.slowdown() > 0 && Double.isFinite(finding.slowdown()))) {
      chart.remark(name(finding), finding.isBroken() ? "could not run" : verdict.label());
      return;
    }
    chart.row(
        name(finding),
        verdict.label(),
        tone(verdict),
        finding.slowdown(),
        finding.low(),
        finding.high(),
        forks(
            finding.base().forkSeconds(), finding.base().seconds(), finding.next().forkSeconds()));
  }

  private void addBytes(RatioChart chart, Finding finding) {
    Allocation bytes = finding.allocation();
    if (bytes == null) {
      chart.remark(name(finding), "not compared");
    } else if (!hasByteRatio(finding)) {
      // Nothing has a ratio to nothing.
      chart.remark(name(finding), Wording.bytes(finding) + ", " + bytes.verdict().label());
    } else {
      chart.row(
          name(finding),
          bytes.verdict().label(),
          tone(bytes.verdict()),
          bytes.newBytes() / bytes.baseBytes(),
          1 + bytes.low() / bytes.baseBytes(),
          1 + bytes.high() / bytes.baseBytes(),
          forks(bytes.baseForkBytes(), bytes.baseBytes(), bytes.newForkBytes()));
    }
  }

  private static boolean hasByteRatio(Finding finding) {
    Allocation bytes = finding.allocation();
    return bytes != null && Math.min(bytes.baseBytes(), bytes.newBytes()) >= 1;
  }

  private double[] forks(List<Double> base, double baseMean, List<Double> next) {
    return IntStream.range(0, next.size())
        .mapToDouble(k -> next.get(k) / (paired ? base.get(k) : baseMean))
        .toArray();
  }

  /** A chart has little room, so a long list of parameters keeps those that tell rows apart. */
  private String name(Finding finding) {
    ResultKey key = finding.key();
    Map<String, String> params = new LinkedHashMap<>(key.params());
    if (params.size() > FEW_PARAMS) {
      List<ResultKey> siblings =
          comparison.findings().stream()
              .map(Finding::key)
              .filter(other -> other.benchmark().equals(key.benchmark()))
              .toList();
      params
          .entrySet()
          .removeIf(
              param ->
                  siblings.stream().allMatch(other -> other.params().entrySet().contains(param)));
    }
    return wording.name(new ResultKey(key.benchmark(), params, key.mode(), key.threads()))
        + (severalModes ? " " + key.mode() : "");
  }

  private static Tone tone(Verdict verdict) {
    return switch (verdict) {
      case REGRESSION -> Tone.BAD;
      case IMPROVEMENT -> Tone.GOOD;
      case INCONCLUSIVE, MISSING -> Tone.DOUBTFUL;
      case ADDED, UNCHANGED -> Tone.PLAIN;
    };
  }
}
