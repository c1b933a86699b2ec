package org.thirring.bench.question.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.input.thresholds.SparseThreshold;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.core.model.Staggered;
import org.thirring.reports.io.Json;
import org.thirring.reports.statistics.Interval;

class SparseQuestionTest {
  private static final Staggered LATTICE = Staggered.parse("40x40", 1, 0);
  private static final SampleRace DUEL = new SampleRace(LATTICE, "tuned", false);
  private static final Settings SETTINGS =
      new Settings(
          Plan.SMOKE,
          List.of(new Geometry("40x40", 1600, false)),
          List.of(),
          List.of(),
          List.of(),
          1,
          0,
          "",
          List.of());

  /** A sample takes 1 ms by dissection, and by the propagator a function of the density. */
  private static Results measured(DoubleUnaryOperator millis) {
    List<Fork> forks = new ArrayList<>();
    for (Case job : DUEL.cases()) {
      Decorrelation chain = Decorrelation.of(job);
      boolean sweeps = SampleCost.isDissection(job);
      for (int lockstep = 1; lockstep <= 3; lockstep++) {
        double sample = sweeps ? 1 + 0.01 * (lockstep - 2) : millis.applyAsDouble(chain.density());
        double score = lockstep * 1e6 * sample / chain.operations();
        ObjectNode entry = Json.mapper().createObjectNode();
        entry.put("benchmark", job.benchmark()).put("mode", "avgt");
        ObjectNode metric = entry.putObject("primaryMetric").put("scoreUnit", "ns/op");
        metric.put("score", score).putArray("rawData").addArray().add(score);
        forks.add(new Fork(job, entry).inLockstep(lockstep));
      }
    }
    return new Results(SETTINGS, forks);
  }

  @Test
  void theCrossingIsThatOfTheTimesPerSample() {
    Results results = measured(density -> Math.pow(density / 0.08, 3));
    SparseThreshold entry = SparseQuestion.entries(results).get(0);
    assertThat(entry.crossover()).isCloseTo(0.08, withinPercentage(0.1));
    assertThat(entry.low()).isBetween(0.07, 0.079);
    assertThat(entry.high()).isBetween(0.081, 0.09);
    assertThat(entry.winner()).isNull();
    assertThat(SparseQuestion.recommendations(results).get(0).text())
        .contains("strategy dissection", "propagator below density 0.08");
    assertThat(SparseQuestion.recommendations(results))
        .singleElement()
        .satisfies(advice -> assertThat(advice.java(1, 0)).contains("DISSECTION", "tuned"));
  }

  @Test
  void dissectionPaysFromTheCrossingOrTheSmallestSize() {
    assertThat(SampleRace.paysFrom(List.of(rung(64, 0.5), rung(256, 2))))
        .isCloseTo(128, withinPercentage(0.1));
    assertThat(SampleRace.paysFrom(List.of(rung(64, 2), rung(256, 3)))).isEqualTo(64);
    assertThat(SampleRace.paysFrom(List.of(rung(64, 0.2), rung(256, 0.5)))).isNull();
  }

  private static SampleRace.Rung rung(int sites, double gain) {
    return new SampleRace.Rung(sites, new Interval(gain, gain, gain));
  }

  @Test
  void curvesThatDoNotCrossHaveAWinner() {
    SparseThreshold entry = SparseQuestion.entries(measured(density -> 0.5)).get(0);
    assertThat(entry.crossover()).isNull();
    assertThat(entry.winner()).isEqualTo("propagator");
  }

  /** Few bonds come and go independently, each at a rate of 0.4/j a step: 2 τ_int is about 5j. */
  @Test
  void aSmallLatticeTellsTheAutocorrelationOfALargeOne() {
    Decorrelation chain = Decorrelation.of(DUEL.job("propagator", DUEL.couplings().get(0)));
    double bonds = chain.density() * LATTICE.sites() / 2;
    assertThat(chain.operations() / bonds).isBetween(3.5, 7.0);
  }
}
