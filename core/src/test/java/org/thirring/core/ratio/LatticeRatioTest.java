package org.thirring.core.ratio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.thirring.core.Scalings;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Model;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.model.Staggered;

/** The dense strategies off the ring: zero weights, and badly scaled files. */
class LatticeRatioTest {
  private static List<RatioOptions> dense() {
    List<RatioOptions> all = new ArrayList<>();
    for (Strategy strategy : List.of(Strategy.PROPAGATOR, Strategy.FREE_SITE, Strategy.SWITCHING)) {
      for (Workload workload : Workload.values()) {
        all.add(RatioOptions.of(strategy).withWorkload(workload));
      }
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource({"4x4, 0", "6x4, 0", "4x2x2, 0", "4x4x4, 0", "4x4, 0.3", "6x4, 1"})
  void aRatioThatVanishesByStructureIsZero(String extents, double mu) {
    Walk walk = new Walk(Staggered.parse(extents, 0, mu), 2000);
    assertThat(walk.zeros).isGreaterThan(100);
    for (RatioOptions options : dense()) {
      assertThat(walk.replay(options.create(walk.model), 2000)).as("%s", options).isLessThan(1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"0", "0.7"})
  void aSetOfZeroWeightIsNoRoundOffFailure(double mu) {
    Model lattice = Staggered.parse("4x4", 0, mu);
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      int[] sites = IntStream.range(0, 16).filter(site -> random.nextInt(3) == 0).toArray();
      int sign = Weights.reference(lattice, sites).sign();
      for (Strategy strategy : List.of(Strategy.PROPAGATOR, Strategy.FREE_SITE)) {
        RatioOptions options = RatioOptions.of(strategy);
        assertThat(Weights.of(lattice, sites, options).sign()).isEqualTo(sign);
        if (sign == 0) {
          assertThatThrownBy(() -> options.create(lattice).reset(sites))
              .hasMessageContaining("weight zero");
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Scalings.class)
  void ratiosAndWeightsOfAScaledFileAreRight(Scalings scaling) {
    for (double mass : new double[] {0, 0.5}) {
      Walk walk = new Walk(scaling.of(Staggered.parse("8x4", mass, 0.5)), 1000);
      SignedLog last = Weights.reference(walk.model, walk.finalSites);
      for (RatioOptions options : dense()) {
        DeterminantRatio ratio = options.create(walk.model);
        double bound = scaling == Scalings.STRONG_LINK ? 1e-6 : 1e-9;
        assertThat(walk.replay(ratio, 1000)).as("%s", options).isLessThan(bound);
        assertThat(ratio.weight().over(last).value()).isCloseTo(1, within(bound));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MU_ON_BOUNDARY", "RESCALED_SITE"})
  void balancingRestoresTheBuiltInMatrix(Scalings scaling) {
    Staggered lattice = Staggered.parse("64x4", 0.1, 2);
    SparseMatrix expected = lattice.matrix();
    SparseMatrix balanced = scaling.of(lattice).balancedMatrix();
    for (int entry = 0; entry < expected.start(256); entry++) {
      assertThat(balanced.value(entry) / expected.value(entry)).isCloseTo(1, within(1e-10));
    }
  }
}
