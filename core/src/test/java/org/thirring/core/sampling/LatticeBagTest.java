package org.thirring.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.thirring.core.Scalings;
import org.thirring.core.model.ExactSolution;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;

/** Off the ring, a reliable result is right. */
class LatticeBagTest {
  private static final BagOptions QUICK =
      BagOptions.of(RatioOptions.of(Strategy.SWITCHING)).withSteps(100_000);

  private static SimulationResult assertRight(Model model, double coupling, BagOptions options) {
    SimulationResult result = new FermionBag(model, coupling, options).run();
    ExactSolution exact = ExactSolution.of(model, coupling);
    assertThat(result.warnings()).isEmpty();
    assertThat(Survey.isRight(result, Survey.truths(exact))).as("%s, %s", result, exact).isTrue();
    assertThat(result.get("bonds").error()).isLessThan(0.03 * exact.bonds());
    return result;
  }

  @Test
  void theShortRunsOfTheSurveyOnSmallStrips() {
    Survey survey = new Survey();
    IntStream.range(0, 300)
        .mapToObj(index -> SurveyPoint.of(1, index))
        .filter(point -> point.tenth() && point.lattice().sites() <= 32)
        .limit(16)
        .forEach(survey::add);
    assertThat(survey.wrong()).isEmpty();
    assertThat(survey.reliableShare(point -> true)).isGreaterThan(0.8);
    assertThat(survey.chiSquared()).isBetween(0.4, 1.8);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1e-12, 0", "-1e-6, 0", "1e-3, 0", "0, 0.6", "1e-6, 0.6"})
  void everyDenseStrategyRunsWithLittleOrNoMass(double mass, double mu) {
    Model lattice = Staggered.parse("6x4", mass, mu);
    double condensate = ExactSolution.of(lattice, 1).condensate();
    for (Strategy strategy : List.of(Strategy.PROPAGATOR, Strategy.FREE_SITE)) {
      BagOptions options = BagOptions.of(RatioOptions.of(strategy)).withSteps(100_000);
      assertThat(assertRight(lattice, 1, options).get("condensate").pull(condensate))
          .isBetween(-4.5, 4.5);
    }
  }

  @ParameterizedTest
  @EnumSource(Scalings.class)
  void aFileIsRightHoweverItIsScaled(Scalings scaling) {
    assertRight(scaling.of(Staggered.parse("8x4", 1, 1)), 1, QUICK);
    assertRight(scaling.of(Staggered.parse("6x4", 0.001, 0)), 1, QUICK);
  }

  /** Two sites with det D = 0 and ∂ det D/∂m = 2: all the condensate is where no weight is. */
  @Test
  void theCondensateCountsConfigurationsOfZeroWeight() {
    SparseMatrix ones =
        SparseMatrix.builder(2).add(0, 0, 1).add(1, 1, 1).add(0, 1, 1).add(1, 0, 1).build();
    assertThat(assertRight(MatrixModel.of(ones), 1, QUICK).get("condensate").value())
        .isBetween(0.9, 1.1);
  }

  @Test
  void aRareSectorIsMeasured() {
    SimulationResult result = assertRight(Staggered.parse("8x2", 0.33, 0.64), 3.44, QUICK);
    assertThat(result.get("density").value()).isBetween(1e-6, 1e-4);
  }

  /** Half the weight is in the saturated phase and half in the vacuum. */
  @Test
  void sectorsThatTheChainDoesNotJoinAreUnreliable() {
    SimulationResult result = new FermionBag(Staggered.parse("32x2", 0, 0.75), 0.38, QUICK).run();
    assertThat(result.reliable()).isFalse();
    assertThat(result.warnings()).anyMatch(warning -> warning.matches(".*(between|sector).*"));
  }

  @Test
  void localUpdatesAreUnreliableWithoutAMassOrAtAChemicalPotential() {
    BagOptions local = QUICK.withUpdates(Updates.LOCAL);
    assertThat(new FermionBag(Staggered.parse("4x2x2", 0, 0), 0.25, local).run().reliable())
        .isFalse();
    assertThat(new FermionBag(Staggered.parse("4x4", 1, 0.5), 1, local).run().warnings())
        .anyMatch(warning -> warning.contains("sector"));
    assertRight(Staggered.parse("6x4", 1, 0), 1, local);
  }

  @Test
  void roundOffEndsInAResult() {
    SimulationResult result = new FermionBag(Staggered.parse("16x4", 0.1, 60), 1, QUICK).run();
    assertThat(result.reliable()).isFalse();
    assertThat(result.warnings()).singleElement().asString().contains("round-off");
  }

  @Test
  void aMeanOfAFewVisitsGetsAWideErrorAndAWeightOfFewHasNoOverlap() {
    Series series = new Series(2, 4096);
    for (int row = 0; row < 4096; row++) {
      series.add(new double[] {row % 2000 == 1000 ? 1 : 0, 1});
    }
    Samples samples = Samples.of(List.of(series));
    Tails tails = new Tails(samples);
    assertThat(tails.ratio(0, 1).error()).isGreaterThan(2 * Math.sqrt(2) / 4096);
    assertThat(tails.effectiveBlocks(0)).isBetween(1.9, 2.1);
    assertThat(tails.effectiveBlocks(1)).isBetween(31.9, 32.1);
  }
}
