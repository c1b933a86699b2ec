package org.thirring.reports.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.thirring.reports.regression.Finding.Side;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Metric;

/** What two unpaired results of one benchmark show, before the rest of the suite sets the level. */
final class Contrast {
  private static final int USUAL_FORKS = 5;

  private final BenchmarkResult base;
  private final BenchmarkResult next;
  private final Policy policy;
  private final double[] baseLogs;
  private final double[] newLogs;
  private final Optional<Difference> time;
  private final Optional<ByteCounts> bytes;

  Contrast(BenchmarkResult base, BenchmarkResult next, Policy policy) {
    this.base = base;
    this.next = next;
    this.policy = policy;
    baseLogs = logs(base, base.primary().forkMedians());
    newLogs = logs(next, next.primary().forkMedians());
    time = Difference.between(baseLogs, newLogs, policy.floor());
    bytes =
        base.allocation()
            .flatMap(
                before -> next.allocation().map(after -> ByteCounts.apart(before, after, policy)));
  }

  Stream<Difference> tests() {
    return Stream.concat(time.stream(), bytes.flatMap(ByteCounts::test).stream());
  }

  Finding judge(double riseLevel, double fallLevel) {
    List<String> notes = new ArrayList<>();
    Verdict verdict = time.map(t -> t.verdict(riseLevel, fallLevel)).orElse(Verdict.INCONCLUSIVE);
    boolean doubtful = time.map(Difference::mayHaveRisen).orElse(true);
    Side before = side(base, baseLogs);
    Side after = side(next, newLogs);
    double slowdown = after.seconds() / before.seconds();
    double low = Double.NaN;
    double high = Double.NaN;
    if (time.isPresent()) {
      slowdown = Math.exp(time.get().estimate());
      low = Math.exp(time.get().low());
      high = Math.exp(time.get().high());
      if (time.get().estimate() < policy.floor() && spikesGrew()) {
        verdict = Verdict.INCONCLUSIVE;
        doubtful = true;
        notes.add("the mean rose but the median did not: some iterations got much slower");
      }
    } else if (stalled(next) && completes(base)) {
      verdict = Verdict.REGRESSION;
      notes.add("the new side completed no operation");
    } else if (stalled(base) && completes(next)) {
      verdict = Verdict.IMPROVEMENT;
      notes.add("the base completed no operation");
    } else {
      double spread = Math.exp(Math.hypot(relativeError(base), relativeError(next)));
      low = slowdown / spread;
      high = slowdown * spread;
      notes.add(lack(slowdown));
    }
    if (!base.key().mode().equals(next.key().mode())) {
      notes.add("the base is in mode " + base.key().mode());
    }
    boolean open = verdict == Verdict.INCONCLUSIVE;
    // A benchmark that no longer gives a time must not pass as one that is merely in doubt.
    boolean spoilt = completes(base) && !completes(next);
    Finding onTime =
        new Finding(
            next.key(),
            verdict,
            verdict,
            slowdown,
            low,
            high,
            before,
            after,
            open ? time.map(test -> test.forksNeeded(riseLevel)).orElse(USUAL_FORKS) : null,
            null,
            String.join("; ", notes),
            verdict == Verdict.REGRESSION || spoilt || (open && doubtful && policy.strict()));
    return bytes.map(each -> each.addTo(onTime, riseLevel, fallLevel)).orElse(onTime);
  }

  private String lack(double slowdown) {
    if (!Double.isFinite(slowdown)) {
      return "a score is zero, not finite or in an unknown unit";
    }
    return baseLogs.length == 0 || newLogs.length == 0 ? "no data on forks" : "only one fork";
  }

  /** A throughput of zero, or an infinite time, in the median iteration of every fork. */
  private static boolean stalled(BenchmarkResult result) {
    return times(result).allMatch(seconds -> seconds == Double.POSITIVE_INFINITY);
  }

  private static boolean completes(BenchmarkResult result) {
    return times(result).allMatch(seconds -> seconds > 0 && Double.isFinite(seconds));
  }

  private static Stream<Double> times(BenchmarkResult result) {
    double[] forks = result.forkSeconds();
    return forks.length == 0 ? Stream.of(result.secondsPerOp()) : Arrays.stream(forks).boxed();
  }

  /** Medians are blind to a slowdown of a few iterations, so the means get a say too. */
  private boolean spikesGrew() {
    return Difference.between(logs(base, forkMeans(base)), logs(next, forkMeans(next)), 0)
        .filter(means -> means.low() > policy.floor())
        .isPresent();
  }

  /** A side with the score itself, for a benchmark that the other side lacks. */
  static Side side(BenchmarkResult result) {
    return new Side(result.secondsPerOp(), Arrays.stream(result.forkSeconds()).boxed().toList());
  }

  private static Side side(BenchmarkResult result, double[] logs) {
    double seconds = logs.length > 1 ? Math.exp(Difference.centre(logs)) : result.secondsPerOp();
    return new Side(
        seconds > 0 && Double.isFinite(seconds) ? seconds : Double.NaN, side(result).forkSeconds());
  }

  /** A fork that completed no operation has an infinite time, and no test can be made of it. */
  private static double[] logs(BenchmarkResult result, double[] scores) {
    return Arrays.stream(scores).map(score -> Math.log(result.secondsPerOp(score))).toArray();
  }

  private static double[] forkMeans(BenchmarkResult result) {
    return result.primary().forks().stream().mapToDouble(Difference::mean).toArray();
  }

  private static double relativeError(BenchmarkResult result) {
    Metric metric = result.primary();
    return metric.error() / metric.score();
  }
}
