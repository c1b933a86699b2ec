package org.thirring.bench.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.input.thresholds.Recommendation;
import org.thirring.bench.input.thresholds.ThresholdEntry;
import org.thirring.bench.input.thresholds.Thresholds;
import org.thirring.bench.measure.Contender;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.question.threshold.ThresholdQuestion;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.core.linalg.Backends;

class SessionTest {
  private static final Settings DEFAULT = Settings.of(Plan.DEFAULT);

  @TempDir Path folder;

  private static Settings one(Geometry geometry, List<Double> densities, String... jmhArgs) {
    return new Settings(
        Plan.DEFAULT,
        List.of(geometry),
        densities,
        List.of("tuned"),
        List.of("update"),
        1,
        0,
        "",
        List.of(jmhArgs));
  }

  private static Settings one() {
    return one(Geometry.ring(64), List.of());
  }

  @Test
  void defaultPlanFindsEveryThresholdWithinItsBudget() {
    Simulated machine = new Simulated(1);
    Thresholds findings = machine.run(DEFAULT, 190, folder);
    assertThat(findings.entries())
        .extracting(ThresholdEntry::label)
        .contains(
            "ring 64, ejml, update",
            "ring 256, ojalgo, update",
            "ring 256, tuned, delayed",
            "16x16, tuned, update",
            "8x8x8, tuned, delayed");
    assertThat(findings.entries())
        .allSatisfy(
            entry -> {
              assertThat(entry.crossover()).isCloseTo(0.37, within(0.025));
              assertThat(entry.band()).isBetween(2.0 / entry.sites() - 1e-4, 0.2);
            });
    assertThat(machine.seconds).isBetween(175.0, 190.0);
    assertThat(findings.recommendation("ring", 64).orElseThrow().strategy()).isEqualTo("segment");
    assertThat(findings.recommendation("8x8x8", 512).orElseThrow().text())
        .startsWith("8x8x8: use strategy switching, backend tuned, workload ");
    assertThat(machine.console.toString()).contains("left");
  }

  @Test
  void aSlowMachineGetsFewerForksInTheSameTime() {
    Simulated fast = new Simulated(1);
    Simulated slow = new Simulated(1);
    slow.slowness = 1.3;
    fast.run(DEFAULT, 190, folder);
    slow.run(DEFAULT, 190, folder);
    assertThat(slow.seconds).isLessThanOrEqualTo(191);
    assertThat(slow.forks.size()).isLessThan(fast.forks.size());
  }

