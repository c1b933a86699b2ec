package org.thirring.bench.measure.fork;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.WorkloadParams;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One case in a fork. Each turn is an iteration of JMH's own handler, with the case's own states,
 * threads and profilers. The handler is not public; it is the only way to choose each iteration's
 * length, and which one is the last, as the run goes.
 */
final class Trial {
  private static final int MOST_OUTPUT = 1 << 16;
  private static final String ALLOCATION = "gc.alloc.rate.norm";

  private final CappedOutput printed = new CappedOutput();
  private final PrintStream console = new PrintStream(printed, true, StandardCharsets.UTF_8);
  private final OutputFormat format =
      OutputFormatFactory.createFormatInstance(console, VerboseMode.NORMAL);
  private final List<IterationResult> iterations = new ArrayList<>();
  private final Options options;
  private final Meters meters;
  private final BenchmarkListEntry entry;
  private final BenchmarkParams params;
  private final Object handler;
  private final Method runIteration;
  private final Runner runner;
  private boolean started;

  /** Keeps the start of what a benchmark prints. */
  private static final class CappedOutput extends ByteArrayOutputStream {
    @Override
    public synchronized void write(byte[] bytes, int from, int length) {
      super.write(bytes, from, count < MOST_OUTPUT ? length : 0);
    }

    @Override
    public synchronized void write(int one) {
      if (count < MOST_OUTPUT) {
        super.write(one);
      }
    }
  }

  /** The values are the name of a parameter, its value, the next name, and so on. */
  Trial(Options options, String benchmark, List<String> values, Meters meters)
      throws ReflectiveOperationException {
    this.options = options;
    this.meters = meters;
    WorkloadParams workload = new WorkloadParams();
    for (int i = 0; i < values.size(); i += 2) {
      workload.put(values.get(i), values.get(i + 1), 0);
    }
    BenchmarkListEntry listed =
        BenchmarkList.defaultList().getAll(format, List.of()).stream()
            .filter(each -> each.getUsername().equals(benchmark))
            .findFirst()
            .orElseThrow();
    Mode mode = options.getBenchModes().stream().findFirst().orElse(listed.getMode());
    entry = listed.cloneWith(mode == Mode.All ? Mode.AverageTime : mode).cloneWith(workload);
    runner = new Runner(options, format);
    params = params(options);
    Class<?> type = Class.forName("org.openjdk.jmh.runner.BenchmarkHandler");
    Constructor<?> constructor =
        type.getDeclaredConstructor(OutputFormat.class, Options.class, BenchmarkParams.class);
    constructor.setAccessible(true);
    handler = constructor.newInstance(format, options, params);
    runIteration = method(type, "runIteration");
  }

  /** JMH keeps states of benchmark or group scope in static fields of the generated class. */
  boolean sharesStateWith(Trial other) throws ClassNotFoundException {
    String target = entry.generatedTarget();
    Class<?> generated = Class.forName(target.substring(0, target.lastIndexOf('.')));
    return entry.getUsername().equals(other.entry.getUsername())
        && Arrays.stream(generated.getDeclaredFields())
            .anyMatch(field -> Modifier.isStatic(field.getModifiers()));
  }

  /** The system's id of the one thread that runs the case; 0 for several, or where unknown. */
  String worker() throws ReflectiveOperationException, InterruptedException, ExecutionException {
    if (params.getThreads() > 1 || System.getProperty("jmh.executor") != null) {
      return "0";
    }
    Field executor = handler.getClass().getDeclaredField("executor");
    executor.setAccessible(true);
    return ((ExecutorService) executor.get(handler))
        .submit(
            () -> {
              meters.ignore(Thread.currentThread());
              Path self = Path.of("/proc/thread-self");
              return Files.exists(self) ? Files.readSymbolicLink(self).toFile().getName() : "0";
            })
        .get();
  }

  /**
   * Runs an untimed lead-in and then a turn, and answers with seconds per operation, operations,
   * bytes allocated and collections.
   *
   * @param planned the measured turns in all, by which profilers know the last; 0 in the warm-up
   */
  String turn(long leadInNanos, long nanos, int planned, boolean recordAllocation)
      throws ReflectiveOperationException {
    if (planned > 0) {
      runner.runSystemGC();
    }
    if (leadInNanos > 0 && params.getMode() != Mode.SingleShotTime) {
      iterate(leadInNanos, 0, false);
    }
    long bytes = -meters.allocated();
    long collections = -meters.collections();
    IterationResult result = iterate(nanos, planned, false);
    bytes = Math.max(0, bytes + meters.allocated());
    collections += meters.collections();
    iterations.add(result);
    long operations = Math.max(1, result.getMetadata().getAllOps());
    if (recordAllocation
        && result.getRawSecondaryResults().keys().stream().noneMatch(k -> k.endsWith(ALLOCATION))) {
      result.addResult(
          new ScalarResult(ALLOCATION, (double) bytes / operations, "B/op", AggregationPolicy.AVG));
    }
    double unit = params.getTimeUnit().toNanos(1) / 1e9;
    double score = result.getPrimaryResult().getScore();
    double seconds = params.getMode() == Mode.Throughput ? unit / score : unit * score;
    return seconds + " " + operations + " " + bytes + " " + collections;
  }

