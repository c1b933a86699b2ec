package org.thirring.bench.study.paper;

import java.util.List;
import org.thirring.reports.io.Numbers;

/** A number from the paper's text or captions, and the run that repeats it. */
record Printed(
    String name, double value, double error, SampledPoint run, String observable, String why) {
  static final List<String> HEADER =
      List.of("Quantity", "Printed", "Ours", "Exact", "Our pull", "Remark");

  private static final SampledPoint WEAK =
      new SampledPoint(Method.REAL_PAPER, 1, 0, SampledPoint.WEAK);
  private static final SampledPoint UNBIASED =
      new SampledPoint(Method.REAL, 1, 0, SampledPoint.WEAK);
  private static final SampledPoint STRONG =
      new SampledPoint(Method.REAL_PAPER, 1, 0, SampledPoint.STRONG);
  private static final String BIAS = "Euler steps of 0.01, with their bias";
  private static final String NO_BIAS = "exact steps";
  private static final String SHORT = "the paper's short run; Tr T has a heavy tail";

  static final List<Printed> ALL =
      List.of(
          new Printed("⟨Tr T⟩₀, U = 1/400", 4.6145, 0.000608, WEAK, "traceT", BIAS),
          new Printed("⟨Tr T⟩₀, U = 1/400", 4.6145, 0.000608, UNBIASED, "traceT", NO_BIAS),
          new Printed("⟨Tr ∂T/∂m⟩₀/N, U = 1/400", 3.2466, 0.000369, WEAK, "traceDerivative", BIAS),
          new Printed(
              "⟨Tr ∂T/∂m⟩₀/N, U = 1/400", 3.2466, 0.000369, UNBIASED, "traceDerivative", NO_BIAS),
          new Printed("⟨Tr T⟩₀, U = 10", 45457.8, 4456.4, STRONG, "traceT", SHORT),
          new Printed("⟨Tr ∂T/∂m⟩₀/N, U = 10", 5888.6, 405.1, STRONG, "traceDerivative", SHORT),
          new Printed(
              "Criterion, U = 0.0025",
              0.0137,
              0.00708,
              new SampledPoint(Method.COMPLEX_PAPER, 1, 1, SampledPoint.WEAK),
              "criterion",
              "noise around 0, so only the size can agree"),
          new Printed(
              "Criterion, U = 0.16",
              -5.88,
              7.33,
              new SampledPoint(Method.COMPLEX_PAPER, 1, 1, 0.16),
              "criterion",
              "set by rare passes near a zero of the determinant"),
          new Printed(
              "Bonds, μ = 1, U = 10",
              3.41,
              Double.NaN,
              new SampledPoint(Method.BAG, 1, 1, SampledPoint.STRONG),
              "bonds",
              "the printed value is too high; see figure 7"));

  List<String> row(Simulations simulations) {
    Reading ours = simulations.read(run, observable);
    return List.of(
        name,
        value + (Double.isNaN(error) ? "" : " ± " + Numbers.significant(error, 3)),
        Numbers.significant(ours.estimate().value(), 6)
            + " ± "
            + Numbers.significant(ours.estimate().error(), 2),
        Numbers.significant(ours.exact(), 6),
        Reading.signed(ours.pull()),
        why);
  }
}
