package org.thirring.reports.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.history.ChangePoints.Shift;
import org.thirring.reports.history.RatioChain.Tie;
import org.thirring.reports.history.Timeline.Course;
import org.thirring.reports.results.ResultKey;

/** Collects one machine's entries in any order. Runs of one commit are averaged in logarithms. */
final class TimelineBuilder {
  /** Objects grow by 8 bytes, and JMH's own allocation shows as a fraction of one. */
  private static final double SMALLEST_BYTES = 4;

  private record Seen(Commit commit, Instant added, String jvm) {}

  private record Datum(
      String commit,
      @Nullable String base,
      double seconds,
      @Nullable Double bytes,
      Entry.@Nullable Ratio ratio) {}

  private final Map<String, Seen> seen = new TreeMap<>();
  private final Map<ResultKey, List<Datum>> readings = new LinkedHashMap<>();
  private final Map<String, Integer> places = new HashMap<>();
  private final Set<Integer> tied = new HashSet<>();
  private final String machine;
  private final boolean paired;
  private final double threshold;
  private List<Seen> order = List.of();
  private String hardware = "";

  TimelineBuilder(String machine, boolean paired, double threshold) {
    this.machine = machine;
    this.paired = paired;
    this.threshold = threshold;
  }

  void add(Entry entry) {
    Commit base = entry.base();
    if (base != null) {
      see(base, entry);
    }
    see(entry.commit(), entry);
    hardware = entry.hardware().isEmpty() ? hardware : entry.hardware();
    String baseId = base == null ? null : base.id();
    for (Entry.Time time : entry.results()) {
      readings
          .computeIfAbsent(time.key(), key -> new ArrayList<>())
          .add(new Datum(entry.commit().id(), baseId, time.seconds(), time.bytes(), time.ratio()));
    }
  }

  private void see(Commit commit, Entry entry) {
    seen.merge(
        commit.id(),
        new Seen(commit, Instant.parse(entry.added()), entry.jvm()),
        (known, fresh) -> fresh.added().isBefore(known.added()) ? fresh : known);
  }

  Timeline build() {
    order =
        seen.values().stream()
            .sorted(
                Comparator.<Seen, Instant>comparing(each -> each.commit().instant())
                    .thenComparingLong(each -> each.commit().depth())
                    .thenComparing(Seen::added))
            .skip(Math.max(0, seen.size() - Timeline.MOST_COMMITS))
            .toList();
    order.forEach(each -> places.put(each.commit().id(), places.size()));
    List<Course> times = paired ? chained() : fitted(Datum::seconds, 0);
    List<Course> allocations =
        fitted(each -> each.bytes() == null ? null : Math.max(1, each.bytes()), SMALLEST_BYTES);
    List<Commit> commits = order.stream().map(Seen::commit).toList();
    List<Commit> gaps =
        IntStream.range(1, paired ? commits.size() : 0)
            .filter(place -> !tied.contains(place))
            .mapToObj(commits::get)
            .toList();
    return new Timeline(
        machine, hardware, paired, commits, seen.size() - order.size(), gaps, times, allocations);
  }

  /** The courses of a positive figure, with the changes that exceed a smallest difference. */
  private List<Course> fitted(Function<Datum, @Nullable Double> figure, double smallest) {
    Map<ResultKey, SortedMap<Integer, Double>> series = new LinkedHashMap<>();
    readings.forEach((key, all) -> series.put(key, averages(all, figure)));
    series.values().removeIf(Map::isEmpty);
    if (series.isEmpty()) {
      return List.of();
    }
    List<double[]> suite =
        series.values().stream()
            .map(each -> each.values().stream().mapToDouble(value -> value).toArray())
            .toList();
    List<ChangePoints> found = ChangePoints.of(suite, threshold);
    List<Course> courses = new ArrayList<>();
    series.forEach(
        (key, values) -> {
          ChangePoints points = found.get(courses.size());
          List<Integer> commits = List.copyOf(values.keySet());
          List<Change> changes =
              points.shifts().stream()
                  .filter(shift -> Math.abs(shift.after() - shift.before()) >= smallest)
                  .map(shift -> change(key, commits, points.fitted(), shift))
                  .toList();
          courses.add(
              new Course(
                  key, commits, List.copyOf(values.values()), points.fitted(), List.of(), changes));
        });
    return courses;
  }

