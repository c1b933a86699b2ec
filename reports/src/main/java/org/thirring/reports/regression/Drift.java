package org.thirring.reports.regression;

import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.statistics.Interval;

/** Signs that two unpaired runs saw different machines, which no single benchmark can show. */
final class Drift {
  private static final int FEWEST = 4;
  private static final double CHANCE = 0.01;
  private static final double TAIL = 0.025;

  /** Beyond a factor of two, the code is a likelier cause than the machine. */
  private static final double LARGEST_DRIFT = Math.log(2);

  private static final String ADVICE =
      ". Unless the change touches them all, the machine ran differently, and these runs cannot"
          + " support a verdict; 'thirring gate' measures both sides at the same time";

  private Drift() {}

  /** A warning if most benchmarks moved together, or too many moved in each direction. */
  static Optional<String> warning(List<Finding> findings, Policy policy) {
    List<Finding> all = findings.stream().filter(f -> Double.isFinite(f.slowdown())).toList();
    if (all.size() < FEWEST) {
      return Optional.empty();
    }
    double[] logs = all.stream().mapToDouble(finding -> Math.log(finding.slowdown())).toArray();
    double median = Interval.median(logs);
    double visible = Math.max(policy.floor() / 2, 0.01);
    long along =
        all.stream().filter(f -> Math.signum(median) * Math.log(f.slowdown()) >= visible).count();
    if (along >= FEWEST && 3 * along >= 2L * all.size() && Math.abs(median) <= LARGEST_DRIFT) {
      return Optional.of(
          along
              + " of "
              + all.size()
              + " benchmarks moved together, by "
              + Numbers.change(Math.exp(median))
              + " in the median"
              + ADVICE);
    }
    List<Finding> moved =
        all.stream().filter(f -> Math.abs(Math.log(f.slowdown())) >= visible).toList();
    int up = (int) moved.stream().filter(finding -> finding.low() > 1).count();
    int down = (int) moved.stream().filter(finding -> finding.high() < 1).count();
    BinomialDistribution byChance = BinomialDistribution.of(all.size(), TAIL);
    return byChance.survivalProbability(Math.min(up, down) - 1) < CHANCE
        ? Optional.of(
            up
                + " benchmarks got slower and "
                + down
                + " faster by more than their forks explain"
                + ADVICE)
        : Optional.empty();
  }
}
