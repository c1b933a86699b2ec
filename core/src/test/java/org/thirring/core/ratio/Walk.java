package org.thirring.core.ratio;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Model;

/**
 * Proposals with their reference ratios. The walk is pushed from the empty lattice to the full one
 * and back, and accepts however unlikely a change is, which is harder on round-off than any chain.
 */
final class Walk {
  record Step(int from, int to, SignedLog ratio, boolean accepted) {
    double propose(DeterminantRatio target) {
      return from < 0
          ? target.proposeAdd(to)
          : to < 0 ? target.proposeRemove(from) : target.proposeMove(from, to);
    }
  }

  final Model model;
  final List<Step> steps = new ArrayList<>();
  final int[] finalSites;
  boolean reachedFull;
  int zeros;

  Walk(Model model, int length) {
    this(model, model, length);
  }

  /** Takes the links from one model, and the weights from another with the same matrix. */
  Walk(Model model, Model oracle, int length) {
    this.model = model;
    Random random = new Random(length + model.sites());
    Bonds bonds = new Bonds(model.links());
    SignedLog weight = Weights.reference(oracle, new int[0]);
    boolean filling = true;
    while (steps.size() < length) {
      int kind = random.nextInt(3);
      if (kind == 0 ? bonds.openCount() == 0 : bonds.count() == 0) {
        continue;
      }
      int from = kind == 0 ? -1 : bonds.bond(random.nextInt(bonds.count()));
      change(bonds, from, -1);
      int to = kind == 1 ? -1 : bonds.open(random.nextInt(bonds.openCount()));
      change(bonds, -1, to);
      SignedLog next = Weights.reference(oracle, bonds.occupiedSites());
      double chance = kind == 2 ? 0.5 : (kind == 0) == filling ? 1 : 0.05;
      boolean accepted = next.sign() != 0 && random.nextDouble() < chance;
      steps.add(new Step(from, to, next.over(weight), accepted));
      zeros += next.sign() == 0 ? 1 : 0;
      if (accepted) {
        weight = next;
      } else {
        change(bonds, to, from);
      }
      reachedFull |= bonds.density() == 1;
      filling = bonds.count() == 0 || (filling && bonds.density() < 1 && steps.size() % 3000 != 0);
    }
    finalSites = bonds.occupiedSites();
  }

  private static void change(Bonds bonds, int from, int to) {
    if (from >= 0) {
      bonds.remove(from);
    }
    if (to >= 0) {
      bonds.add(to);
    }
  }

  /** The largest relative error; infinite where a zero is not exactly zero. */
  double replay(DeterminantRatio target, int length) {
    double worst = 0;
    for (Step step : steps.subList(0, Math.min(length, steps.size()))) {
      double plain = step.propose(target);
      if (step.ratio.sign() == 0) {
        worst = plain == 0 ? worst : Double.POSITIVE_INFINITY;
      } else {
        worst = Math.max(worst, Math.abs(target.proposed().over(step.ratio).value() - 1));
        if (Math.abs(step.ratio.log()) < 600) {
          worst = Math.max(worst, Math.abs(plain / step.ratio.value() - 1));
        }
      }
      if (step.accepted) {
        target.accept();
      } else {
        target.reject();
      }
    }
    return worst;
  }
}
