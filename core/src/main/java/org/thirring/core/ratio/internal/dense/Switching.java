package org.thirring.core.ratio.internal.dense;

import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Threshold;
import org.thirring.core.ratio.internal.Fermions;
import org.thirring.core.ratio.internal.SiteList;
import org.thirring.core.ratio.internal.SiteRatio;
import org.thirring.core.ratio.internal.Slots;

/**
 * Runs the cheaper dense strategy. A switch builds the other side's inverse, in O(n³), and happens
 * at the edge of the band, or sooner once a stay on the wrong side has wasted four switches' worth.
 * Without the second rule, a chain in equilibrium inside the band would never leave the slower
 * side.
 */
public final class Switching implements SiteRatio {
  private final DenseRatio freeSite;
  private final @Nullable DenseRatio propagator;
  private final Threshold threshold;
  private final double patience;
  private DenseRatio active;

  /** How far the density lies on the other strategy's side of the crossover. */
  private double excess;

  /** The excess summed over steps, to which the time lost is proportional. */
  private double waste;

  private boolean[] occupied = new boolean[0];

  public Switching(Fermions fermions, RatioOptions options) {
    threshold = options.threshold();
    // The band is (6 S v/g)^⅓ for a switch of cost S, a slope g of the difference in cost, and a
    // variance v = 0.4 (2/N)² of the density per step. So a switch is worth a waste of S/g.
    double variance = 0.4 * Math.pow(2.0 / fermions.sites, 2);
    patience = 4 * Math.pow(threshold.band(), 3) / (6 * variance);
    freeSite = DenseRatio.onFreeSites(fermions, options);
    propagator = threshold.crossover() == 0 ? null : propagatorIfAny(fermions, options);
    active = freeSite;
  }

  private static @Nullable DenseRatio propagatorIfAny(Fermions fermions, RatioOptions options) {
    try {
      return DenseRatio.onOccupiedSites(fermions, options);
    } catch (InvalidInputException | RoundOffException singular) {
      return null;
    }
  }

  @Override
  public void reset(boolean[] flags) {
    occupied = flags;
    double density = Slots.sitesWhere(flags, true).length / (double) flags.length;
    active = propagator == null || density > threshold.crossover() ? freeSite : propagator;
    active.reset(flags);
    excess = excess();
    waste = 0;
  }

  @Override
  public double propose(SiteList taken, SiteList released) {
    waste = Math.max(0, waste + excess);
    return active.propose(taken, released);
  }

  @Override
  public void accept(SiteList taken, SiteList released) {
    active.accept(taken, released);
    excess = excess();
    if (propagator != null && (excess > threshold.band() || (excess > 0 && waste > patience))) {
      if (active == propagator) {
        switchTo(freeSite, Strategy.FREE_SITE);
      } else {
        switchTo(propagator, Strategy.PROPAGATOR);
      }
      excess = -excess;
      waste = 0;
    }
  }

  private double excess() {
    double above = active.bondDensity() - threshold.crossover();
    return active == freeSite ? -above : above;
  }

  private void switchTo(DenseRatio side, Strategy name) {
    active = side;
    if (!FlightRecorder.isInitialized()) {
      side.takeOver(occupied);
      return;
    }
    SwitchEvent event = new SwitchEvent();
    event.begin();
    side.takeOver(occupied);
    event.to = name.label();
    event.bondDensity = side.bondDensity();
    event.commit();
  }

  @Override
  public SignedLog weight() {
    return active.weight();
  }

  @Override
  public double massDerivative() {
    return active.massDerivative();
  }

  @Override
  public double muDerivative() {
    return active.muDerivative();
  }
}
