package org.thirring.core.ratio;

import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;

/** Runs the cheaper dense strategy. A switch builds the other side's inverse, in O(n³). */
final class Switching implements SiteRatio {
  private final DenseRatio freeSite;
  private final @Nullable DenseRatio propagator;
  private final Threshold threshold;
  private DenseRatio active;
  private boolean[] occupied = new boolean[0];

  Switching(Fermions fermions, RatioOptions options) {
    threshold = options.threshold();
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
  }

  @Override
  public double propose(SiteList taken, SiteList released) {
    return active.propose(taken, released);
  }

  @Override
  public void accept(SiteList taken, SiteList released) {
    active.accept(taken, released);
    double excess = active.bondDensity() - threshold.crossover();
    if (active == propagator && excess > threshold.band()) {
      switchTo(freeSite, Strategy.FREE_SITE);
    } else if (propagator != null && active == freeSite && excess < -threshold.band()) {
      switchTo(propagator, Strategy.PROPAGATOR);
    }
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
