package org.thirring.core.sampling;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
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
 * <p>The random numbers that a step draws do not depend on its ratio, so with one seed every dense
 * strategy and backend walks the same chain. A step allocates nothing.
 *
 * <p>A ratio with a {@link DeterminantRatio#sweepOrder} gets another chain with the same
 * distribution: a step is the next proposal of a {@link Sweep}, accepted with min(1, U^±1 |C'/C|).
 */
public final class BagChain {
  /** A sweep passes over a link now and then; ratios of exactly 1 could make it periodic. */
  private static final double OFFERED = 31.0 / 32;

  private final Bonds bonds;
  private final DeterminantRatio ratio;
  private final double coupling;
  private final BondBias bias;
  private final UniformRandomProvider random;
  private final @Nullable Sweep sweep;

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
    List<int[]> order = ratio.sweepOrder();
    sweep =
        order.stream().allMatch(group -> group.length == 0)
            ? null
            : new Sweep(bonds.links(), order, coupling);
  }

  static void requireCoupling(double coupling) {
    if (!(coupling >= 0) || Double.isInfinite(coupling)) {
      throw new InvalidInputException(
          "the coupling U must be finite and not negative, not " + coupling);
    }
  }

  /** Makes one proposal, and tells whether it was accepted. */
  public boolean step() {
    if (sweep != null) {
      return stepAt(sweep, sweep.next());
    }
    int kind = random.nextInt(5);
    return kind < 2 ? add() : kind < 4 ? remove() : move();
  }

  /** The steps of one sweep: the number of sites, where proposals come in no order. */
  public int stepsPerSweep() {
    return sweep == null ? bonds.links().sites() : sweep.length();
  }

  boolean sweeps() {
    return sweep != null;
  }

  boolean stepAt(Sweep order, int place) {
    return place >= 0 ? flip(place) : turn(order, place);
  }

  private boolean flip(int link) {
    boolean adding = bonds.isOpen(link);
    int fewer = adding ? bonds.count() : bonds.count() - 1;
    if (!adding && (!bonds.has(link) || (fewer == 0 && bias.excludesEmpty))) {
      return false;
    }
    double bar = random.nextDouble() / OFFERED;
    if (bar >= 1) {
      return false;
    }
    double change = Math.abs(adding ? ratio.proposeAdd(link) : ratio.proposeRemove(link));
    double biased =
        needsLogarithms(fewer)
            ? proposedTimes(adding ? bias.logGain(0) : -bias.logGain(0))
            : adding ? change * bias.gain(fewer) : change / bias.gain(fewer);
    if (!(adding ? bar < biased * coupling : bar * coupling < biased)) {
      ratio.reject();
      return false;
    }
    ratio.accept();
    if (adding) {
      bonds.add(link);
    } else {
      bonds.remove(link);
    }
    return true;
  }

  /** Turns a bond about one of its sites. */
  private boolean turn(Sweep order, int star) {
    int from = order.bondIn(star, bonds);
    if (from < 0) {
      return false;
    }
    int to = order.other(star, from, random);
    if (!bonds.canMove(from, to)) {
      return false;
    }
    if (!(random.nextDouble() < OFFERED * Math.min(1, Math.abs(ratio.proposeMove(from, to))))) {
      ratio.reject();
      return false;
    }
    ratio.accept();
    bonds.remove(from);
    bonds.add(to);
    return true;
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
