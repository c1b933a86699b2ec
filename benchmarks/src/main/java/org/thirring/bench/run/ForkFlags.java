package org.thirring.bench.run;

import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.reports.io.BadInputException;

/** The JVM flags of every fork. */
final class ForkFlags {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final Pattern CRIPPLING =
      Pattern.compile(
          "-XX:TieredStopAtLevel=[0-3]|-Xint|-XX:-UseCompiler|-XX:CompilationMode=quick.*");
  private static final Pattern INHERITED =
      Pattern.compile("-XX:(UseAVX|UseSSE|UseSVE|MaxVectorSize)=.*|-Dthirring\\..*");
  private static final long SMALLEST_HEAP_MEGABYTES = 512;

  private ForkFlags() {}

  /**
   * A fixed heap, so that it never grows during a measurement; the serial collector, which has no
   * threads to compete for a core; and objects on cache lines, which aligns the tuned rows.
   *
   * @param later the flags that will follow, to which heap and collector give way
   */
  static List<String> of(Case job, int turns, List<String> later) {
    List<String> flags = new ArrayList<>();
    if (ModuleFinder.ofSystem().find(VECTOR_MODULE).isPresent()) {
      flags.add("--add-modules=" + VECTOR_MODULE);
    }
    if (later.stream().noneMatch(flag -> flag.matches("-Xm[sx].*"))) {
      long heap = heapMegabytes(job, turns);
      flags.add("-Xms" + heap + "m");
      flags.add("-Xmx" + heap + "m");
    }
    if (Stream.concat(later.stream(), fromEnvironment().stream())
        .noneMatch(flag -> flag.matches("-XX:\\+Use\\w+GC"))) {
      flags.add("-XX:+UseSerialGC");
    }
    flags.add("-XX:ObjectAlignmentInBytes=64");
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED.asMatchPredicate())
        .forEach(flags::add);
    return flags;
  }

  /** Room for the dense matrices of every turn, within what this JVM may use itself. */
  private static long heapMegabytes(Case job, int turns) {
    String sites = job.params().getOrDefault("sites", job.params().getOrDefault("size", ""));
    double size =
        !job.params().getOrDefault("backend", "none").equals("none") && sites.matches("[0-9]{1,9}")
            ? Double.parseDouble(sites)
            : 0;
    long wanted = (long) ((turns + 1.0) * StepBenchmark.bytesPerTurn(size)) >> 20;
    return Math.max(
        SMALLEST_HEAP_MEGABYTES, Math.min(wanted, Runtime.getRuntime().maxMemory() >> 20));
  }

  /** Refuses flags that keep the optimising compiler from running, here or in a fork. */
  static void requireOptimisingCompiler(Collection<String> forkFlags) {
    List<String> flags = new ArrayList<>(forkFlags);
    flags.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    flags.addAll(fromEnvironment());
    for (String flag : flags) {
      if (CRIPPLING.matcher(flag).matches()) {
        throw new BadInputException(
            "the JVM flag "
                + flag
                + " turns off the optimising compiler, so every figure would be wrong; remove it");
      }
    }
  }

  private static List<String> fromEnvironment() {
    return Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .flatMap(name -> Stream.ofNullable(System.getenv(name)))
        .flatMap(Pattern.compile("\\s+")::splitAsStream)
        .toList();
  }
}
