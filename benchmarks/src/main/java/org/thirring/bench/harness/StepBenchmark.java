package org.thirring.bench.harness;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.thirring.core.linalg.Backends;
import org.thirring.core.model.Model;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Threshold;
import org.thirring.core.ratio.Workload;

/** What does the determinant ratio cost in one Monte Carlo step, rebuilds included? */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class StepBenchmark {
  /** The system property that gives {@code switching} its "crossover,band". */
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

  /** Loads the tape and checks the kernel on its first steps. */
  @Setup
  public void start() {
    RatioOptions options = RatioOptions.of(Strategy.named(strategy));
    if (options.strategy() != Strategy.SEGMENT) {
      options = options.withBackend(Backends.named(backend)).withWorkload(Workload.named(workload));
    }
    String threshold = System.getProperty(THRESHOLD);
    if (threshold != null) {
      String[] parts = threshold.split(",", -1);
      options =
          options.withThreshold(
              new Threshold(Double.parseDouble(parts[0]), Double.parseDouble(parts[1])));
    }
    TapeSpec spec = new TapeSpec(lattice, sites, mass, mu, density);
    Model model = spec.model();
    replay = new Replay(spec.tape(model), options.create(model));
    replay.check();
  }

  /** One step of the tape. */
  @Benchmark
  public double step() {
    return replay.step();
  }

  /** Checks again, now that the kernel is compiled and has had time to drift. */
  @TearDown
  public void finish() {
    replay.check();
  }
}
