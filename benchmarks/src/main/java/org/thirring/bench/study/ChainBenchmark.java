package org.thirring.bench.study;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.thirring.bench.speed.Race;

/**
 * What does a step of a real fermion-bag chain cost, with its random numbers, lists, rebuilds and
 * switches? One seed makes every strategy walk the same chain.
 */
public class ChainBenchmark extends Race {

  @Param({"segment", "propagator", "free-site", "switching"})
  String strategy;

  @Param("tuned")
  String backend;

  @Param("update")
  String workload;

  @Param("ring")
  String lattice;

  @Param("64")
  int sites;

  @Param("1.0")
  double mass;

  @Param("0.0")
  double mu;

  @Param({"0.1", "0.7", "10.0"})
  double coupling;

  /** For switching: "default", "crossover:band", or the path of a thresholds.json or its folder. */
  @Param("default")
  String threshold;

  /** For JMH. */
  public ChainBenchmark() {
    super(ChainEntrant.class, "backend", "strategy");
  }

  /** One Metropolis step. */
  @Benchmark
  public double step() {
    return run();
  }
}
