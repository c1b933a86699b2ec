package org.thirring.core.sampling;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** A method at fixed parameters: it starts chains and draws conclusions from their rows. */
public interface Sampler {
  /** How many chains run, and for how long. */
  Schedule schedule();

  /** A new chain that draws from the given generator alone. Several threads may call this. */
  Chain start(int replica, UniformRandomProvider random);

  /** The observables, and whether they can be trusted. */
  SimulationResult conclude(Samples samples);

  /** The oldest checkpoint format whose rows and results are as good as this sampler's own. */
  default int oldestFormat() {
    return 1;
  }

  /** Runs all replicas, on the common pool. The thread count has no effect on the result. */
  default Samples sample() {
    return Samples.of(
        IntStream.range(0, schedule().replicas())
            .parallel()
            .mapToObj(index -> new Replica(this, index).finish())
            .toList());
  }

  /** Samples and concludes. */
  default SimulationResult run() {
    return conclude(sample());
  }
}
