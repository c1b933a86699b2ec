package org.thirring.core.sampling;

import org.apache.commons.rng.UniformRandomProvider;
import org.thirring.core.InvalidInputException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Bonds;
import org.thirring.core.ratio.DeterminantRatio;

/**
 * The Metropolis chain of the fermion bag, with weight U^j |C| for j bonds.
 *
 * <p>A step adds, removes or moves a bond, with the fixed probabilities 2/5, 2/5 and 1/5. One that
 * is impossible counts as rejected. With f open links in the configuration that has fewer bonds,
 * going from j to j+1 is accepted with min(1, x), and going back with min(1, 1/x), where x = U
 * |C'/C| f/(j+1). A move is accepted with min(1, |C'/C|).
 *
 * <p>The random numbers that a step draws do not depend on its ratio, so with one seed every
 * strategy and backend walks the same chain. A step allocates nothing.
 */
public final class BagChain {
  private final Bonds bonds;
  private final DeterminantRatio ratio;
  private final double coupling;
  private final BondBias bias;
  private final UniformRandomProvider random;

  /** Takes over the bonds and a ratio that stands at their occupied sites. */
  public BagChain(
      Bonds bonds, DeterminantRatio ratio, double coupling, UniformRandomProvider random) {
    this(bonds, ratio, coupling, BondBias.NONE, random);
  }

  BagChain(
      Bonds bonds,
      DeterminantRatio ratio,
      double coupling,
      BondBias bias,
      UniformRandomProvider random) {
    requireCoupling(coupling);
    this.bonds = bonds;
    this.ratio = ratio;
    this.coupling = coupling;
    this.bias = bias;
    this.random = random;
  }

  static void requireCoupling(double coupling) {
    if (!(coupling >= 0) || Double.isInfinite(coupling)) {
      throw new InvalidInputException(
          "the coupling U must be finite and not negative, not " + coupling);
    }
  }

  /** Makes one proposal, and tells whether it was accepted. */
  public boolean step() {
    int kind = random.nextInt(5);
    return kind < 2 ? add() : kind < 4 ? remove() : move();
  }

  private boolean add() {
    int open = bonds.openCount();
    if (open == 0) {
      return false;
    }
    int count = bonds.count();
    int link = bonds.open(random.nextInt(open));
    double change = Math.abs(ratio.proposeAdd(link));
    double biased =
        needsLogarithms(count) ? proposedTimes(bias.logGain(0)) : change * bias.gain(count);
    if (random.nextDouble() * (count + 1) < biased * coupling * open) {
      ratio.accept();
      bonds.add(link);
      return true;
    }
    ratio.reject();
    return false;
  }

  private boolean remove() {
    int count = bonds.count();
    if (count == 0 || (count == 1 && bias.excludesEmpty)) {
      return false;
    }
    int link = bonds.bond(random.nextInt(count));
    double change = Math.abs(ratio.proposeRemove(link));
    double biased =
        needsLogarithms(count - 1)
            ? proposedTimes(-bias.logGain(0))
            : change / bias.gain(count - 1);
    double barPerLink = random.nextDouble() * coupling;
    // At least the bond's own link opens, which settles most rejections without touching a list.
    if (barPerLink * (bonds.openCount() + 1) < biased * count) {
      bonds.remove(link);
      if (barPerLink * bonds.openCount() < biased * count) {
        ratio.accept();
        return true;
      }
      bonds.add(link);
    }
    ratio.reject();
    return false;
  }

  /** Lifts a bond and puts it on any link that is then open, its own included. */
  boolean move() {
    if (bonds.count() == 0) {
      return false;
    }
    int from = bonds.bond(random.nextInt(bonds.count()));
    bonds.remove(from);
    int to = bonds.open(random.nextInt(bonds.openCount()));
    boolean accepted = false;
    if (to != from) {
      accepted = random.nextDouble() < Math.abs(ratio.proposeMove(from, to));
      if (accepted) {
        ratio.accept();
      } else {
        ratio.reject();
      }
    }
    bonds.add(accepted ? to : from);
    return accepted;
  }

  /** Next to the empty lattice, ratio and bias can both leave the double range, and cancel. */
  private boolean needsLogarithms(int fewerBonds) {
    return fewerBonds == 0 && Math.abs(bias.logGain(0)) > 300;
  }

  private double proposedTimes(double logFactor) {
    SignedLog proposed = ratio.proposed();
    return proposed.sign() == 0 ? 0 : Math.exp(proposed.log() + logFactor);
  }
}
