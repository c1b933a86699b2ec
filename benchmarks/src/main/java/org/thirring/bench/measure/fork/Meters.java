package org.thirring.bench.measure.fork;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a fork's JVM does beside the timed work. */
@SuppressWarnings("deprecation") // Thread.threadId needs Java 19.
final class Meters {
  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans();
  private final long main = Thread.currentThread().getId();
  private final Set<Long> ignored = new HashSet<>(Set.of(main));

  /** Marks a thread as JMH's or ours, and so not as one of the benchmark's own. */
  void ignore(Thread thread) {
    ignored.add(thread.getId());
  }

  /**
   * Milliseconds of compilation, nanoseconds of the benchmark's own threads, and threads started.
   */
  String read() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long own = 0;
    for (long id : threads.getAllThreadIds()) {
      own += ignored.contains(id) ? 0 : Math.max(0, threads.getThreadCpuTime(id));
    }
    long compiled = compiler == null ? 0 : compiler.getTotalCompilationTime();
    return compiled + " " + own + " " + threads.getTotalStartedThreadCount();
  }

  /** The bytes that living threads have allocated, except for the one that hands out turns. */
  long allocated() {
    long[] ids = threads.getAllThreadIds();
    long[] bytes = threads.getThreadAllocatedBytes(ids);
    long sum = 0;
    for (int i = 0; i < ids.length; i++) {
      sum += ids[i] == main ? 0 : Math.max(0, bytes[i]);
    }
    return sum;
  }

  long collections() {
    long count = 0;
    for (GarbageCollectorMXBean collector : collectors) {
      count += collector.getCollectionCount();
    }
    return count;
  }
}
