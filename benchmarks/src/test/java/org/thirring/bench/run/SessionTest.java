package org.thirring.bench.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.reports.results.Environment;

class SessionTest {
  private static final Settings DEFAULT = Settings.of(Plan.DEFAULT);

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
    Findings findings = machine.run(DEFAULT, 190);
    assertThat(findings.entries())
        .extracting(ThresholdEntry::label)
        .contains("ring 64, ejml, update", "ring 256, ojalgo, update", "ring 256, tuned, delayed");
    assertThat(findings.entries())
        .allSatisfy(
            entry -> {
              assertThat(entry.crossover()).isCloseTo(0.37, within(0.025));
              assertThat(entry.band()).isBetween(2.0 / entry.sites() - 1e-4, 0.2);
            });
    assertThat(machine.seconds).isBetween(180.0, 190.0);
    assertThat(findings.conclusions())
        .anyMatch(line -> line.contains("ring 64: tuned"))
        .anyMatch(line -> line.contains("use segment"));
    assertThat(machine.console.toString()).contains("left");
  }

  @Test
  void aSlowMachineGetsFewerForksInTheSameTime() {
    Simulated fast = new Simulated(1);
    Simulated slow = new Simulated(1);
    slow.slowness = 1.3;
    fast.run(DEFAULT, 190);
    slow.run(DEFAULT, 190);
    assertThat(slow.seconds).isLessThanOrEqualTo(191);
    assertThat(slow.forks.size()).isLessThan(fast.forks.size());
  }

  @Test
  void intervalsHoldAlthoughTheSearchChoosesItsPoints() {
    int covered = 0;
    for (int seed = 0; seed < 100; seed++) {
      Simulated machine = new Simulated(seed);
      machine.crossing = 0.2 + 0.004 * seed;
      ThresholdEntry entry = machine.run(one(), 35).entries().get(0);
      covered += entry.low() <= machine.crossing && machine.crossing <= entry.high() ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(89);
  }

  @Test
  void theStrategiesTakeTurnsToLead() {
    Simulated machine = new Simulated(1);
    machine.run(one(), 0);
    assertThat(machine.forks.subList(0, 4))
        .extracting(fork -> fork.job().param("strategy") + " " + fork.job().param("density"))
        .containsExactly("propagator 0.1", "free-site 0.1", "free-site 0.3", "propagator 0.3");
  }

  @Test
  void namesTheWinnerWhereTheCurvesDoNotCross() {
    Simulated machine = new Simulated(1);
    machine.crossing = 0.005;
    ThresholdEntry entry = machine.run(one(), 100).entries().get(0);
    assertThat(Arrays.asList(entry.crossover(), entry.low(), entry.high())).containsOnlyNulls();
    assertThat(entry.winner()).isEqualTo("free-site");
    assertThat(entry.note()).contains("0.025 to 0.9");
    assertThat(entry.threshold().crossover()).isZero();
  }

  @Test
  void findsACrossingBeyondTheGrid() {
    Simulated machine = new Simulated(1);
    machine.crossing = 0.06;
    assertThat(machine.run(one(), 100).entries().get(0).crossover()).isCloseTo(0.06, within(0.01));
  }

  @Test
  void resumesFromAnyForkAsIfNothingHadHappened() {
    Simulated whole = new Simulated(1);
    whole.run(one(), 0);
    for (int stop = 1; stop < whole.jvms; stop++) {
      Simulated machine = new Simulated(1);
      machine.stopAfter = stop;
      assertThatThrownBy(() -> machine.run(one(), 0)).hasMessage("stopped");
      machine.stopAfter = Integer.MAX_VALUE;
      machine.run(one(), 0);
      assertThat(machine.forks).isEqualTo(whole.forks);
    }
  }

  @Test
  void keepsToTheUsersDensitiesAndForks() {
    Simulated machine = new Simulated(1);
    Findings findings = machine.run(one(Geometry.ring(64), List.of(0.2, 0.6), "-f", "2"), 0);
    assertThat(machine.forks)
        .extracting(fork -> fork.job().param("density"))
        .containsOnly("0.2", "0.6");
    assertThat(findings.entries().get(0).forks()).isEqualTo(2);
  }

  @Test
  void leavesOutDensitiesThatCannotBeReached() {
    Simulated machine = new Simulated(1);
    machine.reachable = job -> Double.parseDouble(job.param("density")) < 0.6;
    assertThat(machine.run(one(), 30).entries().get(0).crossover()).isCloseTo(0.37, within(0.025));
  }

  @Test
  void aSingularMatrixHasOnlyFreeSites() {
    Simulated machine = new Simulated(1);
    Findings findings = machine.run(one(new Geometry("matrix:ab", 40, true), List.of()), 100);
    assertThat(machine.forks)
        .extracting(fork -> fork.job().param("strategy"))
        .containsOnly("free-site");
    assertThat(findings.entries().get(0).note()).contains("singular");
    assertThat(findings.conclusions()).anyMatch(line -> line.contains("only on the ring"));
  }

  @Test
  void aSwitchTimedBeforeItWasCompiledIsTimedAgain() {
    Simulated machine = new Simulated(1);
    machine.coldSwitches = 2;
    assertThat(machine.run(one(), 60).entries().get(0).switchSeconds())
        .isCloseTo(50e-6, within(5e-6));
  }

  @Test
  void anotherBenchmarkWithTheSameParametersIsNoPartOfTheSearch() {
    Simulated machine = new Simulated(1);
    List<Case> chosen = machine.run(one(), 60).adaptiveCases();
    Fork step = machine.forks.get(0);
    Map<String, String> params = new HashMap<>(step.job().params());
    params.remove("density");
    machine.forks.add(new Fork(new Case("a.ChainBenchmark.step", params), step.entry()));
    assertThat(new Findings(new Results(one(), machine.forks)).adaptiveCases())
        .isNotEmpty()
        .isEqualTo(chosen);
  }

  @Test
  void theBandGrowsWithTheCubeRootOfTheSwitchCost() {
    double band = Hysteresis.band(1000, 1e-3, 1e-5);
    assertThat(band).isCloseTo(Math.cbrt(6 * 100 * 0.4 * 4e-6), within(1e-12));
    assertThat(Hysteresis.band(1000, 8e-3, 1e-5)).isCloseTo(2 * band, within(1e-12));
    assertThat(Hysteresis.band(1000, 1e-12, 1e-5)).isEqualTo(0.002);
  }

  @Test
  void theReportOpensWithTheAnswerAndItsJava(@TempDir Path folder) throws IOException {
    Simulated machine = new Simulated(1);
    Findings findings = machine.run(DEFAULT, 190);
    Manifest manifest =
        new Manifest(1, "now", DEFAULT, Environment.current(), "1/1", List.of(), List.of(), true);
    new RunFiles(manifest, machine.forks).writeTo(folder);
    assertThat(Files.readString(folder.resolve("report.html")))
        .containsSubsequence(
            "switch from occupied to free sites",
            "new Threshold(",
            "Backend ranking",
            "Scaling of a step");
    assertThat(Thresholds.read(folder).entries()).isEqualTo(findings.entries());
    assertThat(Thresholds.read(folder).machineWarning()).isEmpty();
  }
}
