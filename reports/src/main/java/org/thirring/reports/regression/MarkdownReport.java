package org.thirring.reports.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.thirring.reports.io.TextTable;

/** GitHub's Markdown: what needs attention on top, and the rest folded away. */
final class MarkdownReport {
  /** GitHub takes 65,536 characters in a comment. */
  private static final int TABLES_END = 55_000;

  private static final int REMARKS_END = 15_000;
  private static final int LONGEST_TEXT = 600;
  private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]|~$]");
  private static final Pattern LINK = Pattern.compile("(?i)@|#(?=\\d)|:(?=[\\w/])|www(?=\\.)");

  private final StringBuilder text = new StringBuilder();
  private final Wording wording;

  private MarkdownReport(Comparison comparison) {
    wording = new Wording(comparison);
  }

  static String render(Comparison comparison) {
    return new MarkdownReport(comparison).build(comparison);
  }

  private String build(Comparison comparison) {
    text.append("### Benchmarks. ").append(comparison.summary()).append("\n\n");
    paragraph("Compared " + escape(wording.sides()) + ". " + wording.rule());
    comparison.warnings().forEach(warning -> paragraph("> **Warning:** " + escape(warning)));
    wording.remarks().forEach(remark -> paragraph(escape(remark)));
    Map<Boolean, List<Finding>> parts =
        wording.byUrgency().stream()
            .collect(Collectors.partitioningBy(finding -> finding.verdict() == Verdict.UNCHANGED));
    table(parts.getOrDefault(false, List.of()));
    List<Finding> quiet = parts.getOrDefault(true, List.of());
    if (!quiet.isEmpty()) {
      text.append("<details><summary>").append(quiet.size()).append(" unchanged</summary>\n\n");
      table(quiet);
      text.append("</details>\n");
    }
    return text.toString();
  }

  private void paragraph(String markdown) {
    if (text.length() < REMARKS_END) {
      text.append(markdown).append("\n\n");
    }
  }

  private void table(List<Finding> findings) {
    if (findings.isEmpty()) {
      return;
    }
    row(wording.header());
    text.append("|---|---|---|" + "--:|".repeat(wording.header().size() - 4) + "---|\n");
    int shown = 0;
    while (shown < findings.size() && text.length() < TABLES_END) {
      Finding finding = findings.get(shown++);
      List<String> cells = new ArrayList<>(wording.cells(finding));
      cells.replaceAll(MarkdownReport::escape);
      if (finding.fails()) {
        cells.set(0, "**" + cells.get(0) + "**");
      }
      row(cells);
    }
    text.append('\n');
    if (shown < findings.size()) {
      text.append(findings.size() - shown).append(" more rows are in the other formats.\n\n");
    }
  }

  private void row(List<String> cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }

  /** A word joiner keeps GitHub from making a mention, a link or an emoji of a name. */
  private static String escape(String plain) {
    String cut = plain.length() > LONGEST_TEXT ? plain.substring(0, LONGEST_TEXT) + "…" : plain;
    String safe =
        TextTable.printable(cut).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return LINK.matcher(MARKUP.matcher(safe).replaceAll("\\\\$0")).replaceAll("$0&#8288;");
  }
}
