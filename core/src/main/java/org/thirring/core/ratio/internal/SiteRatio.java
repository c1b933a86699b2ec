package org.thirring.core.ratio.internal;

import java.util.List;
import org.thirring.core.InvalidInputException;
import org.thirring.core.SignedLog;

/**
 * What a strategy implements: ratios for sets of sites, with links and checks left to the caller.
 */
public interface SiteRatio {
  /** The array stays the caller's, who keeps it current before each accept. */
  void reset(boolean[] occupied);

  /** See {@link org.thirring.core.ratio.DeterminantRatio#sweepOrder}. */
  default List<int[]> sweepOrder() {
    return List.of();
  }

  /** Tells on which link the next proposal lies; for a move, the link that the bond leaves. */
  default void approach(int link) {}

  /** Up to two free sites are taken and up to two others released, in equal or even numbers. */
  double propose(SiteList taken, SiteList released);

  /** Accepts the last proposal, whose lists are unchanged. */
  void accept(SiteList taken, SiteList released);

  SignedLog weight();

  double massDerivative();

  double muDerivative();

  static InvalidInputException zeroWeight() {
    return new InvalidInputException("this configuration has weight zero, so it has no ratios");
  }
}
