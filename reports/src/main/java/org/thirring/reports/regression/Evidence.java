package org.thirring.reports.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.regression.Finding.Allocation;
import org.thirring.reports.regression.Finding.Side;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Metric;

/** What two results of one benchmark show, before the rest of the suite sets the level. */
final class Evidence {
  private static final int USUAL_FORKS = 5;

  /** Half of the 8 bytes by which objects grow; JMH's own allocation shows as a fraction of it. */
  private static final double SMALLEST_BYTES = 4;

  private final BenchmarkResult base;
  private final BenchmarkResult next;
  private final Policy policy;
  private final double[] baseLogs;
  private final double[] newLogs;
  private final Optional<Difference> time;
  private final Optional<Difference> bytes;

  Evidence(BenchmarkResult base, BenchmarkResult next, Policy policy) {
    this(base, next, policy, false);
  }

  /** Paired means that the k-th forks of both sides ran one after the other. */
  Evidence(BenchmarkResult base, BenchmarkResult next, Policy policy, boolean paired) {
    this.base = base;
    this.next = next;
    this.policy = policy;
    baseLogs = logs(base, base.primary().forkMedians());
    newLogs = logs(next, next.primary().forkMedians());
    time =
        paired
            ? Difference.inPairs(baseLogs, newLogs, floor())
            : Difference.between(baseLogs, newLogs, floor());
    bytes = Difference.between(forkBytes(base), forkBytes(next), bytesFloor());
  }

  Stream<Difference> tests() {
    return Stream.concat(time.stream(), bytes.stream());
  }

  /** Whether time or allocation may still have risen by the floor or more. */
  boolean mayHaveRegressed() {
    return time.isEmpty() || tests().anyMatch(test -> test.high() >= test.floor());
  }

  /** Whether an estimate points towards a regression, by at least half the floor. */
  boolean looksWorse() {
    return tests().anyMatch(test -> test.estimate() >= test.floor() / 2);
  }

  Finding judge(double riseLevel, double fallLevel) {
    List<String> notes = new ArrayList<>();
    Verdict verdict = time.map(t -> t.verdict(riseLevel, fallLevel)).orElse(Verdict.INCONCLUSIVE);
    boolean doubtful = mayHaveRegressed();
    Side before = side(base, baseLogs);
    Side after = side(next, newLogs);
    double slowdown = after.seconds() / before.seconds();
    double low;
    double high;
    int needed = time.map(test -> test.forksNeeded(riseLevel)).orElse(USUAL_FORKS);
    if (time.isPresent()) {
      slowdown = Math.exp(time.get().estimate());
      low = Math.exp(time.get().low());
      high = Math.exp(time.get().high());
      if (verdict != Verdict.REGRESSION && time.get().estimate() < floor() && spikesGrew()) {
        verdict = Verdict.INCONCLUSIVE;
        doubtful = true;
        notes.add("the mean rose but the median did not: some iterations got much slower");
      }
    } else {
      double spread = Math.exp(Math.hypot(relativeError(base), relativeError(next)));
      low = slowdown / spread;
      high = slowdown * spread;
      notes.add(lack(slowdown));
    }
    if (!base.key().mode().equals(next.key().mode())) {
      notes.add("the base is in mode " + base.key().mode());
    }
    Allocation allocation = allocation(riseLevel, fallLevel);
    if (allocation != null
        && Math.abs(allocation.newBytes() - allocation.baseBytes()) >= bytesFloor()) {
      notes.add(
          "allocation "
              + Numbers.significant(allocation.baseBytes(), 3)
              + " → "
              + Numbers.significant(allocation.newBytes(), 3)
              + " B/op: "
              + allocation.verdict().label());
      if (allocation.verdict() == Verdict.REGRESSION) {
        verdict = Verdict.REGRESSION;
      } else if (verdict != Verdict.REGRESSION && allocation.newBytes() > allocation.baseBytes()) {
        verdict = Verdict.INCONCLUSIVE;
        doubtful = true;
        needed = Math.max(needed, bytes.map(t -> t.forksNeeded(riseLevel)).orElse(USUAL_FORKS));
      }
    }
    boolean open = verdict == Verdict.INCONCLUSIVE;
    return new Finding(
        next.key(),
        verdict,
        slowdown,
        low,
        high,
        before,
        after,
        open ? Integer.valueOf(needed) : null,
        allocation,
        String.join("; ", notes),
        verdict == Verdict.REGRESSION || (open && doubtful && policy.strict()));
  }

  private String lack(double slowdown) {
    if (!Double.isFinite(slowdown)) {
      return "a score is zero, not finite or in an unknown unit";
    }
    return baseLogs.length == 0 || newLogs.length == 0 ? "no data on forks" : "only one fork";
  }

  /** Medians are blind to a slowdown of a few iterations, so the means get a say too. */
  private boolean spikesGrew() {
    return Difference.between(logs(base, forkMeans(base)), logs(next, forkMeans(next)), floor())
        .filter(means -> means.low() > floor())
        .isPresent();
  }

  private @Nullable Allocation allocation(double riseLevel, double fallLevel) {
    if (base.allocation().isEmpty() || next.allocation().isEmpty()) {
      return null;
    }
    return new Allocation(
        bytes.map(test -> test.verdict(riseLevel, fallLevel)).orElse(Verdict.INCONCLUSIVE),
        meanBytes(base),
        meanBytes(next),
        bytes.map(Difference::low).orElse(Double.NaN),
        bytes.map(Difference::high).orElse(Double.NaN));
  }

  private double floor() {
    return Math.log1p(policy.thresholdPercent() / 100);
  }

  private double bytesFloor() {
    return Math.max(SMALLEST_BYTES, meanBytes(base) * policy.thresholdPercent() / 100);
  }

  private static Side side(BenchmarkResult result, double[] logs) {
    double seconds = logs.length > 1 ? Math.exp(Difference.centre(logs)) : result.secondsPerOp();
    return new Side(seconds > 0 && Double.isFinite(seconds) ? seconds : Double.NaN, logs.length);
  }

  /** A fork that completed no operation has an infinite time, and no test can be made of it. */
  private static double[] logs(BenchmarkResult result, double[] scores) {
    return Arrays.stream(scores).map(score -> Math.log(result.secondsPerOp(score))).toArray();
  }

  private static double[] forkMeans(BenchmarkResult result) {
    return result.primary().forks().stream().mapToDouble(Difference::mean).toArray();
  }

  private static double[] forkBytes(BenchmarkResult result) {
    return result.allocation().map(Metric::forkMedians).orElse(new double[0]);
  }

  private static double meanBytes(BenchmarkResult result) {
    double[] forks = forkBytes(result);
    return forks.length > 0
        ? Difference.centre(forks)
        : result.allocation().map(Metric::score).orElse(Double.NaN);
  }

  private static double relativeError(BenchmarkResult result) {
    return result.primary().error() / result.primary().score();
  }
}
