package org.thirring.bench.study.paper;

import java.util.Arrays;
import java.util.List;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Weights;

/** A line of the paper's table of C at N = 8, m = 0.1, μ = 1. */
record WeightRow(String occupied, String printed) {
  static final List<Strategy> STRATEGIES =
      List.of(Strategy.PROPAGATOR, Strategy.FREE_SITE, Strategy.SEGMENT);

  static final List<WeightRow> ALL =
      List.of(
          new WeightRow("none", "11.65480"),
          new WeightRow("3", "0.006890"),
          new WeightRow("3 6", "0.018226"),
          new WeightRow("3 4 5", "0.019760"),
          new WeightRow("1 2 6 7", "0.005100"),
          new WeightRow("0 2 3 6 7", "0.026000"),
          new WeightRow("0 1 2 4 6 7", "0.010000"),
          new WeightRow("0 1 2 3 4 5 7", "0.100000"),
          new WeightRow("0 1 2 3 4 5 6 7", "1.000000"));

  double weight(Strategy strategy) {
    int[] sites =
        occupied.equals("none")
            ? new int[0]
            : Arrays.stream(occupied.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    SignedLog weight =
        Weights.of(new Ring(SampledPoint.SITES, 0.1, 1), sites, RatioOptions.of(strategy));
    return weight.sign() * Math.exp(weight.log());
  }

  /** Whether every strategy is within one unit of the last printed digit. */
  boolean agrees() {
    double unit = Math.pow(10, printed.indexOf('.') + 1 - printed.length());
    return STRATEGIES.stream()
        .allMatch(strategy -> Math.abs(weight(strategy) - Double.parseDouble(printed)) < unit);
  }
}
