package org.thirring.bench.study.paper;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.thirring.core.sampling.Sampler;
import org.thirring.core.sampling.Samples;
import org.thirring.core.sampling.SimulationResult;
import org.thirring.core.sampling.langevin.RealLangevin;

/** The results of all runs. A run that several figures need is made once. */
final class Simulations {
  private final Map<SampledPoint, SimulationResult> results = new ConcurrentHashMap<>();

  /** Runs on all cores, and tells {@code progress} the share that is done. */
  Simulations(
      Collection<SampledPoint> runs, long seed, double statistics, DoubleConsumer progress) {
    Map<SampledPoint, List<SampledPoint>> shared =
        runs.stream()
            .distinct()
            .collect(
                Collectors.groupingBy(
                    Simulations::source, LinkedHashMap::new, Collectors.toList()));
    AtomicInteger done = new AtomicInteger();
    List.copyOf(shared.values()).parallelStream()
        .forEach(
            group -> {
              simulate(group, seed, statistics);
              progress.accept((double) done.incrementAndGet() / shared.size());
            });
  }

  private static SampledPoint source(SampledPoint run) {
    return run.method().servesEveryMu()
        ? new SampledPoint(run.method(), run.mass(), 0, run.coupling())
        : run;
  }

  private void simulate(List<SampledPoint> group, long seed, double statistics) {
    SampledPoint first = group.get(0);
    Sampler sampler = first.method().sampler(first.ring(), first.coupling(), seed, statistics);
    Samples samples = sampler.sample();
    for (SampledPoint run : group) {
      results.put(
          run,
          sampler instanceof RealLangevin real
              ? real.conclude(samples, run.mu())
              : sampler.conclude(samples));
    }
  }

  Reading read(SampledPoint run, String observable) {
    SimulationResult result = Objects.requireNonNull(results.get(run));
    // The phase comes from a chain of its own, which is right wherever complex Langevin fails.
    boolean reliable =
        observable.equals("averagePhase")
            ? result.warnings().stream().noneMatch(warning -> warning.contains(observable))
            : result.reliable();
    return new Reading(run, observable, result.get(observable), reliable);
  }
}
