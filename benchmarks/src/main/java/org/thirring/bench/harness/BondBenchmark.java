package org.thirring.bench.harness;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.thirring.bench.harness.tape.Replay;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Weights;
import org.thirring.core.sampling.BagChain;

/**
 * What does a bond cost at a given matrix size? The ring has twice that many sites and bond density
 * one half, so both dense strategies work on matrices of this size.
 */
public class BondBenchmark extends Harness {
  /** At m = 1 a long ring has bond density (r² − 2)/(r² + r), with r² = 2 + 4U. This gives ½. */
  private static final double COUPLING = (Math.pow((1 + Math.sqrt(17)) / 2, 2) - 2) / 4;

  private static final int SWEEPS_TO_EQUILIBRIUM = 20;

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

  private final UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(1L);
  private Ring ring;
  private Bonds bonds;
  private DeterminantRatio ratio;
  private BagChain chain;
  private boolean metropolis;

  /** All cases of a size start alike, and draw the same numbers. */
  @Setup
  public void start() {
    metropolis = operation.equals("chain");
    if (!(metropolis || operation.equals("accepted")) || size < 4) {
      throw new InvalidInputException("the operation is 'accepted' or 'chain', from size 4 on");
    }
    ring = new Ring(2 * size, 1, 0);
    bonds = new Bonds(ring.links());
    chain = new BagChain(bonds, RatioOptions.of(Strategy.SEGMENT).create(ring), COUPLING, random);
    long least = (long) SWEEPS_TO_EQUILIBRIUM * ring.sites();
    for (long step = 0; step < least || bonds.count() != size / 2; step++) {
      chain.step();
    }
    ratio =
        options(strategy, backend, delay == 1 ? "update" : "delayed").withDelay(delay).create(ring);
    ratio.reset(bonds.occupiedSites());
    chain = new BagChain(bonds, ratio, COUPLING, random);
    check();
  }

  /** One proposal, with its update if accepted. */
  @Benchmark
  public double bond() {
    if (metropolis) {
      return chain.step() ? 1 : 0;
    }
    double value;
    if (bonds.count() >= size / 2) {
      int link = bonds.bond(random.nextInt(bonds.count()));
      bonds.remove(link);
      value = ratio.proposeRemove(link);
    } else {
      int link = bonds.open(random.nextInt(bonds.openCount()));
      bonds.add(link);
      value = ratio.proposeAdd(link);
    }
    ratio.accept();
    return value;
  }

  /** Checks the weight after a few more bonds. */
  @TearDown
  public void check() {
    for (int step = 0; step < 16; step++) {
      bond();
    }
    Replay.requireWeight(Weights.reference(ring, bonds.occupiedSites()), ratio, 1e-8);
  }
}
