package org.thirring.bench.run;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Tells how far a run is, in whole lines, which survive Maven's console and a scheduler's log. */
final class Progress {
  private static final double LINE_SECONDS = 5;

  private final PrintWriter err;
  private final DoubleSupplier clock;
  private double printed = -LINE_SECONDS;

  /** The clock gives the seconds since the run began. */
  Progress(PrintWriter err, DoubleSupplier clock) {
    this.err = err;
    this.clock = clock;
  }

  double elapsed() {
    return clock.getAsDouble();
  }

  void show(String activity, double secondsLeft) {
    double now = elapsed();
    if (now - printed >= Math.max(LINE_SECONDS, now / 100)) {
      printed = now;
      say(
          String.format(
              Locale.ROOT,
              "%3d%%  %s left  %s",
              (int) (100 * now / (now + secondsLeft)),
              time(secondsLeft),
              activity));
    }
  }

  void say(String line) {
    err.println(line);
    err.flush();
  }

  static String time(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
