package org.thirring.core.ratio.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.thirring.core.InvalidInputException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Links;
import org.thirring.core.model.Sites;
import org.thirring.core.ratio.DeterminantRatio;

/** Turns proposals on links into changes of sites, checks them, and adds the ring's winding. */
public final class BondRatio implements DeterminantRatio {
  private final Links links;
  private final SiteRatio strategy;
  private final @Nullable Winding winding;
  private final @Nullable Equilibration equilibration;
  private final double windingLog;
  private final double windingFactor;
  private final SiteList taken = new SiteList();
  private final SiteList released = new SiteList();
  private final boolean[] occupied;
  private int occupiedCount;
  private boolean started;
  private boolean pending;
  private double ratio;

  /** For a strategy on these fermions. */
  public BondRatio(Links links, SiteRatio strategy, Fermions fermions) {
    this(links, strategy, null, fermions.equilibration);
  }

  /** For a strategy on the ring at μ = 0. */
  public BondRatio(Links links, SiteRatio strategy, Winding winding) {
    this(links, strategy, winding, null);
  }

  private BondRatio(
      Links links,
      SiteRatio strategy,
      @Nullable Winding winding,
      @Nullable Equilibration equilibration) {
    this.equilibration = equilibration;
    this.links = links;
    this.strategy = strategy;
    this.winding = winding;
    windingLog = winding == null ? 0 : winding.logFactor();
    windingFactor = Math.exp(windingLog);
    occupied = new boolean[links.sites()];
  }

  @Override
  public void reset(int[] occupiedSites) {
    boolean[] marked = Sites.mark(occupied.length, occupiedSites);
    started = false;
    pending = false;
    System.arraycopy(marked, 0, occupied, 0, marked.length);
    occupiedCount = occupiedSites.length;
    start();
  }

  /** The first build waits for the first use, since most callers reset before it. */
  private void start() {
    if (!started) {
      strategy.reset(occupied);
      started = true;
    }
  }

  @Override
  public double proposeAdd(int link) {
    begin(link);
    take(links.first(link));
    take(links.second(link));
    evaluate();
    return occupiedCount == 0 ? ratio / windingFactor : ratio;
  }

  @Override
  public double proposeRemove(int link) {
    begin(link);
    release(links.first(link));
    release(links.second(link));
    evaluate();
    return occupiedCount == 2 ? ratio * windingFactor : ratio;
  }

  @Override
  public double proposeMove(int from, int to) {
    begin(from);
    int a = links.first(from);
    int b = links.second(from);
    int c = links.first(to);
    int d = links.second(to);
    if (a != c && a != d) {
      release(a);
    }
    if (b != c && b != d) {
      release(b);
    }
    if (c != a && c != b) {
      take(c);
    }
    if (d != a && d != b) {
      take(d);
    }
    if (!occupied[a] || !occupied[b]) {
      throw new InvalidInputException("link " + from + " holds no bond");
    }
    evaluate();
    return ratio;
  }

  private void begin(int link) {
    start();
    strategy.approach(link);
    pending = false;
    taken.count = 0;
    released.count = 0;
  }

  private void take(int site) {
    if (occupied[site]) {
      throw new InvalidInputException("site " + site + " is occupied already");
    }
    taken.add(site);
  }

  private void release(int site) {
    if (!occupied[site]) {
      throw new InvalidInputException("site " + site + " is not occupied");
    }
    released.add(site);
  }

  private void evaluate() {
    ratio = taken.count + released.count == 0 ? 1 : strategy.propose(taken, released);
    if (equilibration != null) {
      ratio = equilibration.undo(ratio, taken, released);
    }
    pending = true;
  }

  @Override
  public SignedLog proposed() {
    requirePending();
    int after = occupiedCount + taken.count - released.count;
    double shift = (after == 0 ? windingLog : 0) - (occupiedCount == 0 ? windingLog : 0);
    return new SignedLog((int) Math.signum(ratio), Math.log(Math.abs(ratio)) + shift);
  }

  @Override
  public void accept() {
    requirePending();
    if (ratio == 0) {
      throw new IllegalStateException("a proposal of weight zero cannot be accepted");
    }
    pending = false;
    for (int k = 0; k < taken.count; k++) {
      occupied[taken.get(k)] = true;
    }
    for (int k = 0; k < released.count; k++) {
      occupied[released.get(k)] = false;
    }
    occupiedCount += taken.count - released.count;
    if (taken.count + released.count > 0) {
      strategy.accept(taken, released);
    }
  }

  @Override
  public void reject() {
    pending = false;
  }

  private void requirePending() {
    if (!pending) {
      throw new IllegalStateException("no proposal is pending");
    }
  }

  @Override
  public List<int[]> sweepOrder() {
    return strategy.sweepOrder();
  }

  @Override
  public SignedLog weight() {
    start();
    SignedLog weight = strategy.weight();
    if (equilibration != null) {
      return equilibration.undo(weight, occupied);
    }
    return occupiedCount == 0 ? weight.times(new SignedLog(1, windingLog)) : weight;
  }

  @Override
  public double massDerivative() {
    start();
    return strategy.massDerivative() / (occupiedCount == 0 ? windingFactor : 1);
  }

  @Override
  public double muDerivative() {
    start();
    if (winding == null) {
      return strategy.muDerivative();
    }
    return occupiedCount == 0 ? winding.muDerivative() : 0;
  }
}