  /** Tears the case down, and writes the turns that count as JMH would: in JSON and as its log. */
  void finish(List<Integer> counted, Path json, Path log)
      throws ReflectiveOperationException, IOException {
    iterate(1_000_000, 0, true);
    if (counted.isEmpty()) {
      return;
    }
    List<IterationResult> warmUps = iterations.subList(0, counted.get(0));
    List<IterationResult> measured = counted.stream().map(iterations::get).toList();
    BenchmarkParams ran =
        params(
            new OptionsBuilder()
                .parent(options)
                .threads(params.getThreads())
                .warmupIterations(warmUps.size())
                .warmupTime(iterations.get(Math.max(0, warmUps.size() - 1)).getParams().getTime())
                .measurementIterations(measured.size())
                .measurementTime(measured.get(0).getParams().getTime())
                .build());
    BenchmarkResult result = new BenchmarkResult(ran, measured);
    List<RunResult> whole = List.of(new RunResult(ran, List.of(result)));
    Locale own = Locale.getDefault();
    Locale.setDefault(Locale.ROOT);
    try (PrintStream data = new PrintStream(json.toFile(), StandardCharsets.UTF_8);
        PrintStream text = new PrintStream(log.toFile(), StandardCharsets.UTF_8)) {
      ResultFormatFactory.getInstance(ResultFormatType.JSON, data).writeOut(whole);
      OutputFormat out = OutputFormatFactory.createFormatInstance(text, VerboseMode.NORMAL);
      out.startBenchmark(ran);
      out.println("\n# Fork: 1 of 1");
      printed.toString(StandardCharsets.UTF_8).lines().forEach(out::println);
      print(out, ran, ran.getWarmup(), warmUps);
      print(out, ran, ran.getMeasurement(), measured);
      out.endBenchmark(result);
      ResultFormatFactory.getInstance(ResultFormatType.TEXT, text).writeOut(whole);
      text.println();
    } finally {
      Locale.setDefault(own);
    }
  }

  private static void print(
      OutputFormat out, BenchmarkParams ran, IterationParams kind, List<IterationResult> results) {
    for (int i = 1; i <= results.size(); i++) {
      out.iteration(ran, kind, i);
      out.iterationResult(ran, kind, i, results.get(i - 1));
    }
  }

  private IterationResult iterate(long nanos, int planned, boolean last)
      throws ReflectiveOperationException {
    System.setOut(console);
    System.setErr(console);
    IterationParams iteration =
        new IterationParams(
            planned > 0 ? IterationType.MEASUREMENT : IterationType.WARMUP,
            Math.max(1, planned),
            params.getMode() == Mode.SingleShotTime
                ? TimeValue.NONE
                : nanos % 1_000_000 == 0
                    ? TimeValue.milliseconds(nanos / 1_000_000)
                    : new TimeValue(nanos, TimeUnit.NANOSECONDS),
            (planned > 0 ? params.getMeasurement() : params.getWarmup()).getBatchSize());
    boolean first = !started;
    started = true;
    // Older versions of JMH do not tell the handler which iteration is the first.
    return (IterationResult)
        (runIteration.getParameterCount() == 3
            ? runIteration.invoke(handler, params, iteration, last)
            : runIteration.invoke(handler, params, iteration, first, last));
  }

  /** Lets JMH weigh options against annotations and defaults. */
  private BenchmarkParams params(Options given) throws ReflectiveOperationException {
    Method method = method(Runner.class, "newBenchmarkParams");
    Field action = method.getParameterTypes()[1].getField("WARMUP_MEASUREMENT");
    action.setAccessible(true);
    return (BenchmarkParams) method.invoke(new Runner(given, format), entry, action.get(null));
  }

  private static Method method(Class<?> type, String name) throws NoSuchMethodException {
    Method method =
        Arrays.stream(type.getDeclaredMethods())
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .orElseThrow(() -> new NoSuchMethodException("this version of JMH has no " + name));
    method.setAccessible(true);
    return method;
  }
}
