package org.thirring.core.sampling;

import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Workload;
import org.thirring.core.ratio.internal.dense.DenseRatio;
import org.thirring.core.ratio.internal.dissection.Footprint;

/**
 * Rough costs of a chain off the ring, which choose a strategy and a length for it. They are
 * formulas and no timings, so that a result does not depend on the machine.
 *
 * @param bonds about the mean bond count
 */
record Forecast(Model model, double links, double bonds) {
  /** Up to this size the tree has a few leaves at most, and gains nothing. */
  private static final int SMALL = 128;

  /** Up to this size, a chain at μ ≠ 0 crosses between sectors best in random order. */
  private static final int SECTORS = 512;

  /** A user's matrix gets a dense inverse up to this order. */
  private static final int INVERTIBLE = 2048;

  /** A bond's ratio on the empty lattice is about 1/(m² + 0.65 d²) in d dimensions. */
  static Forecast of(Model model, double coupling) {
    Hopping hopping = Hopping.of(model);
    double sites = model.sites();
    double links =
        model instanceof Staggered lattice
            ? sites * lattice.extents().size()
            : model.links().count();
    double squares =
        Math.pow(hopping.typicalMass(), 2) + 0.65 * Math.pow(hopping.unit() * links / sites, 2);
    double odds = 2 * links / sites * coupling;
    return new Forecast(model, links, odds == 0 ? 0 : sites / 2 * odds / (odds + squares));
  }

  /** See {@link BagOptions#fastest}. */
  static RatioOptions fastest(Model model, double coupling) {
    if (model instanceof Ring) {
      return RatioOptions.of(Strategy.SEGMENT);
    }
    RatioOptions dense = RatioOptions.of(Strategy.SWITCHING);
    boolean balanced = Hopping.of(model).balanced();
    if (model.sites() <= SMALL) {
      return dense;
    }
    dense = dense.withWorkload(Workload.DELAYED);
    RatioOptions sparse = RatioOptions.of(Strategy.DISSECTION);
    if (!balanced && model.sites() <= SECTORS) {
      return dense;
    }
    Forecast forecast = of(model, coupling);
    if (!(model instanceof Staggered)) {
      boolean weak = model.sites() <= INVERTIBLE && sparse.fits(model) && forecast.isWeak();
      return weak || (dense.fits(model) && !sparse.fits(model)) ? dense : sparse;
    }
    if (!balanced || !forecast.isWeak()) {
      return sparse;
    }
    return DenseRatio.isTabulated(model)
        ? RatioOptions.of(Strategy.PROPAGATOR).withWorkload(Workload.DELAYED)
        : dense;
  }

  private boolean isWeak() {
    return stepsPerSample() * nanosecondsPerStep() < nanosecondsPerSweep();
  }

  /** In random order, between independent bond counts. */
  double stepsPerSample() {
    return 4 + 5 * bonds;
  }

  /** Of the propagator. */
  double nanosecondsPerStep() {
    return 500 + 1.1 * bonds * bonds;
  }

  /** Of dissection, whose every sweep is about independent of the last. */
  double nanosecondsPerSweep() {
    return Footprint.of(model).nanoseconds();
  }
}
