package org.thirring.bench.question.gate;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.io.Numbers;

/** The gate's clock: the limit on the whole run, and how much of it doubtful benchmarks may use. */
final class Timetable {
  private static final double USUAL_LIMIT_SECONDS = 600;

  /** Unless a limit is given, doubts are pursued up to here, or half as long again as before. */
  private static final double USUAL_SECONDS = 280;

  private static final double EXTENSION = 1.5;

  private final long start = System.nanoTime();
  private final double limit;
  private final boolean given;
  private double firstLookEnded = Double.NaN;

  Timetable(@Nullable Double minutes) {
    given = minutes != null;
    // The last hundredth of the time is for the reports and for clearing up.
    limit = 0.99 * (minutes == null ? USUAL_LIMIT_SECONDS : 60 * minutes);
  }

  double elapsed() {
    return (System.nanoTime() - start) / 1e9;
  }

  double left() {
    return limit - elapsed();
  }

  /**
   * The seconds that are left for further pairs. The first call marks the end of the first look.
   */
  double leftForDoubts() {
    firstLookEnded = Double.isNaN(firstLookEnded) ? elapsed() : firstLookEnded;
    return leftAfter(firstLookEnded);
  }

  /** The seconds that are left in all, if the first look ends so long after the start. */
  double leftAfter(double firstLook) {
    double wanted = given ? limit : Math.max(USUAL_SECONDS, EXTENSION * firstLook);
    return Math.min(limit, wanted) - elapsed();
  }

  /** How long one turn may take. Less on trial, where a fork may wait for its partner's lock. */
  Duration patience(boolean onTrial) {
    double seconds = Math.min(left(), Math.max(20, limit / (onTrial ? 30 : 5)));
    return Duration.ofMillis(Math.max(1, Math.round(1e3 * seconds)));
  }

  /** Why so many seconds of work do not fit, and what to do. */
  String refusal(String work, double seconds) {
    return (work + " would take about " + Numbers.duration(seconds))
        + (", and the time limit leaves " + Numbers.duration(Math.max(0, left())))
        + ("; give --minutes " + (long) Math.ceil((elapsed() + EXTENSION * seconds) / 60))
        + ", or select fewer benchmarks";
  }
}
