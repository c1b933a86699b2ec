package org.thirring.bench.run;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.Statistics;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;

/** The forks of one case. Times are in seconds per operation. */
public record Measurement(Case job, List<Fork> forks) {
  /** Needs at least one fork. */
  public Measurement {
    if (forks.isEmpty()) {
      throw new IllegalArgumentException("no fork of " + job.label());
    }
    forks = List.copyOf(forks);
  }

  /** Each fork's mean, in the order measured. */
  public double[] seconds() {
    return forks.stream().mapToDouble(Fork::seconds).toArray();
  }

  /** The mean over forks. */
  public double mean() {
    return Arrays.stream(seconds()).sum() / forks.size();
  }

  /** The lower end of the 95% interval from the scatter between forks; NaN for one fork. */
  public double low() {
    return mean() / factor();
  }

  /** The upper end of the interval; NaN for one fork. */
  public double high() {
    return mean() * factor();
  }

  /** The mean of a secondary metric over forks; NaN where there is none. */
  public double secondary(String name) {
    return forks.stream().mapToDouble(fork -> fork.secondary(name)).sum() / forks.size();
  }

  /** Student's interval in logarithms, so that both ends are positive. */
  private double factor() {
    int n = forks.size();
    if (n < 2) {
      return Double.NaN;
    }
    Statistics logs = new ListStatistics(Arrays.stream(seconds()).map(Math::log).toArray());
    double quantile = TDistribution.of(n - 1).inverseCumulativeProbability(0.975);
    return Math.exp(quantile * logs.getStandardDeviation() / Math.sqrt(n));
  }
}
