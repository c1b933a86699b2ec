package org.thirring.core.sampling;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;

/**
 * The fermion-bag simulation of any model, on any strategy and backend. Its estimates are
 * "condensate", "density" and "bonds", and "sign" wherever the model is not the ring.
 *
 * <p>{@link Updates#AUTO} reweights twice. Multicanonical weights, which a short climb learns
 * before the replicas start, carry the chain between the phases. And a model that is almost
 * massless is walked at a mass of order 1/N.
 */
public final class FermionBag implements Sampler {
  private static final int PACKING_ATTEMPTS = 50;

  private final Model model;
  private final double coupling;
  private final BagOptions options;
  private final ModelTraits traits;
  private final Masses masses;
  private final BagPace pace;
  private final Schedule schedule;
  private final BagPlanner planner;

  /** Checks the settings, and leaves all work for later. */
  public FermionBag(Model model, double coupling, BagOptions options) {
    BagChain.requireCoupling(coupling);
    options.ratio().requireFits(model);
    this.model = model;
    this.coupling = coupling;
    this.options = options;
    traits = ModelTraits.of(model);
    masses = Masses.of(model, coupling, options.updates());
    pace = BagPace.of(model, coupling, options, masses.reweights());
    long rows = pace.rows();
    long seed =
        Schedule.seedAt(options.seed(), model.sites(), traits.mass(), traits.mu(), coupling);
    schedule =
        new Schedule(BagMeter.COLUMNS, options.replicas(), rows / 10, rows - rows / 10, seed);
    planner = new BagPlanner(masses.walked(), coupling, options, pace.steps(), seed);
  }

  /** The proposals of all replicas together. */
  public long steps() {
    return pace.steps();
  }

  /** The unit of every {@code tauInt}. */
  public int stepsPerMeasurement() {
    return pace.stepsPerRow();
  }

  @Override
  public Schedule schedule() {
    return schedule;
  }

  /**
   * Format 1 weighed no sectors, and raised a mass below the largest hop over N, to a value that
   * suits no badly scaled file.
   */
  @Override
  public int oldestFormat() {
    if (model instanceof Ring || coupling == 0) {
      return 1;
    }
    Hopping hopping = Hopping.of(model);
    boolean raised = hopping.lightest() * model.sites() < hopping.largestHop();
    boolean light = Masses.isLight(model, coupling);
    boolean sound = !raised || (masses.reweights() && !(model instanceof MatrixModel));
    return hopping.balanced() && raised == light && sound ? 1 : 2;
  }

  @Override
  public Chain start(int replica, UniformRandomProvider random) {
    return model instanceof Ring
        ? walker(replica, random)
        : new GuardedChain(() -> walker(replica, random));
  }

  private Chain walker(int replica, UniformRandomProvider random) {
    Bonds bonds = new Bonds(model.links());
    if (options.updates() == Updates.LOCAL) {
      DeterminantRatio ratio = options.ratio().create(model);
      settle(bonds, ratio, BagConclusion.startsPacked(replica), random);
      return walker(bonds, ratio, BondBias.NONE, List.of(), random);
    }
    BagPlan plan = planner.plan();
    bonds.restore(plan.starts().get(replica % plan.starts().size()));
    DeterminantRatio ratio = plan.ratio().create(masses.walked());
    ratio.reset(bonds.occupiedSites());
    return walker(bonds, ratio, plan.bias(), targets(plan.ratio()), random);
  }

  private Chain walker(
      Bonds bonds,
      DeterminantRatio ratio,
      BondBias bias,
      List<DeterminantRatio> targets,
      UniformRandomProvider random) {
    BagChain chain = new BagChain(bonds, ratio, coupling, bias, random);
    return new BagWalker(
        chain,
        bonds,
        ratio,
        bias,
        new BagMeter(traits, targets),
        chain.sweeps() ? chain.stepsPerSweep() : pace.stepsPerRow());
  }

  /** A file that is measured beside its own mass may be singular, and then has no propagator. */
  private List<DeterminantRatio> targets(RatioOptions walking) {
    boolean maybeSingular = model instanceof MatrixModel && masses.measured().size() > 1;
    if (maybeSingular && walking.strategy() == Strategy.PROPAGATOR) {
      walking.create(model).reset(new int[0]);
    }
    RatioOptions measuring =
        maybeSingular && walking.strategy() == Strategy.SWITCHING
            ? RatioOptions.of(Strategy.FREE_SITE).withBackend(walking.backend())
            : walking;
    return masses.measured().stream().map(measuring::create).toList();
  }

  @Override
  public SimulationResult conclude(Samples samples) {
    if (Double.isNaN(samples.means()[BagMeter.WEIGHT])) {
      return BagConclusion.ofRoundOff(model);
    }
    BagConclusion conclusion = new BagConclusion(traits, coupling, samples);
    if (options.updates() == Updates.LOCAL) {
      return conclusion.ofLocal(pace.steps());
    }
    BagPlan plan = planner.plan();
    if (!plan.bias().excludesEmpty) {
      return conclusion.ofBiased(plan, masses.bias());
    }
    double[] empty = new double[BagMeter.COLUMNS];
    new BagMeter(traits, List.of()).add(empty, options.ratio().create(model), 0, 1);
    // The odds were learned at the raised mass, which moves them by less than ln cosh 1.
    BondProfile profile = planner.ringProfile();
    double error = profile.error + (masses.reweights() ? 0.44 : 0);
    return conclusion.ofSeparatePhases(empty, profile.logOddsOfEmpty(), error);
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
