package org.thirring.bench.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.Statistics;
import org.thirring.bench.RunFailedException;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.harness.TapeSpec;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.JmhJson;
import org.thirring.core.RoundOffException;
import org.thirring.reports.io.Json;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.ResultFiles;

class LauncherTest {
  private static final Case STEP = Case.of(StepBenchmark.class, "step").with("strategy", "segment");

  @BeforeAll
  static void shareTheMachine() {
    System.setProperty("jmh.ignoreLock", "true");
  }

  @Test
  void pooledForksReadAsJmhWouldWriteThem(@TempDir Path folder) throws IOException {
    Launcher launcher = Launcher.of(List.of("-bm", "thrpt", "-tu", "us"));
    Timing timing = Timing.of(0, 2, 20).withAllocation();
    List<Fork> forks = List.of(launcher.run(STEP, timing), launcher.run(STEP, timing));
    Path file = Files.writeString(folder.resolve("jmh.json"), JmhJson.write(forks));
    BenchmarkResult result = ResultFiles.read(file).results().get(0);
    double[] scores = result.primary().forks().stream().flatMapToDouble(Arrays::stream).toArray();
    assertThat(scores).hasSize(4);
    Statistics jmh = new ListStatistics(scores);
    assertThat(result.primary().score()).isCloseTo(jmh.getMean(), within(1e-9));
    assertThat(result.primary().error()).isCloseTo(jmh.getMeanErrorAt(0.999), within(1e-9));
    assertThat(result.secondary()).containsKey("gc.alloc.rate.norm");
    assertThat(forks.get(0).seconds()).isCloseTo(2e-6 / (scores[0] + scores[1]), within(1e-15));
  }

  @Test
  void aSweepGivesEachCaseItsOwnIterations() {
    Case small =
        STEP.with("strategy", "propagator")
            .with("backend", "ejml")
            .with("sites", 128)
            .with("density", 0.02);
    List<Case> cases = List.of(small, small.with("density", 0.9));
    List<Fork> forks = Launcher.of(List.of()).run(cases, Timing.of(0, 3, 10).withAllocation(), 7);
    assertThat(forks)
        .extracting(fork -> fork.entry().at("/params/density").asText())
        .containsExactly("0.02", "0.9");
    assertThat(forks)
        .allMatch(
            fork -> fork.sweep() == 7 && fork.entry().at("/primaryMetric/rawData/0").size() == 3);
    assertThat(forks).allMatch(fork -> fork.secondary("gc.alloc.rate.norm") >= 0);
  }

  @Test
  void aSweepDealsIterationsOutInTurn() throws IOException {
    JsonNode whole =
        Json.mapper()
            .readTree(
                "{\"primaryMetric\": {\"scoreUnit\": \"s/op\", \"rawData\": [[1, 10, 3, 30]]}}");
    assertThat(Sweep.split(List.of(STEP, STEP.with("density", 0.1)), whole, 1))
        .extracting(Fork::seconds)
        .containsExactly(2.0, 20.0);
    assertThat(
            new Findings(new Results(Settings.of(Plan.CI), Sweep.split(List.of(STEP), whole, 1)))
                .stillWarming())
        .isFalse();
    JsonNode cold =
        Json.mapper()
            .readTree("{\"primaryMetric\": {\"scoreUnit\": \"s/op\", \"rawData\": [[9, 2, 1]]}}");
    assertThat(
            new Findings(new Results(Settings.of(Plan.CI), List.of(new Fork(STEP, cold))))
                .stillWarming())
        .isTrue();
  }

  @Test
  void aBenchmarkThatThrowsFails() {
    assertThatThrownBy(
            () -> Launcher.of(List.of()).run(STEP.with("strategy", "guess"), Timing.of(0, 1, 1)))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("StepBenchmark.step", "guess");
  }

  @Test
  void aWrongKernelFailsAsACheck(@TempDir Path folder) throws IOException {
    new TapeSpec("ring", 64, 2, 0, 0.5).prepare(folder);
    Files.move(
        folder.resolve("ring_64_2.0_0.0_0.5_v1.tape"),
        folder.resolve("ring_64_1.0_0.0_0.5_v1.tape"));
    Timing timing = Timing.of(0, 1, 1).withJvmArgs("-D" + TapeSpec.FOLDER + "=" + folder);
    assertThatThrownBy(() -> Launcher.of(List.of()).run(STEP, timing))
        .isInstanceOf(RoundOffException.class)
        .hasMessageContaining("wrong kernel");
  }

  @Test
  void smokeTouchesEveryBenchmarkClass() {
    UnaryOperator<String> type = name -> name.substring(0, name.lastIndexOf('.'));
    Set<String> touched = new HashSet<>(Set.of("org.thirring.bench.harness.SwitchBenchmark"));
    Planner.units(Settings.of(Plan.SMOKE))
        .forEach(unit -> unit.cases().forEach(job -> touched.add(type.apply(job.benchmark()))));
    assertThat(touched).containsAll(Catalog.benchmarks().stream().map(type).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"smoke", "default", "ci", "full"})
  void everyPlannedCaseExistsAndUnitsHaveTheirOwnNames(String plan) {
    List<Unit> units = Planner.units(Settings.of(Plan.named(plan)));
    assertThat(units).extracting(Unit::id).doesNotHaveDuplicates();
    assertThat(units.stream().flatMap(unit -> unit.cases().stream()))
        .allMatch(
            job -> Catalog.params(job.benchmark()).keySet().containsAll(job.params().keySet()));
  }
}
