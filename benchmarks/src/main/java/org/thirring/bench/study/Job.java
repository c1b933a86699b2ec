package org.thirring.bench.study;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.thirring.core.sampling.Sampler;
import org.thirring.core.sampling.Samples;
import org.thirring.core.sampling.SimulationResult;

/**
 * One simulation of a study. Its sampler is made when its turn comes and dropped afterwards, so
 * that a long scan holds only the few that are running.
 *
 * @param replicas as many as the sampler's schedule has
 * @param oldestFormat see {@link Sampler#oldestFormat}
 */
public record Job(int replicas, int oldestFormat, Supplier<Running> start) {
  /** A job that continues every checkpoint. */
  public Job(int replicas, Supplier<Running> start) {
    this(replicas, 1, start);
  }

  /** A sampler, and the results that follow from its samples. */
  public record Running(Sampler sampler, Function<Samples, List<SimulationResult>> results) {}

  /** A job with one result. Makes the sampler once now, so that bad settings fail at once. */
  public static Job of(Supplier<? extends Sampler> samplers) {
    Sampler first = samplers.get();
    return new Job(
        first.schedule().replicas(),
        first.oldestFormat(),
        () -> {
          Sampler sampler = samplers.get();
          return new Running(sampler, samples -> List.of(sampler.conclude(samples)));
        });
  }
}
