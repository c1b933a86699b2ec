package org.thirring.bench.harness;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Warms a kernel up until the JIT has finished with it. The Vector API is hundreds of times slower
 * before that, and how long it takes depends on the machine, so no fixed time would do.
 */
public final class Warmup {
  private static final long WINDOW_NANOS = 125_000_000;
  private static final long LONGEST_NANOS = 8_000_000_000L;
  private static final int QUIET_WINDOWS = 2;
  private static final double QUIET_SHARE = 0.2;

  private Warmup() {}

  /**
   * Repeats an operation until the JVM's other threads, which are its compilers, have gone idle,
   * and for at most 8 s. It does nothing in a fork that asks for no warm-up iterations.
   */
  public static void untilCompiled(BenchmarkParams params, Runnable operation) {
    if (params.getWarmup().getCount() == 0) {
      return;
    }
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = System.nanoTime();
    for (int quiet = 0; quiet < QUIET_WINDOWS && System.nanoTime() - start < LONGEST_NANOS; ) {
      long processBefore = processNanos();
      long ownBefore = threads.getCurrentThreadCpuTime();
      long end = System.nanoTime() + WINDOW_NANOS;
      do {
        operation.run();
      } while (System.nanoTime() < end);
      long own = threads.getCurrentThreadCpuTime() - ownBefore;
      long others = processNanos() - processBefore - own;
      quiet = others < QUIET_SHARE * own ? quiet + 1 : 0;
    }
  }

  private static long processNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }
}
