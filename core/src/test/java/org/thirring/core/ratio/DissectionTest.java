package org.thirring.core.ratio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.Backends;
import org.thirring.core.linalg.Eliminator;
import org.thirring.core.linalg.Front;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.internal.BondRatio;
import org.thirring.core.ratio.internal.Fermions;
import org.thirring.core.ratio.internal.dissection.Dissection;
import org.thirring.core.ratio.internal.dissection.Tree;
import org.thirring.core.sampling.BagChain;

/** What the contract test leaves out: deep trees, sweeps, large lattices and odd graphs. */
class DissectionTest {
  private static final RatioOptions OPTIONS = RatioOptions.of(Strategy.DISSECTION);
  private static final List<Walk> WALKS =
      Stream.concat(
              Stream.of(0, 1e-6, 1e-3, 0.009, 0.1, -0.3, 100)
                  .mapToDouble(Number::doubleValue)
                  .boxed()
                  .flatMap(
                      mass ->
                          Stream.of(
                              Staggered.parse("8x8", mass, 0),
                              Staggered.parse("4x2x2", mass, 0),
                              Staggered.parse("4x4x4", mass, 0),
                              Staggered.parse("6x4", mass, 0.5))),
              Stream.of(irregular()))
          .map(model -> new Walk(model, 400))
          .toList();

  /** Not symmetric, not bipartite, in two pieces, and with sites that have no link or no mass. */
  private static Model irregular() {
    Random random = new Random(1);
    SparseMatrix.Builder matrix = SparseMatrix.builder(63);
    for (int site = 0; site < 63; site++) {
      matrix.add(site, site, site % 7 == 0 ? 0 : random.nextGaussian());
      for (int step = 1; site < 60 && step < 4; step += 2 - site % 2) {
        int other = site / 30 * 30 + (site + step) % 30;
        matrix.add(site, other, random.nextGaussian());
        matrix.add(other, site, step == 1 ? random.nextGaussian() : 0);
      }
    }
    return MatrixModel.of(matrix.build());
  }

  /** A user's backend, which knows nothing of fronts. */
  private static class Plain implements Backend {
    @Override
    public String name() {
      return "plain";
    }

    @Override
    public SquareMatrix matrix(int capacity) {
      return Backends.named("ojalgo").matrix(capacity);
    }
  }

  static Stream<Backend> backends() {
    return Stream.concat(Backends.names().stream().map(Backends::named), Stream.of(new Plain()));
  }

  private static DeterminantRatio withLeaves(Model model, int sites, Backend backend) {
    Fermions fermions = new Fermions(model);
    return new BondRatio(
        model.links(), new Dissection(new Tree(model, sites), fermions, backend), fermions);
  }

