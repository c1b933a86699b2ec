package org.thirring.core.ratio.internal;

import org.thirring.core.InvalidInputException;
import org.thirring.core.SignedLog;

/**
 * What a strategy implements: ratios for sets of sites, with links and checks left to the caller.
 */
public interface SiteRatio {
  /** The array stays the caller's, who keeps it current before each accept. */
  void reset(boolean[] occupied);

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
