package org.thirring.reports.flight;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.thirring.reports.io.BadInputException;

/**
 * What one or more flight recordings say. In a recording of JMH, only the benchmark loop counts.
 *
 * @param seconds the time that the profile covers
 * @param benchmarkLoop whether it was cut down to JMH's benchmark loop
 * @param methods by own samples, most first
 * @param allocations by bytes, most first
 * @param events the application's own events
 * @param stacks the samples of each call stack, root first
 */
public record Profile(
    long samples,
    double seconds,
    boolean benchmarkLoop,
    List<HotMethod> methods,
    List<AllocationSite> allocations,
    Pauses pauses,
    List<Events> events,
    @JsonIgnore Map<List<Frame>, Long> stacks) {

  /**
   * A method's samples.
   *
   * @param own those in the method itself, or in JDK and JMH code that it called
   * @param total those with the method anywhere on the stack
   * @param line the source line with most of its own samples; 0 if unknown
   * @param caller the method that called it in most of them; empty if none
   */
  public record HotMethod(String method, long own, long total, int line, String caller) {}

  /** The bytes of one type allocated on one line, estimated from samples. */
  public record AllocationSite(String method, int line, String type, long bytes) {}

  /** The garbage collector's pauses, in seconds. The trace is thinned when they are many. */
  public record Pauses(
      long collections, double total, double longest, @JsonIgnore List<HeapReading> trace) {}

  /**
   * Events of one type whose text fields agree.
   *
   * @param detail those fields, such as {@code reason=residual}
   * @param largest the largest value of each numeric field
   * @param traces each numeric field over time, thinned when the events are many
   */
  public record Events(
      String event,
      String detail,
      long count,
      double seconds,
      Map<String, Double> largest,
      @JsonIgnore Map<String, List<HeapReading>> traces) {}

  /** A value, some seconds into the profile. */
  public record HeapReading(double second, double value) {}

  /** A call on a stack. Its kind is JFR's: Interpreted, JIT compiled, Inlined or Native. */
  public record Frame(String method, int line, String kind) {}

  /** Reads one recording. */
  public static Profile read(Path file) {
    return read(List.of(file));
  }

  /** Pools several recordings of the same work, such as the forks of a benchmark. */
  public static Profile read(List<Path> files) {
    return read(files, Instant.EPOCH);
  }

  /** Pools recordings, leaving out what came before a time, such as a warm-up. */
  public static Profile read(List<Path> files, Instant from) {
    ProfileReader reader = new ProfileReader();
    files.forEach(file -> reader.read(file, from));
    return reader.profile();
  }

  /**
   * The flags that make a JVM write a recording when it exits; pass each as one argument. They
   * enable only the events that a profile shows, so the file holds no environment variables.
   */
  public static List<String> jvmOptions(Path file) {
    String path = file.toAbsolutePath().toString();
    if (path.matches("(?s).*(\"|%[pt%]).*")) {
      throw new BadInputException(path + ": JFR cannot write to a path with \", %p, %t or %%");
    }
    return List.of(
        // Without this, time in inlined code is charged to the nearest safepoint.
        "-XX:+UnlockDiagnosticVMOptions",
        "-XX:+DebugNonSafepoints",
        "-Xlog:jfr+startup=error",
        "-XX:FlightRecorderOptions=stackdepth=256",
        String.join(
            ",",
            "-XX:StartFlightRecording=filename=\"" + path + "\"",
            "dumponexit=true",
            "settings=none",
            "+jdk.ExecutionSample#enabled=true",
            "+jdk.ExecutionSample#period=2ms",
            "+jdk.NativeMethodSample#enabled=true",
            "+jdk.NativeMethodSample#period=2ms",
            "+jdk.ObjectAllocationSample#enabled=true",
            "+jdk.ObjectAllocationSample#stackTrace=true",
            "+jdk.ObjectAllocationSample#throttle=300/s",
            "+jdk.GarbageCollection#enabled=true"));
  }

  /** The same profile with its lists of methods and allocations cut to their first entries. */
  public Profile top(int count) {
    return new Profile(
        samples,
        seconds,
        benchmarkLoop,
        methods.stream().limit(count).toList(),
        allocations.stream().limit(count).toList(),
        pauses,
        events,
        stacks);
  }
}
