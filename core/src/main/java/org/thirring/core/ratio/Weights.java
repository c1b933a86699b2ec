package org.thirring.core.ratio;

import java.util.Objects;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.ExactSolution;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Sites;
import org.thirring.core.ratio.internal.SiteRatio;
import org.thirring.core.ratio.internal.Winding;
import org.thirring.core.ratio.internal.dense.DenseRatio;
import org.thirring.core.ratio.internal.dense.DenseWeight;
import org.thirring.core.ratio.internal.ring.RunTable;

/** The weight C of any one set of occupied sites, whether or not bonds could cover it. */
public final class Weights {
  private Weights() {}

  /**
   * C by a strategy and backend. A dense determinant is computed again on the free sites with other
   * rounding, and must agree to 1e-10 in ln C (relative above 1). Where no matrix of order N is
   * formed, the strategy's own round-off check stands in for that.
   *
   * @throws RoundOffException where double precision cannot give the weight
   */
  public static SignedLog of(Model model, int[] occupiedSites, RatioOptions options) {
    options.requireFits(model);
    boolean[] occupied = Sites.mark(model.sites(), occupiedSites);
    if (options.strategy() == Strategy.DISSECTION
        || (options.strategy() == Strategy.PROPAGATOR && DenseRatio.isTabulated(model))) {
      return ofRatio(options.create(model), occupiedSites);
    }
    if (model instanceof Ring ring) {
      SignedLog atZeroMu =
          options.strategy() == Strategy.SEGMENT
              ? new RunTable(ring).weight(occupied)
              : DenseWeight.of(new Ring(ring.sites(), ring.mass(), 0), occupied, options);
      double winding = occupiedSites.length == 0 ? new Winding(ring).logFactor() : 0;
      return atZeroMu.times(new SignedLog(1, winding));
    }
    return DenseWeight.of(model, occupied, options);
  }

  private static SignedLog ofRatio(DeterminantRatio ratio, int[] occupiedSites) {
    try {
      ratio.reset(occupiedSites);
    } catch (InvalidInputException refused) {
      if (Objects.equals(refused.getMessage(), SiteRatio.zeroWeight().getMessage())) {
        return SignedLog.ZERO;
      }
      throw refused;
    }
    // For dissection this visits every leaf, and so checks the weight in every order.
    ratio.massDerivative();
    return ratio.weight();
  }

  /** C by code that no strategy and no backend shares; see {@link ExactSolution#weight}. */
  public static SignedLog reference(Model model, int[] occupiedSites) {
    return ExactSolution.weight(model, occupiedSites);
  }
}
