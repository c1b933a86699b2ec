package org.thirring.bench.study;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.thirring.reports.io.Numbers;

/**
 * Shows a study's progress in whole lines, which suit a scheduler's log. Short runs stay silent.
 */
public final class ProgressLines implements DoubleConsumer {
  private static final double LINE_SECONDS = 3;

  private final PrintWriter err;
  private final DoubleSupplier clock;
  private double printed;
  private double lastDone;
  private double lastTime = Double.NaN;

  /** Starts the clock. */
  public ProgressLines(PrintWriter err) {
    this(err, secondsSince(System.nanoTime()));
  }

  ProgressLines(PrintWriter err, DoubleSupplier clock) {
    this.err = err;
    this.clock = clock;
  }

  private static DoubleSupplier secondsSince(long start) {
    return () -> (System.nanoTime() - start) / 1e9;
  }

  /** The pace is that since the last line, so that work from a checkpoint does not flatter it. */
  @Override
  public void accept(double done) {
    double now = clock.getAsDouble();
    if (Double.isNaN(lastTime) && done > 0) {
      lastTime = now;
      lastDone = done;
    }
    if (now - printed < Math.max(LINE_SECONDS, now / 20)) {
      return;
    }
    printed = now;
    String line = (int) (100 * done) + "% after " + Numbers.duration(now);
    if (done > lastDone) {
      double left = (1 - done) * (now - lastTime) / (done - lastDone);
      line += ", about " + Numbers.duration(left) + " left";
      lastTime = now;
      lastDone = done;
    }
    err.println(line);
    err.flush();
  }
}
