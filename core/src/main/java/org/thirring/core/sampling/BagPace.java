package org.thirring.core.sampling;

import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.internal.Memory;
import org.thirring.core.ratio.internal.dense.DenseRatio;

/**
 * How long a fermion bag runs, and how often it measures. Dissection measures after each sweep,
 * which counts as one step for each link.
 *
 * @param steps the proposals of all replicas together
 * @param rows the measurements of one replica, warm-up included
 */
record BagPace(long steps, int stepsPerRow, long rows) {
  private static final long PAPER_STEPS = 10_000_000;
  private static final long LATTICE_STEPS = 3_000_000;
  private static final long LEAST_LATTICE_STEPS = 2_000_000;

  /** A large lattice takes the independent samples that fit this forecast time, within limits. */
  private static final double NANOSECONDS = 8e9;

  private static final int FEWEST_SAMPLES = 1200;
  private static final int MOST_SAMPLES = 80_000;

  /** A measurement that reweights the mass takes a fresh inverse. */
  static BagPace of(Model model, double coupling, BagOptions options, boolean reweights) {
    Strategy strategy = options.ratio().strategy();
    if (strategy == Strategy.DISSECTION) {
      Forecast forecast = Forecast.of(model, coupling);
      return bySamples(options, forecast.links(), forecast.nanosecondsPerSweep());
    }
    if (strategy == Strategy.PROPAGATOR && DenseRatio.isTabulated(model)) {
      Forecast forecast = Forecast.of(model, coupling);
      double bytes = 3 * Double.BYTES * Math.pow(2 * forecast.bonds(), 2);
      Memory.require(strategy.label(), model.sites(), bytes, "about");
      if (options.steps() == 0 && !(model instanceof Ring)) {
        double steps = forecast.stepsPerSample();
        return bySamples(options, steps, steps * forecast.nanosecondsPerStep());
      }
    }
    long steps = options.steps() > 0 ? options.steps() : defaultSteps(model, strategy);
    long each = steps / options.replicas();
    // Measuring must not depend on the strategy, and must cost less than the steps between.
    int spacing =
        reweights ? Math.max(16, model.sites()) : Math.min(4096, Math.max(4, model.sites() / 4));
    int stepsPerRow = (int) Math.max(1, Math.min(spacing, each / 100));
    return new BagPace(steps, stepsPerRow, each / stepsPerRow);
  }

  private static BagPace bySamples(BagOptions options, double stepsEach, double nanoseconds) {
    int stepsPerRow = (int) Math.max(1, stepsEach);
    double samples = Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, NANOSECONDS / nanoseconds));
    long rows =
        options.steps() > 0
            ? options.steps() / options.replicas() / stepsPerRow
            : Math.max(100, Math.round(samples / 100) * 100 / options.replicas());
    long steps = options.steps() > 0 ? options.steps() : rows * options.replicas() * stepsPerRow;
    return new BagPace(steps, stepsPerRow, rows);
  }

  /**
   * A fixed count up to 64 sites. Beyond, {@code segment} takes more, since the walk between the
   * phases grows as N², and a dense strategy fewer, since its step does.
   */
  private static long defaultSteps(Model model, Strategy strategy) {
    double sites = model.sites();
    double growth = Math.max(1, sites * sites / (64 * 64));
    if (strategy == Strategy.SEGMENT) {
      return (long) Math.max(100 * sites, PAPER_STEPS * Math.max(1, Math.min(growth / 2, 10)));
    }
    if (model instanceof Ring) {
      return (long) Math.max(2000 * sites, PAPER_STEPS / growth);
    }
    return (long) Math.max(2000 * sites, Math.max(LEAST_LATTICE_STEPS, LATTICE_STEPS / growth));
  }
}
