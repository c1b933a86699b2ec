package org.thirring.reports.regression;

import org.jspecify.annotations.Nullable;
import org.thirring.reports.results.ResultKey;

/**
 * The conclusion about one benchmark. A number that is unknown is NaN.
 *
 * @param verdict on time and allocation together
 * @param slowdown new over base time per operation; low and high bound its 95% interval
 * @param forksNeeded on each side, for an inconclusive result
 * @param note what the numbers do not say; often empty
 * @param fails whether this benchmark fails the comparison
 */
public record Finding(
    ResultKey key,
    Verdict verdict,
    double slowdown,
    double low,
    double high,
    Side base,
    Side next,
    @Nullable Integer forksNeeded,
    @Nullable Allocation allocation,
    String note,
    boolean fails) {

  /** The time per operation on one side, and the forks behind it. */
  public record Side(double seconds, int forks) {
    static final Side ABSENT = new Side(Double.NaN, 0);
  }

  /** Bytes per operation; low and high bound the 95% interval of new minus base. */
  public record Allocation(
      Verdict verdict, double baseBytes, double newBytes, double low, double high) {}

  /** A benchmark that the base does not have. */
  public static Finding added(ResultKey key, double seconds) {
    return oneSided(key, Verdict.ADDED, Side.ABSENT, new Side(seconds, 0), "", false);
  }

  /** A benchmark that only the base has. */
  public static Finding missing(ResultKey key, double seconds, Policy policy) {
    return oneSided(
        key, Verdict.MISSING, new Side(seconds, 0), Side.ABSENT, "", !policy.allowMissing());
  }

  static Finding oneSided(
      ResultKey key, Verdict verdict, Side base, Side next, String note, boolean fails) {
    return new Finding(
        key, verdict, Double.NaN, Double.NaN, Double.NaN, base, next, null, null, note, fails);
  }

  boolean compared() {
    return verdict != Verdict.ADDED && verdict != Verdict.MISSING;
  }
}
