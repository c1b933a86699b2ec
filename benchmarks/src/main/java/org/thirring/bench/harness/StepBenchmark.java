package org.thirring.bench.harness;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.thirring.bench.harness.tape.Replay;
import org.thirring.bench.harness.tape.TapeSpec;
import org.thirring.core.ratio.RatioOptions;

/** What does the determinant ratio cost in one Monte Carlo step, rebuilds included? */
public class StepBenchmark extends Harness {
  /** The system property that gives {@code switching} its "crossover:band". */
  public static final String THRESHOLD = "thirring.threshold";

  @Param({"propagator", "free-site"})
  String strategy;

  @Param("tuned")
  String backend;

  @Param("update")
  String workload;

  @Param("ring")
  String lattice;

  @Param("64")
  int sites;

  @Param("0.5")
  double density;

  @Param("1.0")
  double mass;

  @Param("0.0")
  double mu;

  private Replay replay;

  /** Loads the tape, and checks the kernel on its first steps. */
  @Setup
  public void start() {
    RatioOptions options = options(strategy, backend, workload);
    String given = System.getProperty(THRESHOLD);
    replay =
        new TapeSpec(lattice, sites, mass, mu, density)
            .replay(given == null ? options : options.withThreshold(threshold(given)));
    check();
  }

  /** One step of the tape. */
  @Benchmark
  public double step() {
    return replay.step();
  }

  /** Checks again, now that the kernel is compiled and has had time to drift. */
  @TearDown
  public void check() {
    replay.check();
  }
}
