package org.thirring.bench.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.thirring.bench.harness.Harness;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.harness.SwitchBenchmark;
import org.thirring.bench.harness.tape.TapeSpec;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Contender;
import org.thirring.bench.measure.Engine;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.measure.Pace;
import org.thirring.bench.measure.Project;
import org.thirring.bench.question.plan.ForkJvm;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.core.RoundOffException;
import org.thirring.reports.results.ResultKey;

class PlannerTest {
  @Test
  void smokeTouchesEveryBenchmarkClass() {
    UnaryOperator<String> type = name -> name.substring(0, name.lastIndexOf('.'));
    Set<String> touched = new HashSet<>(Set.of(SwitchBenchmark.class.getName()));
    Planner.units(Settings.of(Plan.SMOKE))
        .forEach(unit -> unit.cases().forEach(job -> touched.add(type.apply(job.benchmark()))));
    assertThat(touched).containsAll(Project.own().benchmarks().stream().map(type).toList());
  }

  @ParameterizedTest
  @EnumSource
  void everyPlannedCaseExistsAndUnitsHaveTheirOwnNames(Plan plan) {
    List<Unit> units = Planner.units(Settings.of(plan));
    assertThat(units).extracting(Unit::id).doesNotHaveDuplicates();
    assertThat(units.stream().flatMap(unit -> unit.cases().stream()))
        .allMatch(
            job ->
                Project.own().params(job.benchmark()).keySet().containsAll(job.params().keySet()));
  }

  @Test
  void everyBenchmarkCarriesItsFlags() {
    for (String benchmark : Project.own().benchmarks()) {
      assertThat(Project.own().entries(benchmark).get(0).getJvmArgsPrepend().get())
          .contains(Harness.VECTOR_API, Harness.CACHE_LINES);
    }
  }

  @Test
  void aMovedBenchmarkAnswersToItsFormerName() {
    String former = "org.thirring.bench.speed.BondBenchmark.bond";
    assertThat(Project.own().benchmarks())
        .contains(new ResultKey(former, Map.of(), "avgt", 1).benchmark());
    assertThat(Planner.units(Settings.of(Plan.SMOKE).including(former))).hasSize(1);
  }

  @Test
  void aWrongKernelFailsAsACheck(@TempDir Path folder) throws IOException {
    System.setProperty("jmh.ignoreLock", "true");
    new TapeSpec("ring", 64, 2, 0, 0.5).prepare(folder, 0);
    Files.move(
        folder.resolve("ring_64_2.0_0.0_0.5_0.tape"), folder.resolve("ring_64_1.0_0.0_0.5_0.tape"));
    Case step = Case.of(StepBenchmark.class, "step").with("strategy", "segment");
    List<Contender> fork =
        List.of(
            new Contender(Project.own(), List.of(step), JmhArgs.NONE, TapeSpec.flags(folder, 0)));
    try (Engine engine = Engine.open(text -> {})) {
      assertThatThrownBy(() -> ForkJvm.checked(() -> engine.measure(fork, Pace.of(1, 1))))
          .isInstanceOf(RoundOffException.class)
          .hasMessageContaining("wrong kernel");
    }
  }
}
