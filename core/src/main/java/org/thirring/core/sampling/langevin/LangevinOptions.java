package org.thirring.core.sampling.langevin;

import org.thirring.core.InvalidInputException;
import org.thirring.core.sampling.Schedule;

/**
 * The settings of both Langevin methods.
 *
 * @param steps measured steps of all fields and replicas together; 0 for about a second's worth
 * @param stepSize Langevin time per step; 0 to derive it from the relaxation time 4U
 */
public record LangevinOptions(
    long steps, int replicas, long seed, Integrator integrator, double stepSize) {
  public LangevinOptions {
    Schedule.requireReplicas(replicas);
    if (steps < 0) {
      throw new InvalidInputException("the number of steps must be positive: " + steps);
    }
    if (!(stepSize >= 0 && Double.isFinite(stepSize))) {
      throw new InvalidInputException("the step size must be positive and finite: " + stepSize);
    }
  }

  /** The defaults: the exact integrator, with its step size and length chosen from the model. */
  public static LangevinOptions of(long seed) {
    return new LangevinOptions(0, Schedule.DEFAULT_REPLICAS, seed, Integrator.EXACT, 0);
  }

  /** The same with another length. */
  public LangevinOptions withSteps(long count) {
    return new LangevinOptions(count, replicas, seed, integrator, stepSize);
  }

  /** The same with another integrator and step size. */
  public LangevinOptions withStep(Integrator scheme, double size) {
    return new LangevinOptions(steps, replicas, seed, scheme, size);
  }
}
