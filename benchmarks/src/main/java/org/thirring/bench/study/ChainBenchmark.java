package org.thirring.bench.study;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.thirring.bench.harness.TapeSpec;
import org.thirring.bench.harness.Warmup;
import org.thirring.bench.run.Thresholds;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Model;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Threshold;
import org.thirring.core.ratio.Weights;
import org.thirring.core.ratio.Workload;
import org.thirring.core.sampling.BagChain;

/**
 * What does a step of a real fermion-bag chain cost, with its random numbers, lists, rebuilds and
 * switches? One seed makes every strategy walk the same chain.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class ChainBenchmark {
  private static final long SEED = 20161001;
  private static final int THERMALISING_SWEEPS = 50;
  private static final double TOLERANCE = 1e-8;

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
  public void start(BenchmarkParams params) {
    Path folder = Path.of(System.getProperty(TapeSpec.FOLDER, "."));
    model = new TapeSpec(lattice, sites, mass, mu, 0).model(folder);
    RatioOptions options =
        RatioOptions.of(Strategy.named(strategy))
            .withBackend(backend)
            .withWorkload(Workload.named(workload));
    if (options.strategy() == Strategy.SWITCHING && !threshold.equals("default")) {
      options = options.withThreshold(givenThreshold());
    }
    bonds = new Bonds(model.links());
    ratio = options.create(model);
    chain = new BagChain(bonds, ratio, coupling, RandomSource.XO_SHI_RO_256_PP.create(SEED));
    for (long i = 0; i < (long) THERMALISING_SWEEPS * model.sites(); i++) {
      chain.step();
    }
    Warmup.untilCompiled(params, chain::step);
    check();
  }

  private Threshold givenThreshold() {
    if (threshold.matches("[0-9.]+:[0-9.]+")) {
      String[] parts = threshold.split(":", -1);
      return new Threshold(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
    }
    return Thresholds.read(Path.of(threshold))
        .lookup(model.lattice(), model.sites(), backend, workload)
        .threshold();
  }

  /** One Metropolis step. */
  @Benchmark
  public boolean step() {
    return chain.step();
  }

  /** Holds the weight that the chain has carried along against an independent evaluation. */
  @TearDown
  public void check() {
    SignedLog expected = Weights.reference(model, bonds.occupiedSites());
    SignedLog found = ratio.weight();
    double allowed = TOLERANCE * Math.max(1, Math.abs(expected.log()));
    if (found.sign() != expected.sign() || !(Math.abs(found.log() - expected.log()) <= allowed)) {
      throw new RoundOffException(
          strategy + " on " + backend + " carries the weight " + found + ", not " + expected);
    }
  }
}
