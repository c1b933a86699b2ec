package org.thirring.core.ratio;

import java.util.List;
import org.thirring.core.SignedLog;

/**
 * The ratio C′/C of fermion determinants for one change of bonds, without the factor U. Propose a
 * change, then accept or reject it. An instance serves one thread; {@link RatioOptions} makes one.
 *
 * <p>A ratio to or from the empty ring can underflow or overflow; {@link #proposed()} cannot. Any
 * method throws {@link org.thirring.core.RoundOffException} where a rebuild does not restore
 * accuracy.
 */
public interface DeterminantRatio {
  /**
   * Starts afresh from these occupied sites. All later results depend on the set alone, bit for
   * bit, and not on the history.
   *
   * @throws org.thirring.core.InvalidInputException if the weight of the set is zero
   */
  void reset(int[] occupiedSites);

  /** Proposes a bond on a link whose ends are free. */
  double proposeAdd(int link);

  /** Proposes to free both ends of a link. */
  double proposeRemove(int link);

  /** Proposes to move a bond to a link that is open once the bond has left. */
  double proposeMove(int from, int to);

  /** The ratio of the pending proposal. */
  SignedLog proposed();

  /** Makes the pending proposal, whose ratio must not be zero, the present configuration. */
  void accept();

  /** Drops the pending proposal. */
  void reject();

  /**
   * Groups of links, each link in one of them, where proposals are fast only if they stay within a
   * group and take the groups in this order. Any other order is slower, and as right. The list is
   * empty where the order makes no difference.
   */
  default List<int[]> sweepOrder() {
    return List.of();
  }

  /** C of the present configuration. */
  SignedLog weight();

  /** ∂ ln C/∂m, whose mean per site is the condensate. */
  double massDerivative();

  /** ∂ ln C/∂μ, whose mean per site is the density; NaN where the model has no μ. */
  double muDerivative();
}
