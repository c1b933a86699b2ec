package org.thirring.bench.harness;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.Backends;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Threshold;
import org.thirring.core.ratio.Workload;

/**
 * What all benchmarks share. They carry their JVM flags, so that plain JMH runs the same code as
 * {@code run} does. Their states have thread scope, so that several cases can share a fork.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(jvmArgsPrepend = {Harness.VECTOR_API, Harness.CACHE_LINES})
public abstract class Harness {
  /** Without it the tuned kernels fall back on plain loops. */
  public static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

  /** Puts objects, and so the tuned rows, on cache lines. */
  public static final String CACHE_LINES = "-XX:ObjectAlignmentInBytes=64";

  /** The name of the note that says which code ran. */
  public static final String CODE_PATH = "code path";

  /** For the benchmarks. */
  protected Harness() {}

  static void notePath(String path) {
    System.out.println("# Note: " + CODE_PATH + ": " + path);
  }

  static Backend backend(String name) {
    Backend backend = Backends.named(name);
    notePath(backend.description());
    return backend;
  }

  static RatioOptions options(String strategy, String backend, String workload) {
    RatioOptions options = RatioOptions.of(Strategy.named(strategy));
    return options.strategy() == Strategy.SEGMENT
        ? options
        : options.withBackend(backend(backend)).withWorkload(Workload.named(workload));
  }

  /** Reads "crossover:band". */
  static Threshold threshold(String text) {
    String[] parts = text.split("[:,]", -1);
    return new Threshold(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
  }
}
