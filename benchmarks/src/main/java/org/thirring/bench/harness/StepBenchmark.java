package org.thirring.bench.harness;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.thirring.core.model.Model;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Threshold;
import org.thirring.core.ratio.Workload;

/**
 * What does the determinant ratio cost in one Monte Carlo step, rebuilds included?
 *
 * <p>A fork normally times the case that its parameters name. In a sweep, successive iterations
 * take turns among several strategies and densities instead, which share one warm-up and see the
 * same machine.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class StepBenchmark {
  /** The system property that gives {@code switching} its "crossover,band". */
  public static final String THRESHOLD = "thirring.threshold";

  /** The system property that lists a sweep's turns, as "strategy:density,strategy:density". */
  public static final String SWEEP = "thirring.sweep";

  private static final long WARM_SLICE_NANOS = 2_000_000;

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

  private final Map<Integer, Replay> replays = new HashMap<>();
  private Model model;
  private String[] turns;
  private int turn;
  private Replay replay;

  /** What one turn may hold: six matrices of order N, and ojAlgo's workspaces up to order 1024. */
  public static double bytesPerTurn(double sites) {
    return Double.BYTES * (6 * sites * sites + 16 * Math.pow(Math.min(sites, 1024), 2));
  }

  /** Loads the tapes, checks each kernel on its first steps, and waits for the compiler. */
  @Setup
  public void start(BenchmarkParams params) {
    model = new TapeSpec(lattice, sites, mass, mu, density).model();
    turns = System.getProperty(SWEEP, strategy + ":" + density).split(",", -1);
    replay = replay(0);
    Warmup.untilCompiled(
        params,
        () -> {
          nextTurn();
          replay.runFor(WARM_SLICE_NANOS);
        });
    turn = 0;
  }

  /** Moves on to the next case of a sweep, which continues where its last turn ended. */
  @Setup(Level.Iteration)
  public void nextTurn() {
    replay = replay(turn);
    turn = (turn + 1) % turns.length;
  }

  /** One step of the tape. */
  @Benchmark
  public double step() {
    return replay.step();
  }

  /** Checks again, now that the kernels are compiled and have had time to drift. */
  @TearDown
  public void finish() {
    replays.values().forEach(Replay::check);
  }

  private Replay replay(int index) {
    Replay found = replays.get(index);
    if (found == null) {
      double bytes = (replays.size() + 2.0) * bytesPerTurn(sites);
      String[] parts = turns[index].split(":", -1);
      RatioOptions options = options(Strategy.named(parts[0]));
      if (options.strategy() != Strategy.SEGMENT && bytes > Runtime.getRuntime().maxMemory()) {
        finish();
        replays.clear();
      }
      Tape tape = new TapeSpec(lattice, sites, mass, mu, Double.parseDouble(parts[1])).tape(model);
      found = new Replay(tape, options.create(model));
      found.check();
      replays.put(index, found);
    }
    return found;
  }

  private RatioOptions options(Strategy chosen) {
    RatioOptions options = RatioOptions.of(chosen);
    if (chosen != Strategy.SEGMENT) {
      options = options.withBackend(backend).withWorkload(Workload.named(workload));
    }
    String threshold = System.getProperty(THRESHOLD);
    if (threshold == null) {
      return options;
    }
    String[] parts = threshold.split(",", -1);
    return options.withThreshold(
        new Threshold(Double.parseDouble(parts[0]), Double.parseDouble(parts[1])));
  }
}
