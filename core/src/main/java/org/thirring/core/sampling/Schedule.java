package org.thirring.core.sampling;

import org.thirring.core.InvalidInputException;
import org.thirring.core.statistics.GammaMethod;

/**
 * The shape of a simulation. With the sampler's own settings it fixes the result to the last bit.
 *
 * @param columns the numbers in a row of measurements
 * @param warmUpRows rows that each replica throws away first
 * @param rows rows that each replica measures after that
 */
public record Schedule(int columns, int replicas, long warmUpRows, long rows, long seed) {
  /** The default. It is no function of the machine, so that neither is the result. */
  public static final int DEFAULT_REPLICAS = 4;

  private static final int MAX_REPLICAS = 256;

  public Schedule {
    requireReplicas(replicas);
    if (columns < 1 || warmUpRows < 0) {
      throw new InvalidInputException(
          "cannot run " + columns + " columns after " + warmUpRows + " rows of warm-up");
    }
    if (rows < GammaMethod.MIN_POINTS) {
      throw new InvalidInputException(
          "too few steps: they give each replica "
              + rows
              + " measurements, and an error takes at least "
              + GammaMethod.MIN_POINTS);
    }
  }

  /** Refuses a count outside 1 to 256. */
  public static void requireReplicas(int replicas) {
    if (replicas < 1 || replicas > MAX_REPLICAS) {
      throw new InvalidInputException(
          "replicas must be from 1 to " + MAX_REPLICAS + ", not " + replicas);
    }
  }

  /**
   * A seed of its own for a point in parameter space. Without it, neighbouring points that share a
   * seed would walk almost the same chain, and their errors would move together.
   */
  public static long seedAt(long seed, double... parameters) {
    long mixed = seed;
    for (double parameter : parameters) {
      mixed = (mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L + 0x9E3779B97F4A7C15L;
      mixed = (mixed ^ (mixed >>> 29)) + Double.doubleToLongBits(parameter + 0.0);
    }
    return mixed;
  }
}
