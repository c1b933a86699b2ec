package org.thirring.bench.harness;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.thirring.bench.harness.tape.Replay;
import org.thirring.bench.harness.tape.TapeSpec;

/** What does a change of strategy cost, on average over the two directions? */
public class SwitchBenchmark extends Harness {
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

  private Replay propagator;
  private Replay freeSite;

  /** Builds both strategies and checks their weights. */
  @Setup
  public void start() {
    TapeSpec tape = new TapeSpec(lattice, sites, mass, mu, density);
    propagator = tape.replay(options("propagator", backend, workload));
    freeSite = tape.replay(options("free-site", backend, workload));
  }

  /** Two switches: each builds one strategy afresh from the occupied sites. */
  @Benchmark
  @OperationsPerInvocation(2)
  public void rebuild() {
    propagator.restart();
    freeSite.restart();
  }

  /** Checks the ratios that follow from the last rebuild. */
  @TearDown
  public void check() {
    propagator.check();
    freeSite.check();
  }
}
