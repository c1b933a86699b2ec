package org.thirring.bench.harness;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.thirring.core.linalg.Backends;
import org.thirring.core.model.Model;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Workload;

/** What does a change of strategy cost, on average over the two directions? */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class SwitchBenchmark {
  @Param("tuned")
  String backend;

  @Param("update")
  String workload;

  @Param("ring")
  String lattice;

  @Param("64")
  int sites;

  @Param("0.4")
  double density;

  @Param("1.0")
  double mass;

  @Param("0.0")
  double mu;

  private Tape tape;
  private DeterminantRatio propagator;
  private DeterminantRatio freeSite;

  /** Builds both strategies and checks them. */
  @Setup
  public void start(BenchmarkParams params) {
    TapeSpec spec = new TapeSpec(lattice, sites, mass, mu, density);
    Model model = spec.model();
    tape = spec.tape(model);
    propagator = create(Strategy.PROPAGATOR, model);
    freeSite = create(Strategy.FREE_SITE, model);
    rebuild();
    check();
    Warmup.untilCompiled(params, this::rebuild);
  }

  /** Two switches: each builds one strategy afresh from the occupied sites. */
  @Benchmark
  @OperationsPerInvocation(2)
  public void rebuild() {
    propagator.reset(tape.start);
    freeSite.reset(tape.start);
  }

  /** Compares both weights with the independent one. */
  @TearDown
  public void check() {
    Replay.requireWeight(tape, propagator);
    Replay.requireWeight(tape, freeSite);
  }

  private DeterminantRatio create(Strategy strategy, Model model) {
    return RatioOptions.of(strategy)
        .withBackend(Backends.named(backend))
        .withWorkload(Workload.named(workload))
        .create(model);
  }
}
