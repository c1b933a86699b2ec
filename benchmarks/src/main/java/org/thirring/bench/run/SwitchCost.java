package org.thirring.bench.run;

import org.openjdk.jmh.util.ListStatistics;
import org.thirring.bench.measure.Fork;

/**
 * The cost of a switch. It rests on one short fork, so a fork that was still getting faster is
 * repeated, and the median keeps a single pause out.
 */
record SwitchCost(Measurement found) {
  private static final double WARMING = 1.5;
  private static final int MOST_FORKS = 3;

  boolean needsAnotherFork() {
    return found.forks().size() < MOST_FORKS && last().speedUp() > WARMING;
  }

  double seconds() {
    double[] iterations = last().iterationSeconds();
    return iterations.length == 0
        ? last().seconds()
        : new ListStatistics(iterations).getPercentile(50);
  }

  private Fork last() {
    return found.forks().get(found.forks().size() - 1);
  }
}
