package org.thirring.reports.history;

import java.util.Map;

/**
 * A lasting change in one benchmark's time or allocation.
 *
 * @param kind {@code step} or {@code creep}
 * @param commit a step's likeliest first commit, or the last commit of creep
 * @param from the change came after this commit
 * @param to and no later than this one
 * @param before seconds or bytes per operation
 * @param slowdown after over before
 * @param age how many measured commits follow {@code commit}
 * @param undone whether the time has since come back to within the threshold of {@code before}
 * @param note names a change of JVM between {@code from} and {@code to}; otherwise empty
 */
public record Change(
    String benchmark,
    Map<String, String> params,
    String mode,
    int threads,
    String kind,
    Commit commit,
    Commit from,
    Commit to,
    double before,
    double after,
    double slowdown,
    int age,
    boolean undone,
    String note) {
  static final String STEP = "step";
  static final String CREEP = "creep";

  /** Whether this is a slowdown that still holds and lies in that many latest commits. */
  public boolean standsWithin(int commits) {
    return slowdown > 1 && !undone && age < commits;
  }
}
