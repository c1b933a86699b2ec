package org.thirring.bench.study.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.thirring.core.InvalidInputException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.Weights;

/**
 * A chain walked on reference weights alone. It is a test pattern and samples nothing: after a
 * Metropolis half it is driven to the full lattice and back, so that it cannot stick anywhere.
 */
final class ReferenceChain {
  private static final int NONE = -1;

  /** A driven step is not forced through a ratio below this share of a typical one. */
  private static final double LOG_LEAST_FORCED = Math.log(1e-7);

  private final Model model;
  private final Bonds bonds;
  private final SplittableRandom random;
  private final int[] start;
  private final SignedLog startWeight;
  private final List<Proposal> steps = new ArrayList<>();
  private final double logTypicalAdd;
  private SignedLog weight;
  private boolean filling = true;

  /** A bond leaves one link and arrives on another; either may be NONE. */
  record Proposal(int from, int to, SignedLog before, SignedLog after, boolean accepted) {
    double propose(DeterminantRatio ratio) {
      if (from == NONE) {
        return ratio.proposeAdd(to);
      }
      return to == NONE ? ratio.proposeRemove(from) : ratio.proposeMove(from, to);
    }

    void applyTo(Bonds bonds) {
      if (from != NONE) {
        bonds.remove(from);
      }
      if (to != NONE) {
        bonds.add(to);
      }
    }
  }

  ReferenceChain(Model model, double coupling, int length, long seed) {
    this.model = model;
    bonds = new Bonds(model.links());
    random = new SplittableRandom(seed);
    if (model.links().count() == 0) {
      throw new InvalidInputException("the matrix is diagonal, so no link can hold a bond");
    }
    Model plain = model instanceof Ring ring ? new Ring(ring.sites(), ring.mass(), 0) : model;
    SignedLog empty = Weights.reference(plain, new int[0]);
    if (empty.sign() == 0) {
      bonds.fill();
    }
    logTypicalAdd = empty.sign() == 0 ? 0 : -2 * empty.log() / model.sites();
    start = bonds.state();
    weight = Weights.reference(model, bonds.occupiedSites());
    startWeight = weight;
    if (weight.sign() == 0) {
      throw new InvalidInputException("both the empty and the packed lattice have weight zero");
    }
    while (steps.size() < length) {
      step(Math.log(coupling), steps.size() >= length / 2);
    }
  }

  List<Proposal> steps() {
    return steps;
  }

  Bonds start() {
    Bonds first = new Bonds(model.links());
    first.restore(start);
    return first;
  }

  SignedLog startWeight() {
    return startWeight;
  }

  private void step(double logCoupling, boolean driven) {
    int kind = random.nextInt(3);
    boolean removes = kind != 0;
    boolean adds = kind != 1;
    if (removes ? bonds.count() == 0 : bonds.openCount() == 0) {
      return;
    }
    int countBefore = bonds.count();
    int from = removes ? bonds.bond(random.nextInt(bonds.count())) : NONE;
    new Proposal(from, NONE, weight, weight, true).applyTo(bonds);
    int to = adds ? bonds.open(random.nextInt(bonds.openCount())) : NONE;
    new Proposal(NONE, to, weight, weight, true).applyTo(bonds);
    SignedLog after = Weights.reference(model, bonds.occupiedSites());
    int change = bonds.count() - countBefore;
    double logRatio = after.log() - weight.log();
    boolean accepted;
    if (driven) {
      boolean wanted = change == 0 || (change > 0) == filling;
      boolean firstBond = countBefore == 0 && model instanceof Ring;
      accepted = wanted && (firstBond || logRatio - change * logTypicalAdd > LOG_LEAST_FORCED);
    } else {
      accepted =
          Math.log(random.nextDouble()) < logRatio + (change == 0 ? 0 : change * logCoupling);
    }
    accepted &= after.sign() != 0;
    steps.add(new Proposal(from, to, weight, after, accepted));
    if (accepted) {
      weight = after;
    } else {
      new Proposal(to, from, weight, weight, true).applyTo(bonds);
    }
    filling = bonds.count() == 0 || (filling && bonds.openCount() > 0);
  }
}
