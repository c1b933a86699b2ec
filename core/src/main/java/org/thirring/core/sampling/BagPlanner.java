package org.thirring.core.sampling;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;

/** Learns a {@link BagPlan} once, from a stream of its own; a resumed run learns the same again. */
final class BagPlanner {
  /** Up to this size learning is cheap, and runs on free sites, which round-off harms least. */
  private static final int SMALL = 512;

  /** Beyond this size no run is long enough to pass between sectors of fermion number. */
  private static final int MAX_SITES_WITH_SECTORS = 2048;

  /** With more bonds than about this, a single phase needs no bias. */
  private static final double FEW_BONDS = 50;

  /** Counts this far below the peak, in ln Z, are shut out: the first depth that can be crossed. */
  private static final double[] DEPTHS = {15, 10.5, 6};

  /** A stage of learning is this many times shorter than the run. */
  private static final int STAGES_PER_RUN = 12;

  /** A stage with this many crossings promises enough of them in the run. */
  private static final int MIN_CROSSINGS = 6;

  /** The margin on the weight of a sector that no walker has reached. */
  private static final double UNCHECKED_MARGIN = 3;

  private final Model model;
  private final double coupling;
  private final BagOptions options;
  private final long steps;
  private final UniformRandomProvider random;
  private @Nullable BondProfile profile;
  private @Nullable BagPlan plan;
  private @Nullable RoundOffException failure;

  /** Takes the model that is walked. */
  BagPlanner(Model model, double coupling, BagOptions options, long steps, long seed) {
    this.model = model;
    this.coupling = coupling;
    this.options = options;
    this.steps = steps;
    random = Replica.stream(seed, 0);
  }

  synchronized BagPlan plan() {
    if (failure != null) {
      throw failure;
    }
    try {
      plan = plan != null ? plan : model instanceof Ring ? ofRing() : ofLattice();
      return plan;
    } catch (RoundOffException hopeless) {
      failure = hopeless;
      throw hopeless;
    }
  }

  /** The climb on the ring. */
  synchronized BondProfile ringProfile() {
    if (profile == null) {
      profile = climb(model, options.ratio(), true);
    }
    return profile;
  }

  private BagPlan ofRing() {
    BondProfile ring = ringProfile();
    BondBias bias = ring.ringBias(steps / options.replicas());
    int[] start = ring.startsAtPeak(bias) ? ring.start : ring.stateNear(0);
    return new BagPlan(bias, List.of(start), options.ratio());
  }

  private BagPlan ofLattice() {
    Hopping hopping = Hopping.of(model);
    if (coupling > 0 && !hopping.balanced() && model.sites() <= MAX_SITES_WITH_SECTORS) {
      return ofSectors(hopping);
    }
    Bonds bonds = new Bonds(model.links());
    int[] empty = bonds.state();
    double strength = coupling / (Math.pow(hopping.unit(), 2) + Math.pow(hopping.typicalMass(), 2));
    boolean small = model.sites() <= SMALL;
    if (hopping.balanced() && (small || strength * bonds.openCount() < FEW_BONDS)) {
      BondProfile climbed = climb(model, small ? on(Strategy.FREE_SITE) : forFewBonds(), true);
      return new BagPlan(climbed.peakBias(), List.of(climbed.start, empty), options.ratio());
    }
    if (strength > 0.5) {
      bonds.fill();
    }
    String unweighed =
        "at a chemical potential, no sectors of fermion number are weighed against each other on"
            + " more than "
            + MAX_SITES_WITH_SECTORS
            + " sites";
    return new BagPlan(
        BondBias.NONE,
        List.of(empty, bonds.state()),
        options.ratio(),
        0,
        hopping.balanced() || coupling == 0 ? List.of() : List.of(unweighed));
  }

