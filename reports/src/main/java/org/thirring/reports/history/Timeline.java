package org.thirring.reports.history;

import java.util.Comparator;
import java.util.List;
import org.thirring.reports.results.ResultKey;

/**
 * One machine's commits in order, and each benchmark's course over them.
 *
 * @param paired whether the times are chained from the gate's ratios
 * @param older the number of earlier commits, which are stored but left out
 * @param gaps the commits of a paired history that no run compared with an earlier one
 */
record Timeline(
    String machine,
    String hardware,
    boolean paired,
    List<Commit> commits,
    int older,
    List<Commit> gaps,
    List<Course> times,
    List<Course> allocations) {
  static final int MOST_COMMITS = 1000;

  /**
   * A benchmark's seconds or bytes at the commits, given by index, at which it was measured.
   *
   * @param trend the fit to unpaired values; for chained ones, the values themselves
   * @param errors of the logarithm of each chained value over the first; otherwise empty
   */
  record Course(
      ResultKey key,
      List<Integer> commits,
      List<Double> values,
      List<Double> trend,
      List<Double> errors,
      List<Change> changes) {}

  /** From the latest back. */
  static List<Change> changes(List<Course> courses) {
    return courses.stream()
        .flatMap(course -> course.changes().stream())
        .sorted(Comparator.comparingInt(Change::age))
        .toList();
  }
}
