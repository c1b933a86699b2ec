package org.thirring.reports.flight;

import static org.thirring.reports.flight.Growth.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.thirring.reports.flight.Profile.AllocationSite;
import org.thirring.reports.flight.Profile.Events;
import org.thirring.reports.flight.Profile.HeapReading;
import org.thirring.reports.flight.Profile.HotMethod;
import org.thirring.reports.flight.Profile.Pauses;
import org.thirring.reports.html.BarChart;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.io.TextTable;

/** A profile as console text and as a page. */
public final class ProfileReport {
  private static final int FEW_SAMPLES = 400;
  private static final int CONSOLE_ROWS = 10;
  private static final int PAGE_ROWS = 20;
  private static final int MOST_EVENT_CHARTS = 12;
  private static final List<String> METHODS = List.of("Method", "Own", "Total", "Line", "Caller");
  private static final List<String> SITES =
      List.of("Allocated in", "Line", "Type", "Bytes", "Share");
  private static final List<String> EVENTS = List.of("Event", "With", "Count", "Time", "Largest");
  private static final String NO_ALLOCATION = "No allocation was sampled.";

  private final String subject;
  private final Profile profile;

  /** Takes what was profiled, in words, and its profile. */
  public ProfileReport(String subject, Profile profile) {
    this.subject = subject;
    this.profile = profile;
  }

  /** Reasons to doubt the profile. */
  public List<String> warnings() {
    return profile.samples() >= FEW_SAMPLES
        ? List.of()
        : List.of(
            "only " + profile.samples() + " CPU samples, so shares are rough; record for longer");
  }

  /** The leading methods and allocations, the pauses and the events. */
  public String text() {
    List<String> parts = new ArrayList<>();
    parts.add(TextTable.printable(subject) + ": " + extent() + "\n");
    if (profile.samples() > 0) {
      parts.add(table(METHODS, methods(CONSOLE_ROWS)));
    }
    parts.add(
        profile.allocations().isEmpty()
            ? NO_ALLOCATION + "\n"
            : table(SITES, sites(CONSOLE_ROWS / 2)));
    parts.add(pauses() + "\n");
    if (!profile.events().isEmpty()) {
      parts.add(table(EVENTS, events()));
    }
    return String.join("\n", parts);
  }

  /** The methods that grew, for the console. */
  public static String text(List<Growth> grown) {
    return grown.isEmpty() ? Growth.NONE + "\n" : table(Growth.HEADER, Growth.rows(grown));
  }

  /** The whole page, to which the caller may add. */
  public Page page() {
    Page page = Page.titled("Profile of " + subject).subtitle(extent());
    warnings().forEach(page::warning);
    if (profile.samples() > 0) {
      addMethods(page);
    }
    page.section("Allocation");
    if (profile.allocations().isEmpty()) {
      page.paragraph(NO_ALLOCATION);
    } else {
      page.paragraph(
              "About "
                  + bytes(allocated())
                  + " in all, estimated from samples. A site that allocates little may be missed.")
          .table(SITES, sites(PAGE_ROWS));
    }
    page.section("Garbage collection").paragraph(pauses());
    if (profile.pauses().collections() > 0) {
      page.chart(
          Chart.of("Pauses", "seconds into the profile", "longest pause of a collection")
              .yInSeconds()
              .yRange(0, Double.NaN)
              .points("", points(profile.pauses().trace())));
    }
    addEvents(page);
    return page;
  }

  private void addMethods(Page page) {
    HotMethod hottest = profile.methods().get(0);
    BarChart chart = BarChart.of("Own time", "% of CPU samples");
    for (HotMethod method : profile.top(CONSOLE_ROWS).methods()) {
      chart.bar(method.method(), "", 100.0 * method.own() / profile.samples());
    }
    page.answer(
            Stacks.shortName(hottest.method())
                + " is the hottest method, with "
                + share(hottest.own())
                + " of the samples.")
        .section("Hot methods")
        .paragraph(
            "Own time is spent in a method itself or in the JDK code that it calls. Total time adds"
                + " everything else below it. Line and caller are those with most of its own time.")
        .chart(chart)
        .table(METHODS, methods(PAGE_ROWS))
        .section("Flame graph")
        .paragraph(
            "Width is CPU time, and callers lie above what they call. Click a frame to zoom.");
    Flames.addTo(page, profile);
  }