  /**
   * At μ ≠ 0 a climb from the empty lattice starts in the highest sector of fermion number, and
   * lags at each passage to a lower one. The lowest sector does not depend on μ, so a second climb
   * at μ = 0 weighs it without any barrier. Each climb can only miss weight: the larger one holds.
   */
  private BagPlan ofSectors(Hopping hopping) {
    RatioOptions learner = on(Strategy.FREE_SITE);
    BondProfile up = climb(model, learner, false);
    BondProfile vacuum = hopping.staggered() ? climb(hopping.withoutMu(), learner, true) : up;
    for (int tier = 0; ; tier++) {
      SectorRange range = new SectorRange(up.envelope(vacuum, false));
      List<int[]> starts = List.of();
      long crossings = 0;
      for (int stage = 0; stage < 2; stage++) {
        range.trim(DEPTHS[tier]);
        starts = ends(range, up, vacuum);
        List<SectorRange.Walker> walkers = starts.stream().map(s -> walker(s, learner)).toList();
        crossings = range.flatten(walkers, steps / STAGES_PER_RUN, coupling, random);
      }
      if (crossings >= MIN_CROSSINGS || tier == DEPTHS.length - 1) {
        double beyond = Math.max(range.beyondWalls(), range.beyondWalls(up.envelope(vacuum, true)));
        beyond *= tier == 0 ? 1 : UNCHECKED_MARGIN;
        return new BagPlan(range.bias(), starts, accurateAt(starts), beyond, List.of());
      }
    }
  }

  private static List<int[]> ends(SectorRange range, BondProfile up, BondProfile vacuum) {
    BondBias bias = range.bias();
    boolean vacuumCounts = vacuum.start[0] >= bias.low && vacuum.start[0] <= bias.high;
    return List.of(up.stateNear(bias.low), vacuumCounts ? vacuum.start : up.stateNear(bias.high));
  }

  private SectorRange.Walker walker(int[] state, RatioOptions ratioOptions) {
    Bonds bonds = new Bonds(model.links());
    bonds.restore(state);
    DeterminantRatio ratio = ratioOptions.create(model);
    ratio.reset(bonds.occupiedSites());
    return new SectorRange.Walker(bonds, ratio);
  }

  /**
   * A minor of the propagator can be all round-off of D⁻¹, and still pass its own checks. So the
   * strategy must give the weights that free sites give; switching then keeps to those.
   */
  private RatioOptions accurateAt(List<int[]> states) {
    RatioOptions chosen = options.ratio();
    try {
      for (int[] state : states) {
        SignedLog weight = walker(state, chosen).ratio().weight();
        SignedLog expected = walker(state, on(Strategy.FREE_SITE)).ratio().weight();
        if (!(Math.abs(weight.over(expected).value() - 1) < 1e-6)) {
          throw new RoundOffException("this strategy and free-site disagree on a weight");
        }
      }
      return chosen;
    } catch (RoundOffException inaccurate) {
      if (chosen.strategy() == Strategy.SWITCHING) {
        return on(Strategy.FREE_SITE);
      }
      throw inaccurate;
    }
  }

  /** A climb proposes in random order, which is slow on dissection. */
  private RatioOptions forFewBonds() {
    RatioOptions propagator = on(Strategy.PROPAGATOR);
    boolean sparse = options.ratio().strategy() == Strategy.DISSECTION;
    return sparse && propagator.fits(model) ? propagator : options.ratio();
  }

  private RatioOptions on(Strategy strategy) {
    RatioOptions given = options.ratio();
    return RatioOptions.of(strategy).withBackend(given.backend());
  }

  private BondProfile climb(Model climbed, RatioOptions ratioOptions, boolean onePeak) {
    long rungs = Math.max(1, model.sites() / 2);
    int trials = (int) Math.max(32, Math.min(steps / 20 / rungs, 2000 + 100 * rungs));
    DeterminantRatio ratio = ratioOptions.create(climbed);
    ratio.reset(new int[0]);
    return new Ladder(new Bonds(climbed.links()), ratio, coupling, trials, random)
        .climb(model.sites(), onePeak);
  }
}
