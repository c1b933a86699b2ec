package org.thirring.bench.study.paper;

import java.util.List;
import java.util.stream.IntStream;
import org.thirring.core.model.ExactSolution;
import org.thirring.core.model.Ring;

/** One method at one point, on the paper's ring of 8 sites. */
record SampledPoint(Method method, double mass, double mu, double coupling) {
  static final int SITES = 8;
  static final double WEAK = 1.0 / 400;
  static final double STRONG = 10;

  /** The paper's scan: μ = 0, 0.2, …, 2. */
  static List<SampledPoint> overMu(Method method, double mass, double coupling) {
    return IntStream.rangeClosed(0, 10)
        .mapToObj(step -> new SampledPoint(method, mass, step / 5.0, coupling))
        .toList();
  }

  Ring ring() {
    return new Ring(SITES, mass, mu);
  }

  /** The exact value; NaN for an observable without a closed form. */
  double exact(String observable) {
    ExactSolution exact = ExactSolution.of(ring(), coupling);
    double z = Math.exp(exact.logZ());
    return switch (observable) {
      case "condensate" -> exact.condensate();
      case "density" -> exact.density();
      case "bonds" -> exact.bonds();
      case "traceT" -> z - Math.scalb(Math.cosh(SITES * mu), 1 - SITES);
      case "traceDerivative" -> z * exact.condensate();
      case "criterion" -> 0;
      default -> Double.NaN;
    };
  }
}