  @Test
  void intervalsHoldAlthoughTheSearchChoosesItsPoints() {
    int covered = 0;
    for (int seed = 0; seed < 100; seed++) {
      Simulated machine = new Simulated(seed);
      machine.crossing = 0.2 + 0.004 * seed;
      ThresholdEntry entry = machine.run(one(), 35, folder).entries().get(0);
      covered += entry.low() <= machine.crossing && machine.crossing <= entry.high() ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(89);
  }

  @Test
  void theStrategiesTakeTurnsToLead() {
    Simulated machine = new Simulated(1);
    machine.run(one(), 0, folder);
    assertThat(machine.forks.subList(0, 4))
        .extracting(fork -> fork.job().param("strategy") + " " + fork.job().param("density"))
        .containsExactly("propagator 0.1", "free-site 0.1", "free-site 0.3", "propagator 0.3");
  }

  @Test
  void namesTheWinnerWhereTheCurvesDoNotCross() {
    Simulated machine = new Simulated(1);
    machine.crossing = 0.005;
    ThresholdEntry entry = machine.run(one(), 100, folder).entries().get(0);
    assertThat(Arrays.asList(entry.crossover(), entry.low(), entry.high())).containsOnlyNulls();
    assertThat(entry.winner()).isEqualTo("free-site");
    assertThat(entry.note()).contains("0.025 to 0.9");
    assertThat(entry.threshold().crossover()).isZero();
  }

  @Test
  void findsACrossingBeyondTheGrid() {
    Simulated machine = new Simulated(1);
    machine.crossing = 0.06;
    assertThat(machine.run(one(), 100, folder).entries().get(0).crossover())
        .isCloseTo(0.06, within(0.01));
  }

  @Test
  void resumesFromAnyForkAsIfNothingHadHappened() {
    Simulated whole = new Simulated(1);
    whole.run(one(), 0, folder);
    for (int stop = 1; stop < whole.locksteps; stop++) {
      Simulated machine = new Simulated(1);
      machine.stopAfter = stop;
      assertThatThrownBy(() -> machine.run(one(), 0, folder)).hasMessage("stopped");
      machine.stopAfter = Integer.MAX_VALUE;
      machine.run(one(), 0, folder);
      assertThat(machine.forks).isEqualTo(whole.forks);
    }
  }

  @Test
  void keepsToTheUsersDensitiesAndForks() {
    Simulated machine = new Simulated(1);
    Thresholds findings =
        machine.run(one(Geometry.ring(64), List.of(0.2, 0.6), "-f", "2"), 0, folder);
    assertThat(machine.forks)
        .extracting(fork -> fork.job().param("density"))
        .containsOnly("0.2", "0.6");
    assertThat(findings.entries().get(0).forks()).isEqualTo(2);
  }

  @Test
  void leavesOutDensitiesThatCannotBeReached() {
    Simulated machine = new Simulated(1);
    machine.reachable = job -> Double.parseDouble(job.param("density")) < 0.6;
    assertThat(machine.run(one(), 30, folder).entries().get(0).crossover())
        .isCloseTo(0.37, within(0.025));
  }

  @Test
  void aSingularMatrixHasOnlyFreeSites() {
    Simulated machine = new Simulated(1);
    Thresholds findings =
        machine.run(one(new Geometry("matrix:ab", 40, true), List.of()), 100, folder);
    assertThat(machine.forks)
        .extracting(fork -> fork.job().param("strategy"))
        .containsOnly("free-site");
    assertThat(findings.entries().get(0).note()).contains("singular");
    assertThat(findings.recommendation("matrix:ab", 40).orElseThrow().strategy())
        .isEqualTo("free-site");
  }

  @Test
  void aForkThatNeverSettledIsRepeatedLeftOutAndReported() {
    Simulated machine = new Simulated(1);
    machine.coldLocksteps = 2;
    ThresholdEntry entry = machine.run(one(), 0, folder).entries().get(0);
    assertThat(entry.forks()).isEqualTo(3);
    assertThat(entry.switchSeconds()).isLessThan(200e-6);
    assertThat(machine.files.summary()).contains("never came to rest", "Other forks");

    Simulated hopeless = new Simulated(1);
    hopeless.coldLocksteps = Integer.MAX_VALUE;
    assertThat(hopeless.run(one(), 100, folder).entries()).isEmpty();
    assertThat(hopeless.files.summary()).contains("have no result");
  }

  @Test
  void ratiosBetweenBackendsDoNotSeeTheMachineChangeSpeed() {
    Simulated machine = new Simulated(1);
    machine.run(DEFAULT, 190, folder);
    assertThat(machine.key("backendRatios"))
        .hasSize(2 * (Backends.names().size() - 1))
        .allSatisfy(found -> assertThat(found.path("ratio").asDouble()).isCloseTo(3, within(0.2)));
  }

  @Test
  void backendsGetAJvmEachAndCasesAreSplitOnlyForMemory() {
    List<Unit> units = new ThresholdQuestion().units(DEFAULT);
    Heat heat =
        Heat.of(units, Unit::cases).stream()
            .filter(each -> each.name().endsWith("size 256"))
            .findFirst()
            .orElseThrow();
    Results none = new Results(DEFAULT, List.of());
    assertThat(heat.batches(heat.cases(), none, JmhArgs.NONE, List.of(), 1e12))
        .singleElement(InstanceOfAssertFactories.list(Contender.class))
        .hasSize(Backends.names().size() + 1)
        .allMatch(
            jvm -> jvm.cases().stream().map(job -> job.param("backend")).distinct().count() == 1);
    List<List<Contender>> tight = heat.batches(heat.cases(), none, JmhArgs.NONE, List.of(), 5e8);
    assertThat(tight).hasSizeGreaterThan(1);
    assertThat(tight.stream().flatMap(List::stream).flatMap(jvm -> jvm.cases().stream()))
        .containsExactlyInAnyOrderElementsOf(heat.cases());
  }

  @Test
  void consoleAndPageOpenWithTheRecommendations() throws IOException {
    Simulated machine = new Simulated(1);
    Recommendation advice =
        machine.run(DEFAULT, 190, folder).recommendation("16x16", 256).orElseThrow();
    machine.files.writeTo(folder);
    assertThat(machine.files.summary()).startsWith(advice.text());
    assertThat(Files.readString(folder.resolve("report.html")))
        .containsSubsequence(
            advice.benefit(),
            "new Threshold(" + advice.parts().get("threshold"),
            "Who wins where",
            "Scaling of a step");
    assertThat(Thresholds.read(folder).warnings()).isEmpty();
  }

  @Test
  void theReadmeShowsThePagesOwnExample() throws IOException {
    Recommendation advice =
        new Simulated(1).run(DEFAULT, 0, folder).recommendation("16x16", 256).orElseThrow();
    UnaryOperator<String> form = text -> text.replaceAll("0\\.[0-9]{3}\\b|UPDATE|DELAYED", "?");
    assertThat(form.apply(Files.readString(Path.of("../README.md"))))
        .contains(form.apply(advice.java(1, 0)));
  }
}
