package org.thirring.core.model;

import static java.lang.Double.parseDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.core.InvalidInputException;
import org.thirring.core.Reference;

class ExactSolutionTest {
  private static void assertRelative(double found, double expected) {
    assertThat(found).isCloseTo(expected, within(1e-10 * Math.abs(expected) + 1e-300));
  }

  @Test
  void ringMatchesSixtyDigitValues() {
    List<String[]> rows = Reference.rows("exact.tsv");
    assertThat(rows).hasSize(186);
    for (String[] row : rows) {
      Ring ring = new Ring(Integer.parseInt(row[0]), parseDouble(row[1]), parseDouble(row[2]));
      ExactSolution exact = ExactSolution.of(ring, parseDouble(row[3]));
      assertRelative(exact.logZ(), parseDouble(row[4]));
      assertRelative(exact.condensate(), parseDouble(row[5]));
      assertRelative(exact.density(), parseDouble(row[6]));
      assertRelative(exact.bonds(), parseDouble(row[7]));
    }
  }

  @Test
  void latticesMatchTheReferenceSums() {
    List<String[]> rows = Reference.rows("lattices.tsv");
    assertThat(rows).hasSize(6);
    for (String[] row : rows) {
      ExactSolution exact =
          ExactSolution.of(Staggered.parse(row[0], parseDouble(row[1]), 0), parseDouble(row[2]));
      assertRelative(exact.logZ(), parseDouble(row[3]));
      assertRelative(exact.condensate(), parseDouble(row[4]));
      assertRelative(exact.bonds(), parseDouble(row[5]));
      assertThat(exact.density()).isCloseTo(0, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,1,0.5,1", "4,0,1,1", "8,-1,-1,1", "10,0.1,0.6,0.25", "6,3,2,0"})
  void enumerationAgreesWithTheClosedForm(int sites, double mass, double mu, double coupling) {
    Ring ring = new Ring(sites, mass, mu);
    ExactSolution summed = Enumeration.of(ring, coupling);
    ExactSolution closed = ExactSolution.of(ring, coupling);
    assertRelative(summed.logZ(), closed.logZ());
    assertRelative(summed.condensate(), closed.condensate());
    assertRelative(summed.density(), closed.density());
    assertRelative(summed.bonds(), closed.bonds());
  }

  @Test
  void latticeDensityIsTheDerivativeByMu() {
    double up = ExactSolution.of(Staggered.parse("4x2", 0.3, 0.60001), 0.5).logZ();
    double down = ExactSolution.of(Staggered.parse("4x2", 0.3, 0.59999), 0.5).logZ();
    assertThat(ExactSolution.of(Staggered.parse("4x2", 0.3, 0.6), 0.5).density())
        .isCloseTo((up - down) / 2e-5 / 8, within(1e-8));
  }

  @Test
  void badParametersNameTheCause() {
    assertThatThrownBy(() -> new Ring(7, 1, 0)).hasMessageContaining("even");
    assertThatThrownBy(() -> new Ring(8, Double.NaN, 0)).hasMessageContaining("mass");
    assertThatThrownBy(() -> Staggered.parse("4x3", 1, 0)).hasMessageContaining("even");
    assertThatThrownBy(() -> Staggered.parse("4x", 1, 0)).hasMessageContaining("16x16");
    assertThatThrownBy(() -> ExactSolution.of(new Ring(8, 1, 0), -1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("negative");
    assertThatThrownBy(() -> ExactSolution.of(Staggered.parse("64x6", 1, 0), 1))
        .hasMessageContaining("cross-section of 6");
  }
}
