package org.thirring.bench.speed;

import java.util.Map;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Weights;
import org.thirring.core.ratio.Workload;
import org.thirring.core.sampling.BagChain;

/** A case of {@link BondBenchmark}. All cases of a size start alike and draw the same numbers. */
final class BondEntrant implements Entrant {
  /** At m = 1 a long ring has bond density (r² − 2)/(r² + r), with r² = 2 + 4U. This gives ½. */
  private static final double COUPLING = (Math.pow((1 + Math.sqrt(17)) / 2, 2) - 2) / 4;

  private static final int SWEEPS_TO_EQUILIBRIUM = 20;

  private final Ring ring;
  private final Bonds bonds;
  private final DeterminantRatio ratio;
  private final BagChain chain;
  private final UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(1L);
  private final boolean metropolis;
  private final int halfFull;

  BondEntrant(Map<String, String> params) {
    int size = Integer.parseInt(params.get("size"));
    String operation = Objects.requireNonNull(params.get("operation"));
    metropolis = operation.equals("chain");
    if (!(metropolis || operation.equals("accepted")) || size < 4) {
      throw new InvalidInputException("the operation is 'accepted' or 'chain', from size 4 on");
    }
    ring = new Ring(2 * size, 1, 0);
    halfFull = size / 2;
    bonds = equilibrium(ring, halfFull, random);
    int delay = Integer.parseInt(params.get("delay"));
    Strategy strategy = Strategy.named(Objects.requireNonNull(params.get("strategy")));
    ratio =
        RatioOptions.of(strategy)
            .withBackend(
                strategy == Strategy.SEGMENT
                    ? "tuned"
                    : Objects.requireNonNull(params.get("backend")))
            .withWorkload(delay == 1 ? Workload.UPDATE : Workload.DELAYED)
            .withDelay(delay)
            .create(ring);
    ratio.reset(bonds.occupiedSites());
    chain = new BagChain(bonds, ratio, COUPLING, random);
  }

  private static Bonds equilibrium(Ring ring, int count, UniformRandomProvider random) {
    Bonds bonds = new Bonds(ring.links());
    BagChain chain =
        new BagChain(bonds, RatioOptions.of(Strategy.SEGMENT).create(ring), COUPLING, random);
    long least = (long) SWEEPS_TO_EQUILIBRIUM * ring.sites();
    for (long step = 0; step < least || bonds.count() != count; step++) {
      chain.step();
    }
    return bonds;
  }

  @Override
  public double run() {
    if (metropolis) {
      return chain.step() ? 1 : 0;
    }
    double value;
    if (bonds.count() >= halfFull) {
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

  @Override
  public void check() {
    for (int step = 0; step < 16; step++) {
      run();
    }
    double found = ratio.weight().log();
    double expected = Weights.reference(ring, bonds.occupiedSites()).log();
    if (!(Math.abs(found - expected) <= 1e-8 * Math.max(1, Math.abs(expected)))) {
      throw new RoundOffException("wrong kernel: ln C is " + found + " instead of " + expected);
    }
  }
}
