package org.thirring.bench.study.verify;

import org.jspecify.annotations.Nullable;

/**
 * How one contender fared.
 *
 * @param maxRelativeError over all ratios and the final weight; NaN where the contender gave up
 * @param failure why the check failed, or null
 */
public record Check(
    String strategy,
    String backend,
    String workload,
    int proposals,
    double maxRelativeError,
    @Nullable String failure) {
  /** Whether every ratio was within the tolerance. */
  public boolean passed() {
    return failure == null;
  }
}
