package org.thirring.bench.speed;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/**
 * What does a bond cost at a given matrix size? The ring has twice that many sites and bond density
 * one half, so both dense strategies work on matrices of this size.
 */
public class BondBenchmark extends Race {
  /** "accepted": bonds are added and removed in turn, all accepted. "chain": a Metropolis step. */
  @Param({"accepted", "chain"})
  String operation;

  @Param({"free-site", "propagator"})
  String strategy;

  @Param({"tuned", "ojalgo", "ejml"})
  String backend;

  /** Bonds in a block: 1 is the immediate update, and 0 the library's choice for the size. */
  @Param("1")
  int delay;

  @Param({"64", "256"})
  int size;

  /** For JMH. */
  public BondBenchmark() {
    super(BondEntrant.class, "backend");
  }

  /** One proposal, with its update if accepted. */
  @Benchmark
  public double bond() {
    return run();
  }
}
