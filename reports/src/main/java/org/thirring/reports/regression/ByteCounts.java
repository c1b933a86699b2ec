package org.thirring.reports.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.thirring.reports.regression.Finding.Allocation;
import org.thirring.reports.results.Metric;

/**
 * What both sides of a benchmark allocate per operation, and what that does to its verdict.
 *
 * @param test absent with too few forks
 */
record ByteCounts(
    double before,
    double after,
    List<Double> baseForks,
    List<Double> newForks,
    Optional<Difference> test,
    Policy policy) {

  static ByteCounts apart(Metric base, Metric next, Policy policy) {
    double[] baseForks = base.forkMedians();
    double[] newForks = next.forkMedians();
    double before = baseForks.length > 0 ? Difference.centre(baseForks) : base.score();
    return new ByteCounts(
        before,
        newForks.length > 0 ? Difference.centre(newForks) : next.score(),
        Arrays.stream(baseForks).boxed().toList(),
        Arrays.stream(newForks).boxed().toList(),
        Difference.between(baseForks, newForks, policy.bytesFloor(before)),
        policy);
  }

  /** Absent unless every fork counted its allocation. */
  static Optional<ByteCounts> inPairs(List<ForkPair> pairs, Policy policy) {
    double[] rises = pairs.stream().mapToDouble(p -> p.newBytes() - p.baseBytes()).toArray();
    double before = Difference.mean(pairs.stream().mapToDouble(ForkPair::baseBytes).toArray());
    double after = Difference.mean(pairs.stream().mapToDouble(ForkPair::newBytes).toArray());
    return Double.isNaN(before + after)
        ? Optional.empty()
        : Optional.of(
            new ByteCounts(
                before,
                after,
                pairs.stream().map(ForkPair::baseBytes).toList(),
                pairs.stream().map(ForkPair::newBytes).toList(),
                Difference.inPairs(rises, 0, policy.bytesFloor(before)),
                policy));
  }

  /** A proven rise is a regression, and one that is large but unproven leaves the verdict open. */
  Finding addTo(Finding time, double riseLevel, double fallLevel) {
    Verdict own = test.map(t -> t.verdict(riseLevel, fallLevel)).orElse(Verdict.INCONCLUSIVE);
    boolean rose = after - before >= policy.bytesFloor(before);
    Verdict verdict = time.verdict();
    Integer needed = time.forksNeeded();
    if (own == Verdict.REGRESSION) {
      verdict = own;
      needed = null;
    } else if (rose && verdict != Verdict.REGRESSION) {
      verdict = Verdict.INCONCLUSIVE;
      int forBytes = test.map(t -> t.forksNeeded(riseLevel)).orElse(0);
      needed = Math.max(Objects.requireNonNullElse(needed, Difference.MIN_FORKS), forBytes);
    }
    boolean doubtful = rose || test.map(Difference::mayHaveRisen).orElse(false);
    boolean large = Math.abs(after - before) >= policy.bytesFloor(before);
    return new Finding(
            time.key(),
            verdict,
            time.verdict(),
            time.slowdown(),
            time.low(),
            time.high(),
            time.base(),
            time.next(),
            needed,
            new Allocation(
                own,
                before,
                after,
                test.map(Difference::low).orElse(Double.NaN),
                test.map(Difference::high).orElse(Double.NaN),
                baseForks,
                newForks),
            time.note(),
            time.fails()
                || verdict == Verdict.REGRESSION
                || (verdict == Verdict.INCONCLUSIVE && doubtful && policy.strict()))
        .withNote(large ? "allocation: " + own.label() : "");
  }
}
