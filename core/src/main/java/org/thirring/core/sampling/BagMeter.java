package org.thirring.core.sampling;

import java.util.Arrays;
import java.util.List;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.DeterminantRatio;

/**
 * Measures one configuration. Every observable is multiplied by the signed factor that leads from
 * the sampled weight back to the model's, so its mean is its column over {@link #SIGNED_WEIGHT}.
 */
final class BagMeter {
  static final int WEIGHT = 0;
  static final int SIGNED_WEIGHT = 1;
  static final int CONDENSATE = 2;
  static final int DENSITY = 3;
  static final int BONDS = 4;

  /** The last column is vacant, and part of the checkpoint format. */
  static final int COLUMNS = 6;

  private final int sites;
  private final ModelTraits traits;
  private final List<DeterminantRatio> targets;

  /** Takes a ratio for each of {@link Masses#measured}. */
  BagMeter(ModelTraits traits, List<DeterminantRatio> targets) {
    sites = traits.model().sites();
    this.traits = traits;
    this.targets = targets;
  }

  int sites() {
    return sites;
  }

  void measure(Bonds bonds, DeterminantRatio walked, double biasWeight, double[] row) {
    Arrays.fill(row, 0);
    if (targets.isEmpty()) {
      // The ring's weights are positive, and asking for one would cost O(N).
      int sign = traits.model() instanceof Ring ? 1 : walked.weight().sign();
      add(row, walked, bonds.count(), biasWeight * sign);
      return;
    }
    for (DeterminantRatio target : targets) {
      try {
        target.reset(bonds.occupiedSites());
      } catch (InvalidInputException zeroWeight) {
        throw new RoundOffException(
            "the mass is too small for this strategy: a weight is lost in round-off");
      }
      SignedLog weight = target.weight();
      double factor = weight.sign() * Math.exp(weight.log() - walked.weight().log());
      add(row, target, bonds.count(), biasWeight * factor / targets.size());
    }
  }

  /** C is even in m and in μ, so a derivative at 0 is 0 and not the round-off of a trace. */
  void add(double[] row, DeterminantRatio ratio, int bonds, double weight) {
    row[SIGNED_WEIGHT] += weight;
    row[WEIGHT] = Math.abs(row[SIGNED_WEIGHT]);
    row[CONDENSATE] += traits.hasCondensate() ? weight * ratio.massDerivative() / sites : 0;
    row[DENSITY] += traits.hasDensity() ? weight * ratio.muDerivative() / sites : 0;
    row[BONDS] += weight * bonds;
  }
}
