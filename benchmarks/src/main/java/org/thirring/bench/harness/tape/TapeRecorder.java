package org.thirring.bench.harness.tape;

import java.util.Optional;
import org.apache.commons.rng.simple.RandomSource;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Weights;
import org.thirring.core.ratio.Workload;
import org.thirring.core.sampling.BagChain;

/**
 * Records a tape by standing between the fermion-bag chain and its determinant ratio.
 *
 * <p>It multiplies each weight by U^j exp(-(j - j₀)²/2σ²), with U tuned until the mean bond count j
 * is j₀. That holds the density, and leaves the configurations of each j in the model's own
 * distribution.
 */
final class TapeRecorder implements DeterminantRatio {
  private static final int STEPS = 4096;
  private static final long SEED = 20160829L;
  private static final int WARM_STRETCHES = 10;
  private static final int ATTEMPTS = 12;
  private static final double AIM = 0.004;
  private static final double TOLERANCE = 0.02;
  private static final double STEEPEST_PULL = 5;

  private final Model model;
  private final Bonds bonds;
  private final DeterminantRatio kernel;
  private final double centre;
  private final double variance;
  private double logCoupling;
  private Tape tape = new Tape(new int[0], 0);
  private int step;
  private int count;
  private double bias;

  private TapeRecorder(Model model, double density) {
    this.model = model;
    centre = density * model.sites() / 2;
    variance = Math.pow(Math.max(1, model.sites() / 128.0), 2);
    bonds = new Bonds(model.links());
    bonds.fill();
    // On the ring only the empty lattice feels μ, and at large μ it would trap the chain.
    kernel =
        model instanceof Ring ring
            ? RatioOptions.of(Strategy.SEGMENT).create(new Ring(ring.sites(), ring.mass(), 0))
            : RatioOptions.of(Strategy.FREE_SITE).withWorkload(Workload.DELAYED).create(model);
  }

  /** The tape, the same for each take; empty where no chain stays at the density. */
  static Optional<Tape> record(Model model, double density, int take) {
    return new TapeRecorder(model, density).record(SEED + take);
  }

  private Optional<Tape> record(long seed) {
    while (bonds.count() > 0 && Weights.reference(model, bonds.occupiedSites()).sign() == 0) {
      bonds.remove(bonds.bond(bonds.count() - 1));
    }
    kernel.reset(bonds.occupiedSites());
    BagChain chain = new BagChain(bonds, this, 1, RandomSource.XO_RO_SHI_RO_128_PP.create(seed));
    for (int stretch = 0; stretch < WARM_STRETCHES; stretch++) {
      advance(chain, Math.max(256, model.sites()));
    }
    Tape best = tape;
    double bestMiss = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < ATTEMPTS && bestMiss > AIM; attempt++) {
      double miss = advance(chain, STEPS);
      if (miss < bestMiss) {
        bestMiss = miss;
        best = tape;
      }
    }
    if (bestMiss > TOLERANCE) {
      return Optional.empty();
    }
    best.mirror();
    best.weight = Weights.reference(model, best.start);
    return Optional.of(best);
  }

  /** Records one stretch, retunes U, and returns how far its mean density was off. */
  private double advance(BagChain chain, int steps) {
    tape = new Tape(bonds.occupiedSites(), 2 * steps);
    double sum = 0;
    for (step = 0; step < steps; step++) {
      count = bonds.count();
      chain.step();
      sum += bonds.count();
    }
    double shortfall = centre - sum / steps;
    logCoupling += Math.max(-2, Math.min(2, shortfall / variance));
    return Math.abs(2 * shortfall / model.sites());
  }

  /** The logarithm of the factor for going from j bonds to j + 1. */
  private double pull(int from) {
    double slope = (centre - from - 0.5) / variance;
    return logCoupling + Math.max(-STEEPEST_PULL, Math.min(STEEPEST_PULL, slope));
  }

  private double note(int kind, int link, int target, double ratio, boolean empty) {
    tape.kind[step] = kind;
    tape.link[step] = link;
    tape.target[step] = target;
    tape.ratio[step] = empty && model instanceof Ring ring && ring.mu() != 0 ? Double.NaN : ratio;
    return ratio * Math.exp(bias);
  }

  @Override
  public double proposeAdd(int link) {
    bias = pull(count);
    return note(Tape.ADD, link, link, kernel.proposeAdd(link), count == 0);
  }

  @Override
  public double proposeRemove(int link) {
    bias = -pull(count - 1);
    return note(Tape.REMOVE, link, link, kernel.proposeRemove(link), count == 1);
  }

  @Override
  public double proposeMove(int from, int to) {
    bias = 0;
    return note(Tape.MOVE, from, to, kernel.proposeMove(from, to), false);
  }

  @Override
  public SignedLog proposed() {
    SignedLog plain = kernel.proposed();
    return new SignedLog(plain.sign(), plain.log() + bias);
  }

  @Override
  public void accept() {
    tape.accepted[step] = true;
    kernel.accept();
  }

  @Override
  public void reject() {
    kernel.reject();
  }

  @Override
  public void reset(int[] occupiedSites) {
    kernel.reset(occupiedSites);
  }

  @Override
  public SignedLog weight() {
    return kernel.weight();
  }

  @Override
  public double massDerivative() {
    return kernel.massDerivative();
  }

  @Override
  public double muDerivative() {
    return kernel.muDerivative();
  }
}
