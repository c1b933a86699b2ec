package org.thirring.bench.speed;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** What does each operation of a backend cost on a dense matrix, beside the machine's limits? */
public class PrimitiveBenchmark extends Race {
  /** A label of {@link Primitive}. */
  @Param({"rank-2", "rank-16", "multiply", "factorize", "rebuild"})
  String kernel;

  @Param({"tuned", "ojalgo", "ejml"})
  String backend;

  @Param({"64", "256"})
  int size;

  /** For JMH. */
  public PrimitiveBenchmark() {
    super(PrimitiveEntrant.class, "backend");
  }

  /** One call. */
  @Benchmark
  public double call() {
    return run();
  }
}
