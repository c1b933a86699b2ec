package org.thirring.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.core.model.ExactSolution;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;

/** Simulations on dissection, and when they are chosen. */
class SweptBagTest {
  private static final BagOptions SWEPT = BagOptions.of(RatioOptions.of(Strategy.DISSECTION));

  @ParameterizedTest
  @CsvSource({"48x2,0.1,0.25", "48x2,0,1", "40x2,0.3,10"})
  void stripsOfSeveralLeavesAgreeWithTheirExactValues(String extents, double mass, double u) {
    Model strip = Staggered.parse(extents, mass, 0);
    FermionBag bag = new FermionBag(strip, u, SWEPT.withSteps(1_500_000));
    SimulationResult result = bag.conclude(bag.sample());
    ExactSolution exact = ExactSolution.of(strip, u);
    assertThat(result.reliable()).as("%s", result.warnings()).isTrue();
    assertThat(result.get("bonds").pull(exact.bonds())).isBetween(-4.0, 4.0);
    assertThat(result.get("bonds").error()).isLessThan(0.005 * exact.bonds());
    if (mass > 0) {
      assertThat(result.get("condensate").pull(exact.condensate())).isBetween(-4.0, 4.0);
    }
  }

  @Test
  void aSavedReplicaContinuesBitForBit() {
    FermionBag bag = new FermionBag(Staggered.parse("12x12", 0.1, 0), 1, SWEPT.withSteps(100_000));
    Replica whole = new Replica(bag, 0);
    assertThat(whole.advance()).isTrue();
    Replica resumed = new Replica(bag, 0);
    resumed.restore(whole.save());
    whole.finish();
    resumed.finish();
    assertThat(resumed.save()).isEqualTo(whole.save());
  }

  @ParameterizedTest
  @CsvSource({
    "8x8,0,0.25,SWITCHING,SWITCHING",
    "16x16,0,0.01,SWITCHING,SWITCHING",
    "16x16,0.5,1,SWITCHING,SWITCHING",
    "16x16,0,1,DISSECTION,DISSECTION",
    "64x64,0,0.25,DISSECTION,DISSECTION",
    "64x64,0,0.002,PROPAGATOR,DISSECTION"
  })
  void theFastestStrategyFollowsSizeAndDensity(
      String extents, double mu, double coupling, Strategy builtIn, Strategy fromFile) {
    Model lattice = Staggered.parse(extents, 0.1, mu);
    assertThat(BagOptions.fastest(lattice, coupling).ratio().strategy()).isEqualTo(builtIn);
    assertThat(BagOptions.fastest(MatrixModel.of(lattice.matrix()), coupling).ratio().strategy())
        .isEqualTo(fromFile);
  }
}
