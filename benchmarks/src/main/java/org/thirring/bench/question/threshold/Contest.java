package org.thirring.bench.question.threshold;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.harness.SwitchBenchmark;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.store.Settings;

/** One lattice, backend and workload, on which the two dense strategies are compared. */
record Contest(Geometry geometry, String backend, String workload, double mass, double mu) {
  static final String PROPAGATOR = "propagator";
  static final String FREE_SITE = "free-site";
  static final String SWITCHING = "switching";
  static final String SEGMENT = "segment";
  static final List<String> DENSE = List.of(PROPAGATOR, FREE_SITE);

  /** The table look-up, which uses no backend. */
  static Contest segment(Geometry geometry, Settings settings) {
    return new Contest(geometry, "none", "none", settings.mass(), settings.mu());
  }

  /** The steps of any strategy at any density. */
  Case steps() {
    return on(Case.of(StepBenchmark.class, "step"));
  }

  /** The steps of a strategy at any density. */
  Case steps(String strategy) {
    return steps().with("strategy", strategy);
  }

  Case step(String strategy, double density) {
    return steps(strategy).with("density", density);
  }

  /** The switches at any density. */
  Case switches() {
    return on(Case.of(SwitchBenchmark.class, "rebuild"));
  }

  /** A strategy's measurements by density. */
  NavigableMap<Double, Measurement> curve(String strategy, Results results) {
    NavigableMap<Double, Measurement> curve = new TreeMap<>();
    for (Measurement found : results.matching(steps(strategy))) {
      curve.put(Double.valueOf(found.job().param("density")), found);
    }
    return curve;
  }

  String label() {
    return geometry.label() + ", " + backend + ", " + workload;
  }

  private Case on(Case job) {
    return job.with("lattice", geometry.lattice())
        .with("sites", geometry.sites())
        .with("backend", backend)
        .with("workload", workload)
        .with("mass", mass)
        .with("mu", mu);
  }
}
