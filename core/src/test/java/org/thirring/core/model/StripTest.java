package org.thirring.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.core.InvalidInputException;
import org.thirring.core.Scalings;

class StripTest {
  private static void assertClose(double found, double expected) {
    assertThat(found).isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
  }

  private static void assertSame(ExactSolution found, ExactSolution expected) {
    assertClose(found.logZ(), expected.logZ());
    assertClose(found.condensate(), expected.condensate());
    assertClose(found.bonds(), expected.bonds());
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/strips.tsv", delimiter = '\t', numLinesToSkip = 1)
  void matchesTheReference(
      String lattice,
      double mass,
      double mu,
      double coupling,
      double logZ,
      double condensate,
      double density,
      double bonds) {
    ExactSolution exact = Strip.of(Staggered.parse(lattice, mass, mu), coupling);
    assertSame(exact, new ExactSolution(logZ, condensate, density, bonds));
    assertClose(exact.density(), density);
  }

  @Test
  void agreesWithEnumerationOnRandomMatrices() {
    Random random = new Random(1);
    for (int n = 1; n <= 9; n++) {
      SparseMatrix.Builder matrix = SparseMatrix.builder(n);
      for (int place = 0; place < n * n; place++) {
        boolean diagonal = place / n == place % n;
        matrix.add(place / n, place % n, diagonal ? 4 : random.nextInt(2) * random.nextGaussian());
      }
      Model model = MatrixModel.of(matrix.build());
      assertSame(Strip.of(model, 3), Enumeration.of(model, 3));
    }
  }

  @Test
  void neitherTheScalingNorTheNumberingOfAFileMatters() {
    Staggered lattice = Staggered.parse("16x4", 0.1, 1.5);
    ExactSolution expected = ExactSolution.of(lattice, 2);
    assertSame(ExactSolution.of(Scalings.RESCALED_SITE.of(lattice), 2), expected);

    SparseMatrix matrix = Scalings.MU_ON_BOUNDARY.of(lattice).matrix();
    List<Integer> names = new ArrayList<>(IntStream.range(0, 64).boxed().toList());
    Collections.shuffle(names, new Random(1));
    SparseMatrix.Builder shuffled = SparseMatrix.builder(64);
    for (int row = 0; row < 64; row++) {
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        shuffled.add(names.get(row), names.get(matrix.column(entry)), matrix.value(entry));
      }
    }
    assertSame(ExactSolution.of(MatrixModel.of(shuffled.build()), 2), expected);
  }

  /** Deep in saturation, every site gives e^μ/2. */
  @ParameterizedTest
  @ValueSource(strings = {"4x16", "2x64", "2x16x2", "2x2x16"})
  void theLongDirectionMayBeInSpace(String extents) {
    Staggered lattice = Staggered.parse(extents, 0, 100);
    assertClose(ExactSolution.of(lattice, 1).logZ(), lattice.sites() * (100 - Math.log(2)));
  }

  @Test
  void aWideFileIsRefused() {
    Model wide = Scalings.PLAIN.of(Staggered.parse("6x6", 1, 0));
    assertThatThrownBy(() -> ExactSolution.of(wide, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("this matrix is wider");
  }
}
