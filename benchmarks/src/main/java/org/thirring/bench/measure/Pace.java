package org.thirring.bench.measure;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * How a lockstep spends its time.
 *
 * @param rounds the measured turns of each case
 * @param leadInMillis an untimed run before each turn, which refills the caches
 * @param allocation whether results get the metric {@code gc.alloc.rate.norm}
 * @param patience how long any one turn, set-up included, may take before its fork is killed
 */
public record Pace(
    WarmUp warmUp,
    int rounds,
    double turnMillis,
    double leadInMillis,
    boolean allocation,
    Duration patience) {
  /** Needs a measured turn. */
  public Pace {
    if (rounds < 1 || !(turnMillis > 0)) {
      throw new IllegalArgumentException("a fork needs a measured turn");
    }
  }

  /** Turns of this length with no lead-in, after the usual warm-up. */
  public static Pace of(int rounds, double turnMillis) {
    return new Pace(WarmUp.USUAL, rounds, turnMillis, 0, false, Duration.ofMinutes(10));
  }

  /** With another warm-up. */
  public Pace withWarmUp(WarmUp other) {
    return new Pace(other, rounds, turnMillis, leadInMillis, allocation, patience);
  }

  /** With other turns. */
  public Pace withTurns(int count, double millis) {
    return new Pace(warmUp, count, millis, leadInMillis, allocation, patience);
  }

  /** With a lead-in. */
  public Pace withLeadIn(double millis) {
    return new Pace(warmUp, rounds, turnMillis, millis, allocation, patience);
  }

  /** With the bytes allocated per operation. */
  public Pace withAllocation() {
    return new Pace(warmUp, rounds, turnMillis, leadInMillis, true, patience);
  }

  /** With another limit on each wait. */
  public Pace withPatience(Duration limit) {
    return new Pace(warmUp, rounds, turnMillis, leadInMillis, allocation, limit);
  }

  /** With what {@code -wi}, {@code -w}, {@code -i} and {@code -r} say; {@code -wi 0} is none. */
  public Pace overriddenBy(JmhArgs user) {
    Options given = user.options();
    int turns = given.getWarmupIterations().orElse(-1);
    WarmUp asked =
        new WarmUp(
            turns >= 0 ? turns : Math.max(warmUp.turns(), given.getWarmupTime().hasValue() ? 1 : 0),
            millis(given.getWarmupTime().orElse(null), warmUp.turnMillis()),
            turns == 0 ? 0 : warmUp.quietMillis(),
            warmUp.mostSeconds());
    return withWarmUp(asked)
        .withTurns(
            given.getMeasurementIterations().orElse(rounds),
            millis(given.getMeasurementTime().orElse(null), turnMillis));
  }

  /** The time for which one case is measured. */
  public double seconds() {
    return rounds * (turnMillis + leadInMillis) / 1e3;
  }

  private static double millis(@Nullable TimeValue given, double usual) {
    return given == null ? usual : Math.max(1, given.convertTo(TimeUnit.NANOSECONDS)) / 1e6;
  }
}
