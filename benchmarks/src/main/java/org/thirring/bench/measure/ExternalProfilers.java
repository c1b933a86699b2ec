package org.thirring.bench.measure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.ExternalProfiler;
import org.openjdk.jmh.profile.ProfilerFactory;
import org.openjdk.jmh.results.AverageTimeResult;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.BenchmarkResultMetaData;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.IterationResultMetaData;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ResultRole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.WorkloadParams;
import org.openjdk.jmh.runner.options.TimeValue;
import org.thirring.reports.io.Json;

/** Serves those of JMH's profilers that watch a whole JVM from outside, such as perfnorm. */
final class ExternalProfilers {
  private final Contender contender;
  private final List<ExternalProfiler> profilers;
  private final BenchmarkParams params;
  private final long started = System.currentTimeMillis();
  private long measuring;
  private long done;

  ExternalProfilers(Contender contender, Pace pace) {
    this.contender = contender;
    profilers = ProfilerFactory.getSupportedExternal(contender.jmhArgs().options().getProfilers());
    Case job = contender.project().completed(contender.cases().get(0));
    WorkloadParams workload = new WorkloadParams();
    job.params().forEach((name, value) -> workload.put(name, value, 0));
    WarmUp warmUp = pace.warmUp();
    params =
        new BenchmarkParams(
            job.benchmark(),
            contender.project().entries(job.benchmark()).get(0).generatedTarget(),
            true,
            1,
            new int[] {1},
            List.of(),
            1,
            0,
            iterations(IterationType.WARMUP, warmUp.turns(), warmUp.turnMillis()),
            iterations(IterationType.MEASUREMENT, pace.rounds(), pace.turnMillis()),
            Mode.AverageTime,
            workload,
            TimeUnit.NANOSECONDS,
            1,
            contender.jvm(),
            contender.jvmArgs(),
            "",
            "",
            "",
            "",
            TimeValue.seconds(pace.patience().toSeconds()));
  }

  private static IterationParams iterations(IterationType type, int count, double millis) {
    return new IterationParams(type, count, TimeValue.milliseconds((long) Math.ceil(millis)), 1);
  }

  /** The command that starts the fork, up to the class path. */
  List<String> invocation() {
    List<String> command = new ArrayList<>();
    profilers.forEach(profiler -> command.addAll(profiler.addJVMInvokeOptions(params)));
    command.add(contender.jvm());
    command.addAll(contender.jvmArgs());
    profilers.forEach(profiler -> command.addAll(profiler.addJVMOptions(params)));
    profilers.forEach(profiler -> profiler.beforeTrial(params));
    return command;
  }

  void measuring() {
    measuring = measuring == 0 ? System.currentTimeMillis() : measuring;
  }

  void done() {
    done = System.currentTimeMillis();
  }

  /** Adds their metrics to the entry of a fork that has ended, and returns their text. */
  String addResults(ObjectNode entry, Link link, List<Turn> warmUps, List<Turn> turns) {
    if (profilers.isEmpty()) {
      return "";
    }
    long operations = operations(turns);
    IterationResult all =
        new IterationResult(
            params, params.getMeasurement(), new IterationResultMetaData(operations, operations));
    long nanos = Math.round(1e9 * Turn.pooled(turns) * operations);
    all.addResult(
        new AverageTimeResult(ResultRole.PRIMARY, "", operations, nanos, TimeUnit.NANOSECONDS));
    BenchmarkResultMetaData times =
        new BenchmarkResultMetaData(started, measuring, done, operations(warmUps), operations);
    times.adjustStart(started);
    BenchmarkResult result = new BenchmarkResult(params, List.of(all), times);
    StringBuilder text = new StringBuilder();
    for (ExternalProfiler profiler : profilers) {
      for (Result<?> found :
          profiler.afterTrial(
              result, link.pid(), link.file("out").toFile(), link.file("err").toFile())) {
        result.addBenchmarkResult(found);
        text.append(
                "Secondary result \"" + params.getBenchmark() + ":" + found.getLabel() + "\":\n")
            .append(found.extendedInfo())
            .append('\n');
      }
    }
    entry.withObjectProperty("secondaryMetrics").setAll((ObjectNode) secondaryMetrics(result));
    return text.toString();
  }

  private static long operations(List<Turn> turns) {
    return turns.stream().mapToLong(Turn::operations).sum();
  }

  private JsonNode secondaryMetrics(BenchmarkResult result) {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    ResultFormatFactory.getInstance(
            ResultFormatType.JSON, new PrintStream(json, true, StandardCharsets.UTF_8))
        .writeOut(List.of(new RunResult(params, List.of(result))));
    try {
      return Json.mapper().readTree(json.toByteArray()).path(0).path("secondaryMetrics");
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
