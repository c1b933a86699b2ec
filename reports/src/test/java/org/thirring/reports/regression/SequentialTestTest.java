package org.thirring.reports.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thirring.reports.regression.Samples.result;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.thirring.reports.results.BenchmarkResult;

class SequentialTestTest {
  private static final int RUNS = Integer.getInteger("thirring.suites", 300);
  private static final List<Integer> SUITE = IntStream.range(0, 10).boxed().toList();

  private final Random random = new Random(2);

  /** Normal noise; benchmark 0 is slower on the new side by a factor. */
  private final class Machine implements SequentialTest.Forks<Integer> {
    private final IntFunction<Double> scatter;
    private final double factor;
    private final List<Boolean> sides = new ArrayList<>();
    private int budget = Integer.MAX_VALUE;

    /** The cost of a busy neighbour, who comes or goes before a quarter of the forks. */
    private double neighbour = 1;

    private boolean busy;

    Machine(IntFunction<Double> scatter, double factor) {
      this.scatter = scatter;
      this.factor = factor;
    }

    @Override
    public BenchmarkResult run(Integer benchmark, boolean base) {
      sides.add(base);
      double time = Math.exp(scatter.apply(benchmark) * random.nextGaussian());
      if (neighbour > 1) {
        busy ^= random.nextInt(4) == 0;
        time *= busy ? neighbour : 1;
      }
      return result("B.m" + benchmark, new double[] {base || benchmark > 0 ? time : factor * time});
    }

    @Override
    public boolean hasTimeFor(Integer benchmark) {
      return sides.size() < budget;
    }

    Map<Integer, Finding> gate() {
      return new SequentialTest<>(this, Policy.DEFAULT, random).run(SUITE, 4);
    }
  }

  @Test
  void repeatedLooksKeepTheFalseAlarmRateAndCatchWhatNoiseHides() {
    double alarms = 0;
    double caught = 0;
    for (int run = 0; run < RUNS; run++) {
      // So much noise that the floor protects nothing: the worst case for false alarms.
      alarms += new Machine(b -> 0.2, 1).gate().values().stream().anyMatch(Finding::fails) ? 1 : 0;
      caught += new Machine(b -> 0.05, 1.1).gate().get(0).fails() ? 1 : 0;
    }
    System.out.println("false alarms " + alarms / RUNS + ", caught " + caught / RUNS);
    assertThat(alarms / RUNS).isLessThanOrEqualTo(0.03);
    assertThat(caught / RUNS).isGreaterThan(0.9);
  }

  @Test
  void pairsSeeThroughANeighbourThatCostsMoreThanTheSlowdown() {
    double alarms = 0;
    double caught = 0;
    for (int run = 0; run < RUNS; run++) {
      Machine machine = new Machine(b -> 0.025, 1.2);
      machine.neighbour = 1.35;
      Map<Integer, Finding> findings = machine.gate();
      caught += findings.remove(0).fails() ? 1 : 0;
      alarms += findings.values().stream().anyMatch(Finding::fails) ? 1 : 0;
    }
    System.out.println("with a neighbour: alarms " + alarms / RUNS + ", caught " + caught / RUNS);
    assertThat(alarms / RUNS).isLessThanOrEqualTo(0.03);
    assertThat(caught / RUNS).isGreaterThan(0.9);
  }

  @Test
  void onlyDoubtfulBenchmarksGetMoreForksAndTheSidesAlternateAtRandom() {
    Machine machine = new Machine(b -> b == 1 ? 0.5 : 0.002, 1.2);
    Map<Integer, Finding> findings = machine.gate();
    assertThat(findings.get(0).verdict()).isEqualTo(Verdict.REGRESSION);
    assertThat(findings.get(2).verdict()).isEqualTo(Verdict.UNCHANGED);
    findings.forEach((b, finding) -> assertThat(finding.base().forks() > 4).isEqualTo(b == 1));
    Set<List<Boolean>> pairs = new HashSet<>();
    for (int i = 0; i < machine.sides.size(); i += 2) {
      pairs.add(machine.sides.subList(i, i + 2));
    }
    assertThat(pairs).containsExactlyInAnyOrder(List.of(true, false), List.of(false, true));
  }

  @Test
  void scarceTimeGoesToTheBenchmarkThatLooksWorse() {
    int caught = 0;
    for (int run = 0; run < 100; run++) {
      Machine machine = new Machine(b -> 0.07, 1.2);
      machine.budget = 160;
      caught += machine.gate().get(0).fails() ? 1 : 0;
    }
    // Spread evenly, this budget would give only eight forks a side.
    assertThat(caught).isGreaterThan(75);
  }

  @Test
  void leavesOutWhatTimeDidNotAllowTwoForks() {
    Machine machine = new Machine(b -> 0.01, 1);
    machine.budget = 26;
    assertThat(machine.gate()).hasSize(3);
  }
}
