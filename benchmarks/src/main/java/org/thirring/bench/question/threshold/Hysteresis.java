package org.thirring.bench.question.threshold;

/** Sizes the band within which {@code switching} keeps its strategy. */
final class Hysteresis {
  /** About this share of steps adds or removes a bond. The band goes with its cube root. */
  private static final double CHANGING_STEPS = 0.4;

  private static final double WIDEST = 0.2;

  private Hysteresis() {}

  /**
   * The half-width h that costs least. A density that diffuses with variance v per step crosses the
   * band every 4h²/v steps, and within it the slower strategy wastes g h/12 per step on average. So
   * the loss is S v/4h² + g h/12, least at h³ = 6 S v/g. It is never less than one bond.
   *
   * @param switchSeconds S, the cost of one switch
   * @param gapSlope g, the slope of the difference in seconds per step against density
   */
  static double band(int sites, double switchSeconds, double gapSlope) {
    double bond = 2.0 / sites;
    double best = Math.cbrt(6 * switchSeconds * CHANGING_STEPS * bond * bond / gapSlope);
    return Math.min(WIDEST, Math.max(bond, best));
  }
}
