package org.thirring.bench.harness;

import java.nio.file.Path;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.thirring.bench.harness.tape.Replay;
import org.thirring.bench.harness.tape.TapeSpec;
import org.thirring.bench.input.thresholds.Thresholds;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Model;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Weights;
import org.thirring.core.sampling.BagChain;

/**
 * What does a step of a real fermion-bag chain cost, with its random numbers, lists, rebuilds and
 * switches? One seed makes every strategy walk the same chain.
 */
public class ChainBenchmark extends Harness {
  private static final long SEED = 20161001;
  private static final int THERMALISING_SWEEPS = 30;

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

  private Model model;
  private Bonds bonds;
  private DeterminantRatio ratio;
  private BagChain chain;

  /** Thermalises the chain from the empty lattice. */
  @Setup
  public void start() {
    model = new TapeSpec(lattice, sites, mass, mu, 0).model();
    RatioOptions options = options(strategy, backend, workload);
    if (options.strategy() == Strategy.SWITCHING && !threshold.equals("default")) {
      options =
          options.withThreshold(
              threshold.matches("[0-9.]+:[0-9.]+")
                  ? threshold(threshold)
                  : Thresholds.read(Path.of(threshold))
                      .lookup(model.lattice(), model.sites(), backend, workload)
                      .threshold());
    }
    bonds = new Bonds(model.links());
    ratio = options.create(model);
    chain = new BagChain(bonds, ratio, coupling, RandomSource.XO_SHI_RO_256_PP.create(SEED));
    for (long i = 0; i < (long) THERMALISING_SWEEPS * model.sites(); i++) {
      chain.step();
    }
    check();
  }

  /** One Metropolis step. */
  @Benchmark
  public double step() {
    return chain.step() ? 1 : 0;
  }

  /** Checks the weight that the chain has carried along. */
  @TearDown
  public void check() {
    Replay.requireWeight(Weights.reference(model, bonds.occupiedSites()), ratio, 1e-8);
  }
}
