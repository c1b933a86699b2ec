package org.thirring.core.sampling;

import org.thirring.core.InvalidInputException;
import org.thirring.core.model.Model;
import org.thirring.core.ratio.RatioOptions;

/**
 * The settings of a fermion-bag simulation.
 *
 * @param steps proposals of all replicas together, the first tenth being warm-up; 0 chooses a
 *     number by lattice size and strategy. A sweep of dissection counts one step for each link
 */
public record BagOptions(RatioOptions ratio, Updates updates, long steps, int replicas, long seed) {
  public BagOptions {
    if (steps < 0) {
      throw new InvalidInputException("steps must not be negative, not " + steps);
    }
    Schedule.requireReplicas(replicas);
    if (updates == Updates.LOCAL && replicas < 2) {
      throw new InvalidInputException(
          "local updates take at least 2 replicas, to compare an empty start with a full one");
    }
  }

  /** Automatic updates and step count, four replicas, seed 1. */
  public static BagOptions of(RatioOptions ratio) {
    return new BagOptions(ratio, Updates.AUTO, 0, Schedule.DEFAULT_REPLICAS, 1);
  }

  /**
   * The same, on the strategy and workload that are expected to be fastest for an independent
   * sample: {@code segment} on the ring, a dense strategy on a small lattice or with few bonds, and
   * otherwise {@code dissection}. The choice does not depend on the machine.
   */
  public static BagOptions fastest(Model model, double coupling) {
    BagChain.requireCoupling(coupling);
    return of(Forecast.fastest(model, coupling));
  }

  public BagOptions withUpdates(Updates updates) {
    return new BagOptions(ratio, updates, steps, replicas, seed);
  }

  public BagOptions withSteps(long steps) {
    return new BagOptions(ratio, updates, steps, replicas, seed);
  }

  public BagOptions withReplicas(int replicas) {
    return new BagOptions(ratio, updates, steps, replicas, seed);
  }

  public BagOptions withSeed(long seed) {
    return new BagOptions(ratio, updates, steps, replicas, seed);
  }
}
