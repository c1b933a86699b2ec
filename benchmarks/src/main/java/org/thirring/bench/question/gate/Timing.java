package org.thirring.bench.question.gate;

import java.util.ArrayList;
import java.util.List;
import org.thirring.bench.store.Plan;

/**
 * The iterations of one fork, with anything else that the fork needs.
 *
 * @param jvmArgs added to the flags that every fork gets
 * @param allocation whether to run JMH's allocation profiler
 */
public record Timing(
    int warmups, int iterations, int millis, List<String> jvmArgs, boolean allocation) {
  private static final double START_SECONDS = 0.8;

  /** Needs at least one measured iteration. */
  public Timing {
    if (warmups < 0 || iterations < 1 || millis < 1) {
      throw new IllegalArgumentException("a fork needs a measured iteration");
    }
    jvmArgs = List.copyOf(jvmArgs);
  }

  /** Warm-up and measured iterations of the same length. */
  public static Timing of(int warmups, int iterations, int millis) {
    return new Timing(warmups, iterations, millis, List.of(), false);
  }

  /** The usual timing of a plan, for an operation of at most a millisecond. */
  public static Timing of(Plan plan) {
    return switch (plan) {
      case SMOKE -> of(2, 2, 75);
      case DEFAULT -> of(4, 3, 100);
      case CI -> of(3, 5, 150).withAllocation();
      case SPEED, FULL -> of(5, 5, 150);
    };
  }

  /** With iterations that are longer by a factor. */
  public Timing stretched(double factor) {
    return new Timing(warmups, iterations, (int) Math.ceil(millis * factor), jvmArgs, allocation);
  }

  /** With further flags for the forked JVM. */
  public Timing withJvmArgs(String... flags) {
    List<String> all = new ArrayList<>(jvmArgs);
    all.addAll(List.of(flags));
    return new Timing(warmups, iterations, millis, all, allocation);
  }

  /** With JMH's allocation profiler. */
  public Timing withAllocation() {
    return new Timing(warmups, iterations, millis, jvmArgs, true);
  }

  /** The nominal length of the fork, start-up included. */
  public double seconds() {
    return START_SECONDS + iterationSeconds();
  }

  double iterationSeconds() {
    return (warmups + iterations) * (millis / 1e3);
  }
}
