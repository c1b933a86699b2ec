package org.thirring.reports.history;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.thirring.reports.history.Timeline.Course;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.html.Tone;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.io.TextTable;
import org.thirring.reports.results.ResultKey;

/** Words and plots for a history. */
record HistoryReport(List<Timeline> timelines, double threshold) {
  private static final int MOST_CHARTS = 60;
  private static final List<String> HEADER =
      List.of("Benchmark", "Mode", "Change", "Time", "Before", "After", "Commit", "Note");
  private static final int VERDICT = HEADER.indexOf("Change");

  String text() {
    StringBuilder text = new StringBuilder();
    for (Timeline timeline : timelines) {
      text.append(TextTable.printable(heading(timeline) + ": " + extent(timeline))).append('\n');
      TextTable table = TextTable.of(HEADER);
      timeline.changes().forEach(change -> table.row(row(change)));
      text.append(timeline.changes().isEmpty() ? nothing() + "\n" : table.render()).append('\n');
    }
    return text.toString();
  }

  String html(List<String> warnings) {
    Page page = Page.titled("Benchmark history");
    addAnswer(page);
    warnings.forEach(page::warning);
    for (Timeline timeline : timelines) {
      page.section(heading(timeline)).paragraph(extent(timeline));
      if (!timeline.changes().isEmpty()) {
        page.table(
            HEADER,
            timeline.changes().stream().map(HistoryReport::row).toList(),
            HistoryReport::tone);
      }
      timeline.courses().stream()
          .sorted(
              Comparator.comparingInt(
                  course ->
                      course.changes().stream()
                          .mapToInt(Change::age)
                          .min()
                          .orElse(Integer.MAX_VALUE)))
          .limit(MOST_CHARTS)
          .forEach(course -> page.chart(chart(timeline.commits(), course)));
      if (timeline.courses().size() > MOST_CHARTS) {
        page.paragraph(
            "All benchmarks were analysed; the plots show "
                + MOST_CHARTS
                + ", those that changed first.");
      }
    }
    return page.render();
  }

  private void addAnswer(Page page) {
    List<Change> changes = timelines.stream().flatMap(each -> each.changes().stream()).toList();
    Optional<Change> worst =
        changes.stream()
            .filter(change -> change.standsWithin(Integer.MAX_VALUE))
            .max(Comparator.comparingDouble(Change::slowdown));
    if (worst.isEmpty()) {
      page.answer(changes.isEmpty() ? nothing() : "Times have changed, but no slowdown stands.");
      return;
    }
    Change change = worst.get();
    page.answer(
        "The largest slowdown that stands is "
            + Numbers.change(change.slowdown())
            + " in "
            + label(change)
            + (isStep(change) ? ", at commit " : ", creeping in over ")
            + place(change)
            + ".",
        Tone.BAD);
  }

  private String nothing() {
    BigDecimal percent = BigDecimal.valueOf(100 * threshold).round(new MathContext(6));
    return "No lasting change of "
        + percent.stripTrailingZeros().toPlainString()
        + "% or more was found.";
  }

  private static String heading(Timeline timeline) {
    return "Machine "
        + timeline.machine()
        + (timeline.hardware().isEmpty() ? "" : " (" + timeline.hardware() + ")");
  }

  private static String extent(Timeline timeline) {
    List<Commit> commits = timeline.commits();
    return count(timeline.courses().size(), "benchmark")
        + " at "
        + count(commits.size(), "commit")
        + ", from "
        + day(commits.get(0))
        + " to "
        + day(commits.get(commits.size() - 1))
        + ".";
  }

  private static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String day(Commit commit) {
    return commit.date().substring(0, commit.date().indexOf('T'));
  }

  private static List<String> row(Change change) {
    List<String> notes = new ArrayList<>();
    notes.add(isStep(change) ? change.commit().subject() : "");
    notes.add(change.note());
    notes.removeIf(String::isEmpty);
    return List.of(
        label(change),
        change.mode(),
        (change.slowdown() > 1 ? "slower, " : "faster, ")
            + change.kind()
            + (change.undone() ? ", undone" : ""),
        Numbers.change(change.slowdown()),
        Numbers.time(change.before()),
        Numbers.time(change.after()),
        place(change),
        String.join("; ", notes));
  }

  private static Tone tone(List<String> row) {
    String verdict = row.get(VERDICT);
    if (verdict.endsWith("undone")) {
      return Tone.PLAIN;
    }
    return verdict.startsWith("slower") ? Tone.BAD : Tone.GOOD;
  }

  private static String place(Change change) {
    String range = change.from().label() + ".." + change.to().label();
    if (!isStep(change)) {
      return range;
    }
    long apart = change.to().depth() - change.from().depth();
    return change.commit().label() + (apart == 1 ? "" : " (in " + range + ")");
  }

  private static boolean isStep(Change change) {
    return change.kind().equals(Change.STEP);
  }

  private static String label(Change change) {
    return new ResultKey(change.benchmark(), change.params(), change.mode(), change.threads())
        .label();
  }

  private static Chart chart(List<Commit> commits, Course course) {
    List<Point> measured = new ArrayList<>();
    List<Point> trend = new ArrayList<>();
    for (int i = 0; i < course.commits().size(); i++) {
      int index = course.commits().get(i);
      Commit commit = commits.get(index);
      String note = commit.label() + ", " + day(commit) + "\n" + commit.subject();
      measured.add(Point.of(index + 1, course.seconds().get(i)).withNote(note));
      trend.add(Point.of(index + 1, course.trend().get(i)));
    }
    Chart chart =
        Chart.of(
                course.key().label() + ", " + course.key().mode(),
                "measured commit",
                "time per operation")
            .yInSeconds()
            .points("measured", measured);
    if (trend.size() >= 2 * Trend.SHORTEST_PIECE) {
      chart.band("trend", trend);
    }
    if (Collections.max(course.seconds()) > 4 * Collections.min(course.seconds())) {
      chart.logY();
    }
    for (Change change : course.changes()) {
      double from = commits.indexOf(change.from()) + 1;
      double to = commits.indexOf(change.to()) + 1;
      String size = Numbers.change(change.slowdown());
      if (isStep(change)) {
        double at = commits.indexOf(change.commit()) + 0.5;
        chart.markX(size + " at " + change.commit().label(), at, from, to);
      } else {
        chart.markX(size + " creep", to, from, to);
      }
    }
    return chart;
  }
}
