package org.thirring.bench.question.plan;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thirring.bench.harness.Harness;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.ForkFailedException;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.core.RoundOffException;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.results.Environment;

/** The JVM in which our own benchmarks run. */
public final class ForkJvm {
  private static final int OLDEST_JAVA = 17;
  private static final Pattern CRIPPLING =
      Pattern.compile(
          "-XX:TieredStopAtLevel=[0-3]|-Xint|-XX:-UseCompiler|-XX:CompilationMode=quick.*");
  private static final Pattern INHERITED =
      Pattern.compile("-XX:(UseAVX|UseSSE|UseSVE|MaxVectorSize)=.*|-Dthirring\\..*");
  private static final long SMALLEST_HEAP_MEGABYTES = 512;

  private ForkJvm() {}

  /**
   * The benchmarks' own flags; a fixed heap, so that it never grows during a measurement; and the
   * serial collector, which has no threads to compete for a core.
   *
   * @param own further flags. Heap and collector give way to them, and to the user's
   */
  public static List<String> flags(List<Case> cases, List<String> own, JmhArgs user) {
    List<String> later = Stream.of(own, user.jvmArgs()).flatMap(List::stream).toList();
    List<String> flags = new ArrayList<>(List.of(Harness.VECTOR_API, Harness.CACHE_LINES));
    if (later.stream().noneMatch(flag -> flag.matches("-Xm[sx].*"))) {
      double[] bytes = cases.stream().mapToDouble(Cases::bytes).toArray();
      double wanted = Arrays.stream(bytes).sum() + Arrays.stream(bytes).max().orElse(0);
      long heap =
          Math.max(
              SMALLEST_HEAP_MEGABYTES,
              (long) Math.min(wanted, 2.0 * Runtime.getRuntime().maxMemory()) >> 20);
      flags.addAll(List.of("-Xms" + heap + "m", "-Xmx" + heap + "m"));
    }
    if (Stream.concat(later.stream(), fromEnvironment().stream())
        .noneMatch(flag -> flag.matches("-XX:\\+Use\\w+GC"))) {
      flags.add("-XX:+UseSerialGC");
    }
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED.asMatchPredicate())
        .forEach(flags::add);
    flags.addAll(own);
    return flags;
  }

  /** The machine, with the JVM and flags that the forks will have. */
  public static Environment environment(JmhArgs user) {
    List<String> flags = flags(List.of(), List.of(), user);
    flags.addAll(user.jvmArgs());
    Environment here = Environment.current().withJvmArgs(flags);
    if (!user.options().getJvm().hasValue()) {
      return here;
    }
    String jvm = user.options().getJvm().get();
    Properties there = properties(jvm);
    String release = there.getProperty("java.specification.version", "");
    if (!release.matches("[0-9]{1,4}") || Integer.parseInt(release) < OLDEST_JAVA) {
      throw new BadInputException(
          "JMH option -jvm: " + jvm + " is not Java " + OLDEST_JAVA + " or later");
    }
    return new Environment(
        here.cpu(),
        here.simd(),
        here.cores(),
        here.memoryBytes(),
        here.os(),
        there.getProperty("os.arch"),
        there.getProperty("java.version"),
        there.getProperty("java.vm.name"),
        flags);
  }

  private static Properties properties(String jvm) {
    Properties found = new Properties();
    try {
      Process child =
          new ProcessBuilder(jvm, "-XshowSettings:properties", "-version")
              .redirectErrorStream(true)
              .start();
      child.getOutputStream().close();
      CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(child::destroyForcibly);
      try (BufferedReader lines = child.inputReader(StandardCharsets.UTF_8)) {
        lines
            .lines()
            .map(line -> line.strip().split(" = ", 2))
            .filter(pair -> pair.length == 2)
            .forEach(pair -> found.setProperty(pair[0], pair[1]));
      }
    } catch (IOException cause) {
      throw new BadInputException(
          "JMH option -jvm: cannot run " + jvm + "; name the file bin/java of a JDK");
    }
    return found;
  }

  /** Measures, and turns a fork's finding that its kernel is wrong into a failed check. */
  public static <T> T checked(Supplier<T> measurement) {
    try {
      return measurement.get();
    } catch (ForkFailedException failure) {
      String kind = RoundOffException.class.getName() + ": ";
      if (failure.reason().startsWith(kind)) {
        throw new RoundOffException(
            failure.job().label() + ": " + failure.reason().substring(kind.length()));
      }
      throw failure;
    }
  }

  /** Refuses flags that keep the optimising compiler from running, here or in a fork. */
  public static void requireOptimisingCompiler(Collection<String> forkFlags) {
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