  private void addEvents(Page page) {
    page.section("The application's events");
    if (profile.events().isEmpty()) {
      page.paragraph("None was recorded.");
      return;
    }
    page.table(EVENTS, events());
    Map<String, Chart> charts = new TreeMap<>();
    for (Events group : profile.events()) {
      String event = group.event().substring(group.event().lastIndexOf('.') + 1);
      group
          .traces()
          .forEach(
              (field, trace) -> {
                List<Point> points = points(trace);
                if (points.isEmpty()) {
                  return;
                }
                Chart chart =
                    charts.computeIfAbsent(
                        event + ": " + field,
                        title -> Chart.of(title, "seconds into the profile", field));
                chart.points(group.detail(), points);
                if (trace.size() < group.count()) {
                  chart.caption("Where events are many, a point is the largest of several.");
                }
              });
    }
    charts.values().stream().limit(MOST_EVENT_CHARTS).forEach(page::chart);
  }

  private static List<Point> points(List<HeapReading> trace) {
    return trace.stream()
        .filter(reading -> !Double.isNaN(reading.value()))
        .map(reading -> Point.of(reading.second(), reading.value()))
        .toList();
  }

  private String extent() {
    return profile.samples()
        + " CPU samples over "
        + Numbers.time(profile.seconds())
        + (profile.benchmarkLoop() ? " in JMH's benchmark loop" : "");
  }

  private String pauses() {
    Pauses pauses = profile.pauses();
    if (pauses.collections() == 0) {
      return "No garbage collection was recorded.";
    }
    return "Garbage collections: "
        + pauses.collections()
        + ", pausing for "
        + Numbers.time(pauses.total())
        + " in all and "
        + Numbers.time(pauses.longest())
        + " at most.";
  }

  private List<List<String>> methods(int count) {
    return profile.top(count).methods().stream()
        .map(
            each ->
                List.of(
                    Stacks.shortName(each.method()),
                    share(each.own()),
                    share(each.total()),
                    line(each.line()),
                    Stacks.shortName(each.caller())))
        .toList();
  }

  private List<List<String>> sites(int count) {
    double all = Math.max(1, allocated());
    return profile.top(count).allocations().stream()
        .map(
            each ->
                List.of(
                    Stacks.shortName(each.method()),
                    line(each.line()),
                    each.type(),
                    bytes(each.bytes()),
                    percent(each.bytes() / all)))
        .toList();
  }

  private List<List<String>> events() {
    return profile.events().stream()
        .map(
            each ->
                List.of(
                    each.event(),
                    each.detail(),
                    String.valueOf(each.count()),
                    Numbers.time(each.seconds()),
                    each.largest().entrySet().stream()
                        .filter(field -> !field.getValue().isNaN())
                        .map(field -> field.getKey() + " " + number(field.getValue()))
                        .collect(Collectors.joining(", "))))
        .toList();
  }

  private long allocated() {
    return profile.allocations().stream().mapToLong(AllocationSite::bytes).sum();
  }

  private String share(long samples) {
    return percent((double) samples / profile.samples());
  }

  private static String number(double value) {
    return Numbers.significant(value, value == Math.rint(value) ? 1 : 3);
  }

  private static String line(int line) {
    return line == 0 ? "" : String.valueOf(line);
  }

  private static String bytes(long bytes) {
    int power = (int) Math.min(4, Math.log10(Math.max(1, (double) bytes)) / 3);
    return number(bytes / Math.pow(1000, power))
        + List.of(" B", " kB", " MB", " GB", " TB").get(power);
  }

  private static String table(List<String> header, List<List<String>> rows) {
    TextTable table = TextTable.of(header);
    rows.forEach(table::row);
    return table.render();
  }
}
