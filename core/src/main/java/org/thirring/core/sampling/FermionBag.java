package org.thirring.core.sampling;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.Strategy;

/**
 * The fermion-bag simulation of any model, on any strategy and backend. Its estimates are
 * "condensate", "density" and "bonds", and "sign" wherever the model is not the ring.
 *
 * <p>{@link Updates#AUTO} reweights twice. Multicanonical weights, which a short climb learns
 * before the replicas start, carry the chain between the phases. And a model that is almost
 * massless is walked at the mass 1/N: configurations with two unpaired sites have a weight of order
 * m² but a condensate of order 1/m, so they matter however rare they are.
 */
public final class FermionBag implements Sampler {
  private static final long PAPER_STEPS = 10_000_000;
  private static final long LATTICE_STEPS = 3_000_000;
  private static final int PACKING_ATTEMPTS = 50;

  private final Model model;
  private final double coupling;
  private final BagOptions options;
  private final ModelTraits traits;
  private final @Nullable Model heavier;
  private final long steps;
  private final int stepsPerRow;
  private final Schedule schedule;
  private @Nullable BondProfile profile;

  /** Checks the settings, and leaves all work for later. */
  public FermionBag(Model model, double coupling, BagOptions options) {
    BagChain.requireCoupling(coupling);
    options.ratio().requireFits(model);
    this.model = model;
    this.coupling = coupling;
    this.options = options;
    traits = ModelTraits.of(model);
    heavier = options.updates() == Updates.AUTO && coupling > 0 ? traits.heavier() : null;
    steps = options.steps() > 0 ? options.steps() : defaultSteps();
    long each = steps / options.replicas();
    // Measuring must not depend on the strategy, and must cost less than the steps between.
    int spacing =
        heavier == null
            ? Math.min(4096, Math.max(4, model.sites() / 4))
            : Math.max(16, model.sites());
    stepsPerRow = (int) Math.max(1, Math.min(spacing, each / 100));
    long rows = each / stepsPerRow;
    long seed =
        Schedule.seedAt(options.seed(), model.sites(), traits.mass(), traits.mu(), coupling);
    schedule =
        new Schedule(BagMeter.COLUMNS, options.replicas(), rows / 10, rows - rows / 10, seed);
  }

  /**
   * A fixed count up to 64 sites. Beyond, {@code segment} takes more, since the walk between the
   * phases grows as N², and a dense strategy fewer, since its step does.
   */
  private long defaultSteps() {
    double sites = model.sites();
    double growth = Math.max(1, sites * sites / (64 * 64));
    return (long)
        (options.ratio().strategy() == Strategy.SEGMENT
            ? Math.max(100 * sites, PAPER_STEPS * Math.max(1, Math.min(growth / 2, 10)))
            : Math.max(
                2000 * sites, (model instanceof Ring ? PAPER_STEPS : LATTICE_STEPS) / growth));
  }

  /** The proposals of all replicas together. */
  public long steps() {
    return steps;
  }

  /** The unit of every {@code tauInt}. */
  public int stepsPerMeasurement() {
    return stepsPerRow;
  }

  @Override
  public Schedule schedule() {
    return schedule;
  }

  @Override
  public Chain start(int replica, UniformRandomProvider random) {
    BondBias bias = bias();
    Bonds bonds = new Bonds(model.links());
    DeterminantRatio target = heavier == null ? null : options.ratio().create(model);
    DeterminantRatio ratio = options.ratio().create(walked());
    if (options.updates() == Updates.LOCAL) {
      settle(bonds, ratio, BagConclusion.startsPacked(replica), random);
    } else {
      if (profile().startsAtPeak(bias)) {
        bonds.restore(profile().start);
      }
      ratio.reset(bonds.occupiedSites());
    }
    return new BagWalker(
        new BagChain(bonds, ratio, coupling, bias, random),
        bonds,
        ratio,
        bias,
        new BagMeter(traits, target),
        stepsPerRow);
  }

  @Override
  public SimulationResult conclude(Samples samples) {
    BagConclusion conclusion = new BagConclusion(traits, coupling, samples);
    if (options.updates() == Updates.LOCAL) {
      return conclusion.ofLocal(steps);
    }
    BondBias bias = bias();
    if (!bias.excludesEmpty) {
      return conclusion.ofBiased(bias);
    }
    double[] empty = new double[BagMeter.COLUMNS];
    new BagMeter(traits, null).fill(empty, options.ratio().create(model), 0, 1);
    // The odds were learned at the raised mass, which moves them by less than ln cosh 1.
    double error = profile().error + (heavier == null ? 0 : 0.44);
    return conclusion.ofSeparatePhases(empty, profile().logOddsOfEmpty(), error);
  }

  private Model walked() {
    return heavier == null ? model : heavier;
  }

  private BondBias bias() {
    if (options.updates() == Updates.LOCAL) {
      return BondBias.NONE;
    }
    return model instanceof Ring
        ? profile().ringBias(steps / options.replicas())
        : profile().generalBias();
  }

  /** Learned once, from a stream of its own; a resumed run learns the same again. */
  private synchronized BondProfile profile() {
    if (profile == null) {
      long rungs = Math.max(1, model.sites() / 2);
      int trials = (int) Math.max(32, Math.min(steps / 20 / rungs, 2000 + 100 * rungs));
      DeterminantRatio ratio = options.ratio().create(walked());
      ratio.reset(new int[0]);
      UniformRandomProvider random = Replica.stream(schedule.seed(), 0);
      profile =
          new Ladder(new Bonds(model.links()), ratio, coupling, trials, random)
              .climb(model.sites(), traits.onePeak());
    }
    return profile;
  }

  /** Starts empty or packed as asked, or the other way where that configuration has no weight. */
  private void settle(
      Bonds bonds, DeterminantRatio ratio, boolean packed, UniformRandomProvider random) {
    if ((!packed || coupling == 0) && hasWeight(bonds, ratio)) {
      return;
    }
    int[] empty = bonds.state();
    for (int attempt = 0; attempt < PACKING_ATTEMPTS && coupling > 0; attempt++) {
      if (attempt == 0) {
        bonds.fill();
      }
      while (bonds.openCount() > 0) {
        bonds.add(bonds.open(random.nextInt(bonds.openCount())));
      }
      if (hasWeight(bonds, ratio)) {
        return;
      }
      bonds.restore(empty);
    }
    if (!hasWeight(bonds, ratio)) {
      throw new InvalidInputException(
          "found no configuration to start from: the matrix is singular, and no packing of bonds"
              + " that was tried has a weight");
    }
  }

  private static boolean hasWeight(Bonds bonds, DeterminantRatio ratio) {
    try {
      ratio.reset(bonds.occupiedSites());
      return true;
    } catch (InvalidInputException zeroWeight) {
      return false;
    }
  }
}
