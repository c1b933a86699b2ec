package org.thirring.reports.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.thirring.reports.history.Trend.Piece;
import org.thirring.reports.statistics.Interval;

/**
 * Finds steps and creep in a series of times. The {@link Trend} proposes them; each must then be as
 * large as the threshold and pass a test on the raw values.
 *
 * @param fitted the trend's time at each point
 */
record ChangePoints(List<Shift> shifts, List<Double> fitted) {

  /**
   * A change of level, by indexes into the series.
   *
   * @param from the last point that is surely at the old level
   * @param at a step's likeliest first point; for creep, equal to {@code to}
   * @param to the first point that is surely at the new level
   */
  record Shift(boolean sudden, int from, int at, int to, double before, double after) {}

  /**
   * Analyses one machine's series of positive times. They share the allowance for false alarms, and
   * none is taken to have less memory in its noise than the typical one.
   *
   * @param threshold the smallest change of interest, such as 0.05
   */
  static List<ChangePoints> of(List<double[]> suite, double threshold) {
    List<Trend> trends = suite.stream().map(times -> new Trend(logs(times))).toList();
    double memory = Interval.median(trends.stream().mapToDouble(Trend::memory).toArray());
    List<ChangePoints> found = new ArrayList<>();
    for (int i = 0; i < suite.size(); i++) {
      Trend trend = trends.get(i);
      int count = suite.get(i).length;
      Significance test =
          new Significance(
              suite.size(),
              count,
              trend.scatter(),
              Math.max(memory, trend.memory()),
              count - trend.pieces().size());
      found.add(of(suite.get(i), trend, Math.log1p(threshold), test));
    }
    return found;
  }

  private static double[] logs(double[] times) {
    return Arrays.stream(times).map(time -> Math.log(time / times[0])).toArray();
  }

  private static ChangePoints of(double[] times, Trend trend, double floor, Significance test) {
    double[] logs = logs(times);
    double[] fitted = trend.fitted();
    double[] absolute = Arrays.stream(fitted).map(log -> times[0] * Math.exp(log)).toArray();
    List<Shift> shifts = new ArrayList<>();
    List<Piece> pieces = trend.pieces();
    int quietSince = 0;
    for (int i = 1; i < pieces.size(); i++) {
      Piece left = pieces.get(i - 1);
      Piece right = pieces.get(i);
      int at = right.start();
      if (Math.abs(fitted[at] - fitted[at - 1]) >= floor
          && test.differ(levelled(logs, left, at - 1), levelled(logs, right, at))) {
        int from = trend.plausibleBoundary(left, right, -1) - 1;
        int to = trend.plausibleBoundary(left, right, 1);
        shifts.add(new Shift(true, from, at, to, absolute[at - 1], absolute[at]));
        shifts.addAll(creep(logs, absolute, quietSince, at, floor, test));
        quietSince = at;
      }
    }
    shifts.addAll(creep(logs, absolute, quietSince, logs.length, floor, test));
    shifts.sort(Comparator.comparingInt(Shift::at));
    return new ChangePoints(shifts, Arrays.stream(absolute).boxed().toList());
  }

  /** The values with their piece's slope taken out, at the level of its edge. */
  private static double[] levelled(double[] logs, Piece piece, int edge) {
    return IntStream.range(piece.start(), piece.end())
        .mapToDouble(i -> logs[i] + piece.slope() * (edge - i))
        .toArray();
  }

  /**
   * Cuts the trend between two steps into rises and falls of at least the floor, and tests each.
   */
  private static List<Shift> creep(
      double[] logs, double[] trend, int start, int end, double floor, Significance test) {
    List<Integer> turns = new ArrayList<>();
    int lowest = start;
    int highest = start;
    int direction = 0;
    for (int i = start; i < end; i++) {
      lowest = trend[i] < trend[lowest] ? i : lowest;
      highest = trend[i] > trend[highest] ? i : highest;
      if (direction <= 0 && Math.log(trend[i] / trend[lowest]) >= floor) {
        turns.add(lowest);
        highest = i;
        direction = 1;
      } else if (direction >= 0 && Math.log(trend[highest] / trend[i]) >= floor) {
        turns.add(highest);
        lowest = i;
        direction = -1;
      }
    }
    turns.add(direction > 0 ? highest : lowest);
    List<Shift> found = new ArrayList<>();
    for (int i = 1; i < turns.size(); i++) {
      int first = turns.get(i - 1);
      int to = turns.get(i);
      int from = endOfLevel(trend, first, end);
      int last = endOfLevel(trend, to, end);
      int third = Math.max(1, (to - from + 1) / 3);
      double[] early = Arrays.copyOfRange(logs, first, from + third);
      double[] late = Arrays.copyOfRange(logs, to + 1 - third, last + 1);
      if (test.differ(early, late)) {
        found.add(new Shift(false, from, to, to, trend[from], trend[to]));
      }
    }
    return found;
  }

  private static int endOfLevel(double[] trend, int start, int end) {
    int last = start;
    while (last + 1 < end && trend[last + 1] == trend[start]) {
      last++;
    }
    return last;
  }
}
