package org.thirring.core.ratio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.thirring.core.InvalidInputException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;

/** One contract for every strategy, backend and workload. */
class RatioContractTest {
  private static final String ALL = "org.thirring.core.ratio.Contenders#all";
  private static final String DENSE = "org.thirring.core.ratio.Contenders#dense";
  private static final List<Walk> RINGS = rings();
  private static final List<Walk> LATTICES =
      List.of(
          new Walk(Staggered.parse("4x2x2", 0.1, 0), 1000),
          new Walk(Staggered.parse("4x4", 0, 0), 1000),
          new Walk(Staggered.parse("6x4", 0.5, 0.4), 1000),
          new Walk(Staggered.parse("4x4x4", 0.05, 0), 500));

  private static List<Walk> rings() {
    List<Walk> walks = new ArrayList<>();
    for (double mass : new double[] {0, 0.001, 0.1, 1, -1, 100}) {
      for (int sites : new int[] {2, 4, 6, 18}) {
        for (double mu : new double[] {0, 1, 2}) {
          walks.add(new Walk(new Ring(sites, mass, mu), 1300));
        }
      }
      walks.add(new Walk(new Ring(64, mass, 1), 1500));
    }
    walks.add(new Walk(new Ring(256, 0.001, 2), 1200));
    walks.add(new Walk(new Ring(256, 100, 2), 600));
    return walks;
  }

  @Test
  void theWalksCoverWhatTheyClaim() {
    assertThat(RINGS.stream().mapToInt(walk -> walk.steps.size()).sum()).isGreaterThan(100_000);
    for (Walk walk : RINGS) {
      int n = walk.model.sites();
      if (n <= 18) {
        assertThat(walk.reachedFull).as("%s", walk.model).isTrue();
        assertThat(walk.steps).anyMatch(step -> step.to() == n - 1 && step.accepted());
      }
    }
    assertThat(RINGS.stream().mapToInt(walk -> walk.zeros).sum()).isGreaterThan(1000);
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void ratiosOnTheRing(RatioOptions options) {
    for (Walk walk : RINGS) {
      boolean costly = options.workload() == Workload.REFACTOR && walk.model.sites() > 64;
      assertThat(walk.replay(options.create(walk.model), costly ? 15 : Integer.MAX_VALUE))
          .as("%s", walk.model)
          .isLessThan(1e-9);
    }
  }

  /** Rare sequences of near-singular changes need a long walk to turn up. */
  @ParameterizedTest
  @EnumSource(names = {"PROPAGATOR", "FREE_SITE"})
  void aLongWalkAtTheSmallestMass(Strategy strategy) {
    Walk walk = new Walk(new Ring(16, 0.001, 2), 300_000);
    assertThat(walk.replay(RatioOptions.of(strategy).create(walk.model), Integer.MAX_VALUE))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @MethodSource(DENSE)
  void ratiosAndWeightsOnLattices(RatioOptions options) {
    for (Walk walk : LATTICES) {
      DeterminantRatio ratio = options.create(walk.model);
      assertThat(walk.replay(ratio, Integer.MAX_VALUE)).as("%s", walk.model).isLessThan(1e-9);
      SignedLog expected = Weights.reference(walk.model, walk.finalSites);
      assertThat(ratio.weight().over(expected).value()).isCloseTo(1, within(1e-9));
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void derivativesMatchFiniteDifferences(RatioOptions options) {
    for (int length : new int[] {0, 7, 40}) {
      checkDerivatives(options, (mass, mu) -> new Ring(12, -mass, mu), -1, length);
      if (options.strategy() != Strategy.SEGMENT) {
        checkDerivatives(options, (mass, mu) -> Staggered.parse("4x4", mass, mu), 1, length);
      }
    }
  }

  private static void checkDerivatives(
      RatioOptions options, BiFunction<Double, Double, Model> family, int massSign, int length) {
    Walk walk = new Walk(family.apply(0.7, 0.5), length);
    DeterminantRatio ratio = options.create(walk.model);
    walk.replay(ratio, length);
    BiFunction<Double, Double, Double> log =
        (mass, mu) -> Weights.reference(family.apply(mass, mu), walk.finalSites).log();
    assertThat(ratio.weight().log()).isCloseTo(log.apply(0.7, 0.5), within(1e-11));
    assertThat(massSign * ratio.massDerivative())
        .isCloseTo((log.apply(0.70001, 0.5) - log.apply(0.69999, 0.5)) / 2e-5, within(1e-7));
    assertThat(ratio.muDerivative())
        .isCloseTo((log.apply(0.7, 0.50001) - log.apply(0.7, 0.49999)) / 2e-5, within(1e-7));
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void resetForgetsTheHistoryBitForBit(RatioOptions options) {
    Walk walk = new Walk(new Ring(42, 0.3, 0.2), 400);
    DeterminantRatio used = options.create(walk.model);
    DeterminantRatio fresh = options.create(walk.model);
    walk.replay(used, 333);
    used.reset(new int[0]);
    for (Walk.Step step : walk.steps) {
      assertThat(step.propose(used)).isEqualTo(step.propose(fresh));
      if (step.accepted()) {
        used.accept();
        fresh.accept();
      }
    }
    assertThat(used.massDerivative()).isEqualTo(fresh.massDerivative());
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void misuseIsRefused(RatioOptions options) {
    DeterminantRatio ratio = options.create(new Ring(8, 0, 0));
    assertThatThrownBy(ratio::accept).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> ratio.proposeRemove(0)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> ratio.reset(new int[] {0, 1, 3, 4})).hasMessageContaining("zero");
    ratio.reset(new int[] {0, 1});
    assertThatThrownBy(() -> ratio.proposeAdd(1)).hasMessageContaining("occupied");
    assertThat(ratio.proposeAdd(3)).isZero();
    assertThatThrownBy(ratio::accept).hasMessageContaining("zero");
  }
}
