package org.thirring.bench.harness;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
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

  /**
   * Uncompiled vector code allocates, and is so slow that the compilers can idle for a while before
   * it has run often enough to reach them. An operation that allocates must be quiet for longer.
   */
  private static final int QUIET_WINDOWS_ALLOCATING = 8;

  private static final long ALLOCATING_BYTES = 1 << 20;

  private Warmup() {}

  /**
   * Repeats an operation until the JVM's other threads, which are its compilers, have gone idle,
   * and for at most 8 s. It does nothing in a fork that asks for no warm-up iterations.
   */
  public static void untilCompiled(BenchmarkParams params, Runnable operation) {
    if (params.getWarmup().getCount() == 0) {
      return;
    }
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    int needed = QUIET_WINDOWS;
    long start = System.nanoTime();
    for (int quiet = 0; quiet < needed && System.nanoTime() - start < LONGEST_NANOS; ) {
      long processBefore = processNanos();
      long ownBefore = threads.getCurrentThreadCpuTime();
      long bytesBefore = threads.getCurrentThreadAllocatedBytes();
      long end = System.nanoTime() + WINDOW_NANOS;
      do {
        operation.run();
      } while (System.nanoTime() < end);
      long own = threads.getCurrentThreadCpuTime() - ownBefore;
      long others = processNanos() - processBefore - own;
      quiet = others < QUIET_SHARE * own ? quiet + 1 : 0;
      long bytes = threads.getCurrentThreadAllocatedBytes() - bytesBefore;
      needed = bytes < ALLOCATING_BYTES ? QUIET_WINDOWS : QUIET_WINDOWS_ALLOCATING;
    }
  }

  private static long processNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }
}
