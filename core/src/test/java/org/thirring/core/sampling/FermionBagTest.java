package org.thirring.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.ExactSolution;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.statistics.Estimate;

class FermionBagTest {
  private static final BagOptions SEGMENT = BagOptions.of(RatioOptions.of(Strategy.SEGMENT));

  /** Asserts a reliable result within 4.5 errors of the exact one, and returns the pulls. */
  static double[] assertAgrees(Model model, double coupling, SimulationResult result) {
    ExactSolution exact = ExactSolution.of(model, coupling);
    assertThat(result.reliable()).as("%s, U = %s: %s", model, coupling, result).isTrue();
    double[] pulls = {
      result.get("condensate").pull(exact.condensate()),
      result.get("bonds").pull(exact.bonds()),
      result.get("density").error() > 0 ? result.get("density").pull(exact.density()) : 0
    };
    for (double pull : pulls) {
      assertThat(pull)
          .as("%s, U = %s: %s, %s", model, coupling, result, exact)
          .isBetween(-4.5, 4.5);
    }
    return pulls;
  }

  @Test
  void pullsOverThePapersGridHaveUnitWidth() {
    List<Double> squares = new ArrayList<>();
    for (double mass : new double[] {0.1, 1, 3, 100}) {
      for (double coupling : new double[] {1.0 / 400, 1.0 / 12, 0.25, 10}) {
        for (int tenths = 0; tenths <= 20; tenths += 2) {
          Ring ring = new Ring(8, mass, tenths / 10.0);
          SimulationResult result = new FermionBag(ring, coupling, SEGMENT.withSteps(60_000)).run();
          DoubleStream.of(assertAgrees(ring, coupling, result))
              .filter(pull -> pull != 0)
              .forEach(pull -> squares.add(pull * pull));
        }
      }
    }
    assertThat(squares).hasSizeGreaterThan(500);
    assertThat(squares.stream().mapToDouble(x -> x).average().orElseThrow()).isBetween(0.7, 1.4);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "the barrier of 65 in ln W, 64, 1, 2, 10, 4000000, density, 0.02",
    "a rare empty phase, 32, 1, 1.8, 10, 2000000, condensate, 0.002",
    "a density of 1e-7, 64, 0.1, 0.6, 1, 2000000, density, 3e-8",
    "a bonded phase of 1e-37, 64, 1, 2.8, 3, 2000000, bonds, 1e-30",
    "strong coupling, 8, 1, 1, 14, 1000000, bonds, 0.004",
    "almost massless, 16, 1e-6, 0.5, 1, 1000000, condensate, 2e-7",
    "massless, 4, 0, 1, 1, 200000, density, 0.01",
    "negative mass and mu, 8, -1, -1, 1, 200000, condensate, 0.003",
    "two sites, 2, 1, 0.5, 1, 200000, bonds, 0.005",
    "a heavy long ring, 1024, 100, 2, 10, 1000000, bonds, 0.03",
    "phases too far apart to walk, 2048, 1, 0.5, 1, 4000000, condensate, 0.002",
    "bonds below the double range, 2048, 1, 3, 1, 400000, density, 1e-12"
  })
  void agreesWithTheExactSolution(
      String what,
      int sites,
      double mass,
      double mu,
      double coupling,
      long steps,
      String observable,
      double largestError) {
    Ring ring = new Ring(sites, mass, mu);
    SimulationResult result = new FermionBag(ring, coupling, SEGMENT.withSteps(steps)).run();
    assertAgrees(ring, coupling, result);
    assertThat(result.get(observable).error()).as(what).isPositive().isLessThan(largestError);
  }

  @Test
  void freeFermionsNeedNoSampling() {
    Ring ring = new Ring(8, 1, 1);
    for (Updates updates : Updates.values()) {
      SimulationResult result =
          new FermionBag(ring, 0, SEGMENT.withSteps(10_000).withUpdates(updates)).run();
      assertThat(result.reliable()).isTrue();
      assertThat(result.get("density").value()).isCloseTo(0.72091600908172393, within(1e-14));
      assertThat(result.get("bonds")).isEqualTo(Estimate.exact(0));
    }
  }

  @Test
  void aShortRunAtTheTransitionSaysSo() {
    SimulationResult result =
        new FermionBag(new Ring(512, 1, 2.0113), 10, SEGMENT.withSteps(400_000)).run();
    assertThat(result.reliable()).isFalse();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("weigh the empty lattice"));
    assertThat(result.get("density").error()).isGreaterThan(0.05);
  }

  @Test
  void localUpdatesWorkWithoutABarrierAndOwnUpToOne() {
    BagOptions local = SEGMENT.withUpdates(Updates.LOCAL).withSteps(1_000_000);
    Ring small = new Ring(8, 1, 1);
    assertAgrees(small, 10, new FermionBag(small, 10, local).run());

    SimulationResult stuck = new FermionBag(new Ring(64, 1, 2), 10, local).run();
    assertThat(stuck.reliable()).isFalse();
    assertThat(stuck.warnings()).anyMatch(w -> w.contains("an empty and a full lattice disagree"));
    assertThat(stuck.get("density").value()).isCloseTo(1, within(1e-12));
  }

  @Test
  void localUpdatesAllowForWhatTheyDidNotVisit() {
    BagOptions local = SEGMENT.withUpdates(Updates.LOCAL).withSteps(200_000);
    for (Ring ring : List.of(new Ring(8, 0.1, 2), new Ring(32, 1, 0.3))) {
      double coupling = ring.sites() == 8 ? 1.0 / 400 : 1;
      SimulationResult result = new FermionBag(ring, coupling, local).run();
      assertAgrees(ring, coupling, result);
      assertThat(result.get("density").error()).isGreaterThan(1e-6);
    }
    assertThat(new FermionBag(new Ring(16, 1e-5, 0), 1, local).run().warnings())
        .anyMatch(warning -> warning.contains("so small a mass"));
  }

  @Test
  void refusesBadSettingsAtOnce() {
    Ring ring = new Ring(8, 1, 1);
    assertThatThrownBy(() -> new FermionBag(ring, -1, SEGMENT))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("coupling");
    assertThatThrownBy(() -> new FermionBag(ring, 1, SEGMENT.withSteps(10)))
        .hasMessageContaining("too few steps");
    assertThatThrownBy(() -> SEGMENT.withUpdates(Updates.LOCAL).withReplicas(1))
        .hasMessageContaining("at least 2 replicas");
  }
}
