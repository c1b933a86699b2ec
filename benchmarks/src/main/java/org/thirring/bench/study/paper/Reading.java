package org.thirring.bench.study.paper;

import java.util.List;
import java.util.Locale;
import org.thirring.core.statistics.Estimate;

/** One observable of one run. */
record Reading(SampledPoint run, String observable, Estimate estimate, boolean reliable) {
  static final List<String> COLUMNS =
      List.of(
          "method",
          "sites",
          "mass",
          "mu",
          "coupling",
          "observable",
          "value",
          "error",
          "tauInt",
          "exact",
          "pull",
          "reliable");

  /** The relative round-off of a mean and of the closed form, added to the error in a pull. */
  private static final double ROUND_OFF = 1e-13;

  double exact() {
    return run.exact(observable);
  }

  double pull() {
    double exact = exact();
    return Double.isNaN(exact) ? exact : estimate.widened(ROUND_OFF * Math.abs(exact)).pull(exact);
  }

  List<Object> cells() {
    return List.of(
        run.method().label,
        SampledPoint.SITES,
        run.mass(),
        run.mu(),
        run.coupling(),
        observable,
        estimate.value(),
        estimate.error(),
        estimate.tauInt(),
        exact(),
        pull(),
        reliable);
  }

  static String signed(double pull) {
    return Double.isFinite(pull) ? String.format(Locale.ROOT, "%+.1f", pull) : "";
  }
}
