package org.thirring.bench.question;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.thirring.reports.io.Numbers;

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
              Numbers.duration(secondsLeft),
              activity));
    }
  }

  void say(String line) {
    err.println(line);
    err.flush();
  }
}
