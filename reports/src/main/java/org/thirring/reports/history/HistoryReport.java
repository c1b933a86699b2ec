package org.thirring.reports.history;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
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
      List.of("Benchmark", "Mode", "Finding", "Change", "Before", "After", "Commit", "Note");
  private static final int VERDICT = HEADER.indexOf("Finding");
  private static final double STANDARD_ERRORS = 1.96;

  String text() {
    StringBuilder text = new StringBuilder();
    for (Timeline timeline : timelines) {
      text.append(TextTable.printable(heading(timeline) + ": " + extent(timeline))).append('\n');
      TextTable table = TextTable.of(HEADER);
      List<List<String>> rows = rows(timeline);
      rows.forEach(table::row);
      text.append(rows.isEmpty() ? nothing() + "\n" : table.render()).append('\n');
    }
    return text.toString();
  }

  String html(List<String> warnings) {
    Page page = Page.titled("Benchmark history");
    addAnswer(page);
    warnings.forEach(page::warning);
    for (Timeline timeline : timelines) {
      page.section(heading(timeline)).paragraph(extent(timeline));
      List<List<String>> rows = rows(timeline);
      if (!rows.isEmpty()) {
        page.table(HEADER, rows, HistoryReport::tone);
      }
      addCharts(page, timeline.times(), course -> timeChart(timeline, course));
      List<Course> allocating =
          timeline.allocations().stream()
              .filter(course -> Collections.max(course.values()) > 1)
              .toList();
      if (!allocating.isEmpty()) {
        page.subsection("Allocation");
        addCharts(page, allocating, course -> bytesChart(timeline, course));
      }
    }
    return page.render();
  }

  private static void addCharts(Page page, List<Course> courses, Function<Course, Chart> chart) {
    courses.stream()
        .sorted(
            Comparator.comparingInt(
                course ->
                    course.changes().stream()
                        .mapToInt(Change::age)
                        .min()
                        .orElse(Integer.MAX_VALUE)))
        .limit(MOST_CHARTS)
        .forEach(course -> page.chart(chart.apply(course)));
    if (courses.size() > MOST_CHARTS) {
      page.paragraph(
          "All benchmarks were analysed; the plots show "
              + MOST_CHARTS
              + ", those that changed first.");
    }
  }

  private void addAnswer(Page page) {
    Optional<String> worst =
        worst(Timeline::times, "slowdown")
            .or(() -> worst(Timeline::allocations, "rise in allocation"));
    if (worst.isPresent()) {
      page.answer(worst.get(), Tone.BAD);
    } else if (timelines.stream().allMatch(timeline -> rows(timeline).isEmpty())) {
      page.answer(nothing());
    } else {
      page.answer("Benchmarks have changed, but no slowdown stands.");
    }
  }

  private Optional<String> worst(Function<Timeline, List<Course>> courses, String what) {
    return timelines.stream()
        .flatMap(each -> Timeline.changes(courses.apply(each)).stream())
        .filter(change -> change.standsWithin(Integer.MAX_VALUE))
        .max(Comparator.comparingDouble(Change::slowdown))
        .map(
            change ->
                ("The largest " + what + " that stands is " + Numbers.change(change.slowdown()))
                    + (" in " + label(change))
                    + (isStep(change) ? ", at commit " : ", creeping in over ")
                    + (place(change) + "."));
  }

  private String nothing() {
    BigDecimal percent = BigDecimal.valueOf(100 * threshold).round(new MathContext(6));
    return "No lasting change of "
        + percent.stripTrailingZeros().toPlainString()
        + "% or more was found.";
  }

  private static String heading(Timeline timeline) {
    if (timeline.paired() && timeline.machine().equals(GateFolder.ANY_MACHINE)) {
      return "Paired runs";
    }
    return (timeline.paired() ? "Paired runs on machine " : "Machine ")
        + timeline.machine()
        + (timeline.hardware().isEmpty() ? "" : " (" + timeline.hardware() + ")");
  }

  private static String extent(Timeline timeline) {
    List<Commit> commits = timeline.commits();
    return count(timeline.times().size(), "benchmark")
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

  private static List<List<String>> rows(Timeline timeline) {
    List<List<String>> rows = new ArrayList<>();
    for (Change change : Timeline.changes(timeline.times())) {
      rows.add(row(change, change.slowdown() > 1 ? "slower" : "faster", Numbers::time));
    }
    for (Change change : Timeline.changes(timeline.allocations())) {
      String finding = change.slowdown() > 1 ? "allocates more" : "allocates less";
      rows.add(row(change, finding, HistoryReport::bytes));
    }
    return rows;
  }

  /** The analysis raises anything smaller to one byte. */
  private static String bytes(double bytes) {
    return bytes < 1.5 ? "≤ 1 B" : Numbers.bytes(bytes);
  }

  private static List<String> row(Change change, String finding, DoubleFunction<String> figure) {
    List<String> notes = new ArrayList<>();
    notes.add(isStep(change) ? change.commit().subject() : "");
    notes.add(change.note());
    notes.removeIf(String::isEmpty);
    return List.of(
        label(change),
        change.mode(),
        finding + ", " + change.kind() + (change.undone() ? ", undone" : ""),
        Numbers.change(change.slowdown()),
        figure.apply(change.before()),
        figure.apply(change.after()),
        place(change),
        String.join("; ", notes));
  }

  private static Tone tone(List<String> row) {
    String verdict = row.get(VERDICT);
    if (verdict.endsWith("undone")) {
      return Tone.PLAIN;
    }
    return verdict.startsWith("slower") || verdict.startsWith("allocates more")
        ? Tone.BAD
        : Tone.GOOD;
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

  private static Chart timeChart(Timeline timeline, Course course) {
    if (!timeline.paired()) {
      Chart chart = fitted(timeline, course, "", "time per operation").yInSeconds();
      boolean wide = Collections.max(course.values()) > 4 * Collections.min(course.values());
      return wide ? chart.logY() : chart;
    }
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < course.commits().size(); i++) {
      double ratio = course.values().get(i) / course.values().get(0);
      double spread = Math.exp(STANDARD_ERRORS * course.errors().get(i));
      int place = course.commits().get(i);
      points.add(
          Point.of(place, ratio, ratio / spread, ratio * spread).withNote(note(timeline, place)));
    }
    return marked(timeline, course, "", "time against the first commit")
        .yAsChange()
        .ribbon("chained ratios, with 95% interval", points);
  }

  private static Chart bytesChart(Timeline timeline, Course course) {
    return fitted(timeline, course, ": allocation", "bytes per operation").yRange(0, Double.NaN);
  }

  private static Chart fitted(Timeline timeline, Course course, String topic, String axis) {
    List<Point> measured = new ArrayList<>();
    List<Point> trend = new ArrayList<>();
    for (int i = 0; i < course.commits().size(); i++) {
      int place = course.commits().get(i);
      measured.add(Point.of(place, course.values().get(i)).withNote(note(timeline, place)));
      trend.add(Point.of(place, course.trend().get(i)));
    }
    Chart chart = marked(timeline, course, topic, axis).points("measured", measured);
    return trend.size() >= 2 * Trend.SHORTEST_PIECE ? chart.band("trend", trend) : chart;
  }

  private static String note(Timeline timeline, int place) {
    Commit commit = timeline.commits().get(place);
    return day(commit) + "\n" + commit.subject();
  }

  /** A chart over the commits, with the course's changes and nothing else yet. */
  private static Chart marked(Timeline timeline, Course course, String topic, String axis) {
    List<Commit> commits = timeline.commits();
    Chart chart =
        Chart.of(course.key().label() + ", " + course.key().mode() + topic, "commit", axis)
            .labelsX(commits.stream().map(Commit::label).toList());
    for (Change change : course.changes()) {
      double at = commits.indexOf(change.commit());
      chart.change(
          Numbers.change(change.slowdown())
              + (isStep(change) ? " at " + change.commit().label() : " creep"),
          isStep(change) ? at - 0.5 : at,
          commits.indexOf(change.from()),
          commits.indexOf(change.to()),
          change.slowdown() < 1 ? Tone.GOOD : change.undone() ? Tone.PLAIN : Tone.BAD);
    }
    return chart;
  }
}