  private SortedMap<Integer, Double> averages(
      List<Datum> all, Function<Datum, @Nullable Double> figure) {
    SortedMap<Integer, Double> logs = new TreeMap<>();
    Map<Integer, Integer> counts = new HashMap<>();
    for (Datum reading : all) {
      Integer place = places.get(reading.commit());
      Double value = figure.apply(reading);
      if (place != null && value != null) {
        logs.merge(place, Math.log(value), Double::sum);
        counts.merge(place, 1, Integer::sum);
      }
    }
    logs.replaceAll((place, sum) -> Math.exp(sum / counts.getOrDefault(place, 1)));
    return logs;
  }

  private List<Course> chained() {
    List<Course> courses = new ArrayList<>();
    readings.forEach(
        (key, all) -> {
          SortedMap<Integer, @Nullable Tie> ties = ties(all);
          if (!ties.isEmpty()) {
            courses.add(chained(key, ties, averages(all, Datum::seconds)));
          }
        });
    return courses;
  }

  /** By the later commit of each comparison, with bases as places in the whole history. */
  private SortedMap<Integer, @Nullable Tie> ties(List<Datum> all) {
    SortedMap<Integer, @Nullable Tie> ties = new TreeMap<>();
    for (Datum reading : all) {
      Integer head = places.get(reading.commit());
      Integer base = places.get(reading.base());
      Entry.Ratio ratio = reading.ratio();
      if (head != null && base != null && ratio != null) {
        Tie tie =
            new Tie(
                Math.min(head, base),
                ratio.pairs(),
                Integer.signum(head - base) * Math.log(ratio.slowdown()),
                ratio.scatter() * ratio.scatter() * (ratio.pairs() - 1));
        ties.putIfAbsent(tie.base(), null);
        ties.merge(Math.max(head, base), tie, Tie::with);
        tied.add(Math.max(head, base));
      }
    }
    return ties;
  }

  private Course chained(
      ResultKey key, SortedMap<Integer, @Nullable Tie> ties, Map<Integer, Double> seconds) {
    List<Integer> commits = List.copyOf(ties.keySet());
    List<@Nullable Tie> local = new ArrayList<>();
    for (Tie tie : ties.values()) {
      local.add(
          tie == null
              ? null
              : new Tie(commits.indexOf(tie.base()), tie.pairs(), tie.mean(), tie.squares()));
    }
    RatioChain chain = new RatioChain(local);
    double[] levels = chain.levels();
    // Ratios have no unit, so the course is placed where the average machine measured it.
    double scale =
        Math.exp(
            IntStream.range(0, levels.length)
                .filter(i -> seconds.containsKey(commits.get(i)))
                .mapToDouble(
                    i -> Math.log(Objects.requireNonNull(seconds.get(commits.get(i)))) - levels[i])
                .average()
                .orElseThrow());
    List<Double> values = Arrays.stream(levels).mapToObj(log -> scale * Math.exp(log)).toList();
    return new Course(
        key,
        commits,
        values,
        values,
        IntStream.range(0, levels.length).mapToObj(i -> chain.error(0, i)).toList(),
        chain.shifts(readings.size(), threshold, scale).stream()
            .map(shift -> change(key, commits, values, shift))
            .toList());
  }

  private Change change(ResultKey key, List<Integer> commits, List<Double> trend, Shift shift) {
    int at = commits.get(shift.at());
    Seen from = order.get(commits.get(shift.from()));
    Seen to = order.get(commits.get(shift.to()));
    boolean newJvm =
        !paired && !from.jvm().isEmpty() && !to.jvm().isEmpty() && !from.jvm().equals(to.jvm());
    double tolerated = trend.get(trend.size() - 1) / (1 + threshold);
    return new Change(
        key.benchmark(),
        key.params(),
        key.mode(),
        key.threads(),
        shift.sudden() ? Change.STEP : Change.CREEP,
        order.get(at).commit(),
        from.commit(),
        to.commit(),
        shift.before(),
        shift.after(),
        shift.after() / shift.before(),
        order.size() - 1 - at,
        shift.after() > shift.before() && tolerated < shift.before(),
        newJvm ? "JVM changed from " + from.jvm() + " to " + to.jvm() : "");
  }
}
