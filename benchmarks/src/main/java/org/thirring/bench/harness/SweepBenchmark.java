package org.thirring.bench.harness;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.thirring.bench.harness.tape.Replay;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Model;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Weights;
import org.thirring.core.sampling.BagChain;

/**
 * What does a real chain cost on a large lattice? An operation is a sweep of dissection, or one
 * step of a dense strategy with delayed updates, whose sweep could take seconds.
 */
public class SweepBenchmark extends Harness {
  private static final long SEED = 20161001;

  @Param({"dissection", "propagator", "free-site"})
  String strategy;

  @Param("tuned")
  String backend;

  @Param("16x16")
  String lattice;

  @Param("0.1")
  double mass;

  @Param("0.25")
  double coupling;

  private Model model;
  private RatioOptions witness;
  private Bonds bonds;
  private DeterminantRatio ratio;
  private BagChain chain;
  private int steps;

  /** Thermalises by dissection on another backend, which leaves this one's loops untrained. */
  @Setup
  public void start() {
    model = Staggered.parse(lattice, mass, 0);
    RatioOptions options = options(strategy, backend, "delayed");
    witness =
        RatioOptions.of(Strategy.DISSECTION)
            .withBackend(backend.equals("ojalgo") ? "ejml" : "ojalgo");
    bonds = new Bonds(model.links());
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(SEED);
    boolean sweeps = options.strategy() == Strategy.DISSECTION;
    ratio = (sweeps ? options : witness).create(model);
    chain = new BagChain(bonds, ratio, coupling, random);
    steps = chain.stepsPerSweep();
    for (int sweep = 0; sweep < 4 + 4 * Math.min(coupling, 10); sweep++) {
      advance();
    }
    if (!sweeps) {
      ratio = options.create(model);
      ratio.reset(bonds.occupiedSites());
      chain = new BagChain(bonds, ratio, coupling, random);
      steps = 1;
    }
    check();
  }

  /** A sweep, or a step. */
  @Benchmark
  public double advance() {
    for (int step = 0; step < steps; step++) {
      chain.step();
    }
    return bonds.count();
  }

  /** Checks the weight that the chain has carried along against another backend's. */
  @TearDown
  public void check() {
    Replay.requireWeight(Weights.of(model, bonds.occupiedSites(), witness), ratio, 1e-8);
  }
}
