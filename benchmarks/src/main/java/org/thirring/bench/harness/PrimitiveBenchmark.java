package org.thirring.bench.harness;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.thirring.bench.harness.primitive.Operation;
import org.thirring.bench.harness.primitive.Primitive;

/** What does each operation of a backend cost on a dense matrix, beside the machine's limits? */
public class PrimitiveBenchmark extends Harness {
  /** A label of {@link Primitive}. */
  @Param({"rank-2", "rank-16", "multiply", "factorize", "rebuild"})
  String kernel;

  @Param({"tuned", "ojalgo", "ejml"})
  String backend;

  @Param({"64", "256"})
  int size;

  private Operation operation;

  /** Builds the operation and checks it. */
  @Setup
  public void start() {
    operation = Primitive.named(kernel).operation(() -> backend(backend), size);
    check();
  }

  /** One call. */
  @Benchmark
  public double call() {
    return operation.run();
  }

  /** Checks again, now that it is compiled. */
  @TearDown
  public void check() {
    operation.check();
  }
}
