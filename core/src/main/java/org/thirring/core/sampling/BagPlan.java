package org.thirring.core.sampling;

import java.util.List;
import org.thirring.core.ratio.RatioOptions;

/**
 * What is learned before the replicas of {@link Updates#AUTO} start.
 *
 * @param starts states of bonds that lie far apart, which the replicas take in turn
 * @param beyondWalls by how much the counts that the bias shuts out may move the mean bond count
 * @param doubts why no result of this plan can be trusted
 */
record BagPlan(
    BondBias bias,
    List<int[]> starts,
    RatioOptions ratio,
    double beyondWalls,
    List<String> doubts) {
  BagPlan(BondBias bias, List<int[]> starts, RatioOptions ratio) {
    this(bias, starts, ratio, 0, List.of());
  }
}
