package org.thirring.reports.regression;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.results.ResultKey;

/**
 * The conclusion about one benchmark. A number that is unknown is NaN.
 *
 * @param verdict on time and allocation together
 * @param timeVerdict on time alone
 * @param slowdown new over base time per operation; low and high bound its 95% interval
 * @param forksNeeded on each side, for an inconclusive result
 * @param note what the numbers do not say; often empty
 * @param fails whether this benchmark fails the comparison
 */
public record Finding(
    ResultKey key,
    Verdict verdict,
    Verdict timeVerdict,
    double slowdown,
    double low,
    double high,
    Side base,
    Side next,
    @Nullable Integer forksNeeded,
    @Nullable Allocation allocation,
    String note,
    boolean fails) {
  private static final String BROKEN = "could not run: ";

  /** The time per operation on one side, and that of each fork behind it. */
  public record Side(double seconds, List<Double> forkSeconds) {
    static final Side ABSENT = new Side(Double.NaN, List.of());

    /** How many forks there are. */
    public int forks() {
      return forkSeconds.size();
    }
  }

  /** Bytes per operation, with each fork's; low and high bound the interval of new minus base. */
  public record Allocation(
      Verdict verdict,
      double baseBytes,
      double newBytes,
      double low,
      double high,
      List<Double> baseForkBytes,
      List<Double> newForkBytes) {}

  /** A benchmark that the base does not have, as one fork timed it. */
  public static Finding added(ResultKey key, double seconds) {
    Side side = Double.isNaN(seconds) ? Side.ABSENT : new Side(seconds, List.of(seconds));
    return unmeasured(key, Verdict.ADDED, Side.ABSENT, side, "", false);
  }

  /** A benchmark that only the base has. */
  public static Finding missing(ResultKey key, Policy policy) {
    return unmeasured(key, Verdict.MISSING, Side.ABSENT, Side.ABSENT, "", !policy.allowMissing());
  }

  static Finding unmeasured(
      ResultKey key, Verdict verdict, Side base, Side next, String note, boolean fails) {
    double none = Double.NaN;
    return new Finding(
        key, verdict, verdict, none, none, none, base, next, null, null, note, fails);
  }

  /** The same with a further remark, unless that is empty. */
  public Finding withNote(String more) {
    String all = note.isEmpty() || more.isEmpty() ? note + more : note + "; " + more;
    return new Finding(
        key,
        verdict,
        timeVerdict,
        slowdown,
        low,
        high,
        base,
        next,
        forksNeeded,
        allocation,
        all,
        fails);
  }

  /** The finding on this benchmark once it has thrown or hung: what it measured counts no more. */
  public Finding broken(String cause) {
    Verdict left = compared() ? Verdict.INCONCLUSIVE : verdict;
    return unmeasured(key, left, Side.ABSENT, Side.ABSENT, BROKEN + cause, true);
  }

  /** Whether the benchmark threw or hung. */
  public boolean isBroken() {
    return note.startsWith(BROKEN);
  }

  boolean compared() {
    return verdict != Verdict.ADDED && verdict != Verdict.MISSING;
  }
}