  @ParameterizedTest
  @MethodSource("backends")
  void proposalsInAnyOrderAreRightInDeepTrees(Backend backend) {
    for (Walk walk : WALKS) {
      for (int sites : new int[] {6, 14}) {
        DeterminantRatio ratio = withLeaves(walk.model, sites, backend);
        assertThat(ratio.sweepOrder()).hasSizeGreaterThan(1);
        assertThat(walk.replay(ratio, Integer.MAX_VALUE)).as("%s", walk.model).isLessThan(1e-9);
        SignedLog expected = Weights.reference(walk.model, walk.finalSites);
        assertThat(ratio.weight().over(expected).value()).isCloseTo(1, within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"24x20,0.1,0,0.25", "16x16,0,0,1", "8x6x8,0.05,0,4", "12x12,0.3,0.4,0.5"})
  void aChainEndsWithTheWeightAndDerivativesOfADenseStrategy(
      String extents, double mass, double mu, double coupling) {
    Model lattice = Staggered.parse(extents, mass, mu);
    for (Model model : List.of(lattice, MatrixModel.of(lattice.matrix()))) {
      DeterminantRatio ratio = OPTIONS.create(model);
      assertThat(ratio.sweepOrder().stream().flatMapToInt(Arrays::stream).sorted().toArray())
          .isEqualTo(IntStream.range(0, model.links().count()).toArray());
      Bonds bonds = sweep(model, ratio, coupling, 10);
      assertThat(bonds.density()).isGreaterThan(0.2);
      DeterminantRatio dense = RatioOptions.of(Strategy.FREE_SITE).create(model);
      dense.reset(bonds.occupiedSites());
      assertAlike(ratio, dense);
    }
  }

  private static Bonds sweep(Model model, DeterminantRatio ratio, double coupling, int sweeps) {
    Bonds bonds = new Bonds(model.links());
    BagChain chain =
        new BagChain(bonds, ratio, coupling, RandomSource.XO_RO_SHI_RO_128_PP.create(1L));
    for (int step = sweeps * chain.stepsPerSweep(); step > 0; step--) {
      chain.step();
    }
    return bonds;
  }

  private static void assertAlike(DeterminantRatio found, DeterminantRatio expected) {
    assertThat(found.weight().over(expected.weight()).value()).isCloseTo(1, within(1e-9));
    assertThat(found.massDerivative()).isCloseTo(expected.massDerivative(), within(1e-7));
    assertThat(found.muDerivative()).isCloseTo(expected.muDerivative(), within(1e-7));
  }

  static Stream<Model> large() {
    return Stream.of(
        Staggered.parse("36x30", 0.1, 0),
        Staggered.parse("34x32", 0, 0),
        Staggered.parse("10x2x54", -0.4, 0.3),
        Staggered.parse("6x6x6x6", 0.2, 0.1),
        new Ring(1030, 0.01, 0));
  }

  @ParameterizedTest
  @MethodSource("large")
  void thePropagatorByDistanceAgreesWithDissection(Model model) {
    DeterminantRatio propagator = RatioOptions.of(Strategy.PROPAGATOR).create(model);
    Bonds bonds = sweep(model, propagator, 0.15, 1);
    assertThat(bonds.count()).as("its matrix has had to grow").isGreaterThan(32);
    DeterminantRatio ratio = OPTIONS.create(model);
    ratio.reset(bonds.occupiedSites());
    assertAlike(propagator, ratio);
  }

  @Test
  void aPendingProposalSurvivesAMeasurement() {
    Model model = Staggered.parse("8x8", 0.2, 0);
    DeterminantRatio ratio = withLeaves(model, 10, Backends.fastest());
    ratio.proposeAdd(0);
    ratio.massDerivative();
    ratio.accept();
    DeterminantRatio dense = RatioOptions.of(Strategy.FREE_SITE).create(model);
    dense.reset(new int[] {0, 1});
    assertAlike(ratio, dense);
  }

  @Test
  void theRunningCheckCatchesAWrongKernel() {
    Backend faulty =
        new Plain() {
          @Override
          public Eliminator eliminator() {
            return new Eliminator(this) {
              @Override
              public void eliminateSymmetric(Front front, int kept, int negative) {
                super.eliminateSymmetric(front, kept, negative);
                front.data()[front.start(0)] *= 1.001;
              }
            };
          }
        };
    Model model = Staggered.parse("16x16", 0.1, 0);
    assertThatThrownBy(() -> sweep(model, OPTIONS.withBackend(faulty).create(model), 0.25, 1))
        .isInstanceOf(RoundOffException.class);
  }

  @Test
  void weightsIncludeZerosAndOddSets() {
    Model massless = Staggered.parse("12x12", 0, 0);
    assertThat(Weights.of(massless, new int[] {0, 2}, OPTIONS)).isEqualTo(SignedLog.ZERO);
    Model negative = Staggered.parse("12x12", -0.5, 0);
    int[] odd = {0, 2, 77};
    assertThat(Weights.of(negative, odd, OPTIONS).over(Weights.reference(negative, odd)).value())
        .isCloseTo(1, within(1e-10));
  }

  @Test
  void whatIsDenseOrTooLargeIsRefused() {
    SparseMatrix.Builder full = SparseMatrix.builder(150);
    IntStream.range(0, 150 * 150).forEach(k -> full.add(k / 150, k % 150, 1 + k));
    assertThatThrownBy(() -> OPTIONS.requireFits(MatrixModel.of(full.build())))
        .hasMessageContaining("needs a sparse matrix");
    assertThatThrownBy(() -> OPTIONS.requireFits(Staggered.parse("100x100x100", 0.1, 0)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageMatching(".*needs about [0-9.]+ GB.*");
    assertThat(OPTIONS.fits(Staggered.parse("24x24x24", 0.1, 0))).isTrue();
  }
}
