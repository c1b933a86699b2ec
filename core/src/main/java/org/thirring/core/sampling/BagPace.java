package org.thirring.core.sampling;

import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.Strategy;

/**
 * How long a fermion bag runs, and how often it measures.
 *
 * @param steps the proposals of all replicas together
 * @param rows the measurements of one replica, warm-up included
 */
record BagPace(long steps, int stepsPerRow, long rows) {
  private static final long PAPER_STEPS = 10_000_000;
  private static final long LATTICE_STEPS = 3_000_000;

  /** A measurement that reweights the mass takes a fresh inverse. */
  static BagPace of(Model model, BagOptions options, boolean reweights) {
    long steps = options.steps() > 0 ? options.steps() : defaultSteps(model, options);
    long each = steps / options.replicas();
    // Measuring must not depend on the strategy, and must cost less than the steps between.
    int spacing =
        reweights ? Math.max(16, model.sites()) : Math.min(4096, Math.max(4, model.sites() / 4));
    int stepsPerRow = (int) Math.max(1, Math.min(spacing, each / 100));
    return new BagPace(steps, stepsPerRow, each / stepsPerRow);
  }

  /**
   * A fixed count up to 64 sites. Beyond, {@code segment} takes more, since the walk between the
   * phases grows as N², and a dense strategy fewer, since its step does.
   */
  private static long defaultSteps(Model model, BagOptions options) {
    double sites = model.sites();
    double growth = Math.max(1, sites * sites / (64 * 64));
    return (long)
        (options.ratio().strategy() == Strategy.SEGMENT
            ? Math.max(100 * sites, PAPER_STEPS * Math.max(1, Math.min(growth / 2, 10)))
            : Math.max(
                2000 * sites, (model instanceof Ring ? PAPER_STEPS : LATTICE_STEPS) / growth));
  }
}
