package org.thirring.bench.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.thirring.bench.RunFailedException;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.core.RoundOffException;
import org.thirring.reports.io.Json;

/** Runs one fork of one case through JMH. */
public final class Launcher {
  private static final String CLASS_PATH = "java.class.path";

  private final JmhArgs user;
  private final String classPath;
  private final Consumer<String> log;

  Launcher(JmhArgs user, String classPath, Consumer<String> log) {
    this.user = user;
    this.classPath = classPath;
    this.log = log;
  }

  /** A launcher of this build. JMH's own options, if any, take precedence over a timing. */
  public static Launcher of(List<String> jmhArgs) {
    return new Launcher(new JmhArgs(jmhArgs), System.getProperty(CLASS_PATH), text -> {});
  }

  /** Forks another build, which must have the same benchmark and the same version of JMH. */
  public Launcher onClassPath(String other) {
    return new Launcher(user, other, log);
  }

  /** Hands JMH's console output to a consumer after each fork, failed or not. */
  public Launcher loggingTo(Consumer<String> consumer) {
    return new Launcher(user, classPath, consumer);
  }

  /**
   * Runs the fork and waits for it.
   *
   * @throws RoundOffException when the benchmark finds its kernel wrong
   * @throws RunFailedException when it fails in any other way
   */
  public Fork run(Case job, Timing timing) {
    return new Fork(job, fork(job, timing, 1));
  }

  /** Runs one fork for all the cases; if there are several, as a sweep with this id. */
  List<Fork> run(List<Case> cases, Timing timing, long id) {
    Case first = cases.get(0);
    return cases.size() == 1
        ? List.of(run(first, timing))
        : Sweep.split(cases, fork(first, timing.withJvmArgs(Sweep.flag(cases)), cases.size()), id);
  }

  private JsonNode fork(Case job, Timing timing, int turns) {
    ByteArrayOutputStream console = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(console, true, StandardCharsets.UTF_8);
    VerboseMode verbosity = user.options().verbosity().orElse(VerboseMode.NORMAL);
    Runner runner =
        new Runner(
            options(job, timing, turns).build(),
            OutputFormatFactory.createFormatInstance(stream, verbosity));
    try {
      return entry(runOnClassPath(runner));
    } catch (RunnerException failure) {
      throw explain(
          turns == 1 ? job.label() : job.label().replaceAll(" (strategy|density)=\\S+", ""),
          failure,
          console.toString(StandardCharsets.UTF_8));
    } finally {
      log.accept(console.toString(StandardCharsets.UTF_8));
    }
  }

  /** JMH takes a fork's class path from the system property, and from nowhere else. */
  private Collection<RunResult> runOnClassPath(Runner runner) throws RunnerException {
    synchronized (Launcher.class) {
      String own = System.getProperty(CLASS_PATH);
      System.setProperty(CLASS_PATH, classPath);
      try {
        return runner.run();
      } finally {
        System.setProperty(CLASS_PATH, own);
      }
    }
  }

  private ChainedOptionsBuilder options(Case job, Timing timing, int turns) {
    CommandLineOptions given = user.options();
    TimeValue length = TimeValue.milliseconds(timing.millis());
    List<String> later = new ArrayList<>(timing.jvmArgs());
    later.addAll(user.jvmArgs());
    List<String> flags = ForkFlags.of(job, turns, later);
    flags.addAll(later);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(job.benchmark()) + "$")
            .forks(1)
            .shouldFailOnError(true)
            .jvmArgs(flags.toArray(String[]::new))
            .warmupForks(given.getWarmupForkCount().orElse(0))
            .warmupIterations(turns * given.getWarmupIterations().orElse(timing.warmups()))
            .warmupTime(given.getWarmupTime().orElse(length))
            .measurementIterations(
                turns * given.getMeasurementIterations().orElse(timing.iterations()))
            .measurementTime(given.getMeasurementTime().orElse(length));
    Catalog.completed(job).params().forEach(options::param);
    given.getBenchModes().forEach(options::mode);
    ifGiven(given.getJvm(), options::jvm);
    ifGiven(given.getThreads(), options::threads);
    ifGiven(given.getTimeUnit(), options::timeUnit);
    ifGiven(given.getTimeout(), options::timeout);
    ifGiven(given.shouldDoGC(), options::shouldDoGC);
    ifGiven(given.shouldSyncIterations(), options::syncIterations);
    ifGiven(given.getWarmupBatchSize(), options::warmupBatchSize);
    ifGiven(given.getMeasurementBatchSize(), options::measurementBatchSize);
    ifGiven(given.getOperationsPerInvocation(), options::operationsPerInvocation);
    ifGiven(given.getWarmupMode(), options::warmupMode);
    given.getWarmupIncludes().forEach(options::includeWarmup);
    given.getProfilers().forEach(each -> options.addProfiler(each.getKlass(), each.getOpts()));
    if (timing.allocation()
        && given.getProfilers().stream()
            .noneMatch(each -> each.getKlass().matches("gc|.*\\.GCProfiler"))) {
      options.addProfiler(GCProfiler.class);
    }
    if (NativeDefaults.needed()) {
      options.addProfiler(NativeDefaults.class);
    }
    return options;
  }

  private static <T> void ifGiven(org.openjdk.jmh.util.Optional<T> value, Consumer<T> setter) {
    if (value.hasValue()) {
      setter.accept(value.get());
    }
  }

  private static JsonNode entry(Collection<RunResult> results) throws RunnerException {
    if (results.size() != 1) {
      throw new RunnerException("it gave " + results.size() + " results instead of one");
    }
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    ResultFormatFactory.getInstance(
            ResultFormatType.JSON, new PrintStream(json, true, StandardCharsets.UTF_8))
        .writeOut(results);
    try {
      return Json.mapper().readTree(json.toByteArray()).path(0);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  private static RuntimeException explain(String label, RunnerException failure, String console) {
    if (String.valueOf(failure.getMessage()).contains("JMH lock")) {
      return new RunFailedException(
          "another JMH run holds this machine's lock, and the two would disturb each other;"
              + " wait for it, or pass -Djmh.ignoreLock=true to the JVM");
    }
    Throwable cause = failure;
    while (!(cause instanceof RoundOffException)
        && (cause.getCause() != null || cause.getSuppressed().length > 0)) {
      cause = cause.getCause() != null ? cause.getCause() : cause.getSuppressed()[0];
    }
    if (cause instanceof RoundOffException) {
      return new RoundOffException(label + ": " + cause.getMessage());
    }
    String reason =
        console
            .lines()
            .filter(line -> line.matches("(Error|Unrecognized|Invalid|<failed).*"))
            .findFirst()
            .orElse(cause.toString());
    return new RunFailedException("benchmark " + label + " failed: " + reason);
  }
}
