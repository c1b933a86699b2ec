package org.thirring.reports.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.thirring.reports.history.ChangePoints.Shift;
import org.thirring.reports.results.ResultKey;

/**
 * One machine's commits in order, and each benchmark's course over them.
 *
 * @param older the number of earlier commits, which are stored but left out
 */
record Timeline(
    String machine, String hardware, List<Commit> commits, int older, List<Course> courses) {
  static final int MOST_COMMITS = 1000;

  /** A benchmark's times at the commits, given by index, at which it was measured. */
  record Course(
      ResultKey key,
      List<Integer> commits,
      List<Double> seconds,
      List<Double> trend,
      List<Change> changes) {}

  /** Collects a machine's entries in any order. Runs of one commit are averaged in logarithms. */
  static final class Builder {
    private static final class Runs {
      private final Map<ResultKey, double[]> sumAndCount = new HashMap<>();
      private Commit commit;
      private Instant added;
      private String jvm;

      Runs(Entry entry) {
        commit = entry.commit();
        added = Instant.parse(entry.added());
        jvm = entry.jvm();
      }
    }

    private final Map<String, Runs> byCommit = new TreeMap<>();
    private final Map<ResultKey, ResultKey> keys = new LinkedHashMap<>();
    private String hardware = "";

    void add(Entry entry) {
      Runs runs = byCommit.computeIfAbsent(entry.commit().id(), id -> new Runs(entry));
      Instant added = Instant.parse(entry.added());
      if (added.isBefore(runs.added)) {
        runs.commit = entry.commit();
        runs.added = added;
        runs.jvm = entry.jvm();
      }
      hardware = entry.hardware().isEmpty() ? hardware : entry.hardware();
      for (Entry.Time time : entry.results()) {
        ResultKey shared = keys.computeIfAbsent(time.key(), key -> key);
        double[] cell = runs.sumAndCount.computeIfAbsent(shared, key -> new double[2]);
        cell[0] += Math.log(time.seconds());
        cell[1]++;
      }
    }

    Timeline build(String machine, double threshold) {
      List<Runs> order =
          byCommit.values().stream()
              .sorted(
                  Comparator.<Runs, Instant>comparing(runs -> runs.commit.instant())
                      .thenComparingLong(runs -> runs.commit.depth())
                      .thenComparing(runs -> runs.added))
              .skip(Math.max(0, byCommit.size() - MOST_COMMITS))
              .toList();
      List<Course> measured =
          keys.keySet().stream()
              .map(key -> measured(key, order))
              .filter(course -> !course.commits().isEmpty())
              .toList();
      List<ChangePoints> found =
          ChangePoints.of(
              measured.stream()
                  .map(course -> course.seconds().stream().mapToDouble(each -> each).toArray())
                  .toList(),
              threshold);
      List<Course> courses = new ArrayList<>();
      for (int i = 0; i < measured.size(); i++) {
        Course course = measured.get(i);
        List<Double> trend = found.get(i).fitted();
        double tolerated = trend.get(trend.size() - 1) / (1 + threshold);
        List<Change> changes =
            found.get(i).shifts().stream()
                .map(shift -> change(course, shift, order, tolerated))
                .toList();
        courses.add(new Course(course.key(), course.commits(), course.seconds(), trend, changes));
      }
      List<Commit> commits = order.stream().map(runs -> runs.commit).toList();
      return new Timeline(machine, hardware, commits, byCommit.size() - order.size(), courses);
    }

    private static Course measured(ResultKey key, List<Runs> order) {
      List<Integer> commits = new ArrayList<>();
      List<Double> seconds = new ArrayList<>();
      for (int i = 0; i < order.size(); i++) {
        double[] cell = order.get(i).sumAndCount.get(key);
        if (cell != null) {
          commits.add(i);
          seconds.add(Math.exp(cell[0] / cell[1]));
        }
      }
      return new Course(key, commits, seconds, List.of(), List.of());
    }

    private static Change change(Course course, Shift shift, List<Runs> order, double tolerated) {
      int at = course.commits().get(shift.at());
      Runs from = order.get(course.commits().get(shift.from()));
      Runs to = order.get(course.commits().get(shift.to()));
      boolean newJvm = !from.jvm.isEmpty() && !to.jvm.isEmpty() && !from.jvm.equals(to.jvm);
      ResultKey key = course.key();
      return new Change(
          key.benchmark(),
          key.params(),
          key.mode(),
          key.threads(),
          shift.sudden() ? Change.STEP : Change.CREEP,
          order.get(at).commit,
          from.commit,
          to.commit,
          shift.before(),
          shift.after(),
          shift.after() / shift.before(),
          order.size() - 1 - at,
          shift.after() > shift.before() && tolerated < shift.before(),
          newJvm ? "JVM changed from " + from.jvm + " to " + to.jvm : "");
    }
  }

  List<Change> changes() {
    return courses.stream()
        .flatMap(course -> course.changes().stream())
        .sorted(Comparator.comparingInt(Change::age))
        .toList();
  }
}
