package org.thirring.reports.flight;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedStackTrace;
import org.thirring.reports.flight.Profile.AllocationSite;
import org.thirring.reports.flight.Profile.Frame;
import org.thirring.reports.flight.Profile.Pauses;

/**
 * Reads each recording twice: for the stretch of time that counts, then for what happened in it.
 */
final class ProfileReader {
  private static final String JAVA_SAMPLE = "jdk.ExecutionSample";
  private static final String NATIVE_SAMPLE = "jdk.NativeMethodSample";
  private static final String ALLOCATION_SAMPLE = "jdk.ObjectAllocationSample";
  private static final int CACHED_STACKS = 20_000;

  private record Site(String method, int line, String type) {}

  private record Window(long start, long end, boolean loop) {}

  private final IdentityHashMap<RecordedStackTrace, List<Frame>> cache = new IdentityHashMap<>();
  private final Map<List<Frame>, Long> stacks = new HashMap<>();
  private final Map<Site, Long> sampledBytes = new HashMap<>();
  private final Map<Site, Long> bufferBytes = new HashMap<>();
  private final EventTally events = new EventTally();
  private final PeakSeries pauses = new PeakSeries();
  private long collections;
  private double paused;
  private double seconds;
  private boolean benchmarkLoop;

  void read(Path file, Instant from) {
    LongSummaryStatistics everything = new LongSummaryStatistics();
    LongSummaryStatistics loop = new LongSummaryStatistics();
    Recordings.forEach(
        file,
        event -> {
          everything.accept(nanos(event));
          String type = event.getEventType().getName();
          if ((type.equals(JAVA_SAMPLE) || type.equals(NATIVE_SAMPLE))
              && Stacks.benchmarkLoop(stack(event)) >= 0) {
            loop.accept(nanos(event));
          }
        });
    if (everything.getCount() == 0) {
      return;
    }
    LongSummaryStatistics span = loop.getCount() > 0 ? loop : everything;
    Window window =
        new Window(
            Math.max(span.getMin(), Duration.between(Instant.EPOCH, from).toNanos()),
            span.getMax(),
            loop.getCount() > 0);
    Recordings.forEach(file, event -> count(event, window));
    seconds += Math.max(0, window.end() - window.start()) / 1e9;
    benchmarkLoop |= window.loop();
  }

  Profile profile() {
    // Recordings of JDK 11 have no allocation samples, only an event for each new buffer.
    List<AllocationSite> allocations =
        (sampledBytes.isEmpty() ? bufferBytes : sampledBytes)
            .entrySet().stream()
                .map(
                    entry -> {
                      Site site = entry.getKey();
                      return new AllocationSite(
                          site.method(), site.line(), site.type(), entry.getValue());
                    })
                .sorted(
                    Comparator.comparingLong(AllocationSite::bytes)
                        .reversed()
                        .thenComparing(AllocationSite::method))
                .toList();
    return new Profile(
        stacks.values().stream().mapToLong(Long::longValue).sum(),
        seconds,
        benchmarkLoop,
        Stacks.hotMethods(stacks),
        allocations,
        new Pauses(collections, paused, collections == 0 ? 0 : pauses.largest(), pauses.readings()),
        events.events(),
        Map.copyOf(stacks));
  }

  private void count(RecordedEvent event, Window window) {
    long time = nanos(event);
    if (time < window.start() || time > window.end()) {
      return;
    }
    double second = seconds + (time - window.start()) / 1e9;
    String type = event.getEventType().getName();
    switch (type) {
      case JAVA_SAMPLE, NATIVE_SAMPLE -> {
        List<Frame> stack = counted(event, window);
        // A thread in the JDK's native code is nearly always waiting, not working.
        if (!stack.isEmpty()
            && (type.equals(JAVA_SAMPLE) || !Stacks.isPlatform(stack.get(stack.size() - 1)))) {
          stacks.merge(stack, 1L, Long::sum);
        }
      }
      case ALLOCATION_SAMPLE -> allocate(sampledBytes, event, window, "weight");
      case "jdk.ObjectAllocationInNewTLAB" -> allocate(bufferBytes, event, window, "tlabSize");
      case "jdk.ObjectAllocationOutsideTLAB" ->
          allocate(bufferBytes, event, window, "allocationSize");
      case "jdk.GarbageCollection" -> {
        collections++;
        paused += event.getDuration("sumOfPauses").toNanos() / 1e9;
        pauses.add(second, event.getDuration("longestPause").toNanos() / 1e9);
      }
      default -> {
        if (!type.startsWith("jdk.")) {
          events.add(event, second);
        }
      }
    }
  }

  private void allocate(Map<Site, Long> bytes, RecordedEvent event, Window window, String field) {
    List<Frame> stack = counted(event, window);
    if (!stack.isEmpty()) {
      Frame owner = stack.get(Stacks.owner(stack));
      String type = typeName(event.getClass("objectClass").getName());
      bytes.merge(new Site(owner.method(), owner.line(), type), event.getLong(field), Long::sum);
    }
  }

  /** The part of the stack that counts; empty for work outside a benchmark's loop. */
  private List<Frame> counted(RecordedEvent event, Window window) {
    List<Frame> stack = stack(event);
    if (!window.loop() || stack.isEmpty()) {
      return stack;
    }
    int loop = Stacks.benchmarkLoop(stack);
    if (loop < 0) {
      return event.getStackTrace().isTruncated() ? stack : List.of();
    }
    return stack.subList(loop, stack.size());
  }

  private List<Frame> stack(RecordedEvent event) {
    if (cache.size() > CACHED_STACKS) {
      cache.clear();
    }
    RecordedStackTrace trace = event.getStackTrace();
    return trace == null ? List.of() : cache.computeIfAbsent(trace, Stacks::of);
  }

  private static long nanos(RecordedEvent event) {
    return Duration.between(Instant.EPOCH, event.getStartTime()).toNanos();
  }

  /** Turns the JVM's {@code [[D} into {@code double[][]}. */
  static String typeName(String name) {
    if (!name.startsWith("[")) {
      return name;
    }
    String element =
        switch (name.charAt(1)) {
          case '[' -> typeName(name.substring(1));
          case 'B' -> "byte";
          case 'C' -> "char";
          case 'D' -> "double";
          case 'F' -> "float";
          case 'I' -> "int";
          case 'J' -> "long";
          case 'S' -> "short";
          case 'Z' -> "boolean";
          default -> name.substring(2, name.length() - 1);
        };
    return element + "[]";
  }
}
