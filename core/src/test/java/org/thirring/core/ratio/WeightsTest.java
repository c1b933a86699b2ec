package org.thirring.core.ratio;

import static java.lang.Double.parseDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.core.Reference;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.SparseMatrix;

class WeightsTest {
  private static final String CONTENDERS = "org.thirring.core.ratio.Contenders#updating";

  /**
   * Dense algebra on the 1024-site rows takes minutes; -Dthirring.exhaustive=true includes them.
   */
  private static final int LARGEST_DENSE = Boolean.getBoolean("thirring.exhaustive") ? 1024 : 256;

  private static int[] sites(String list) {
    return list.equals("-")
        ? new int[0]
        : Arrays.stream(list.split(",")).mapToInt(Integer::parseInt).toArray();
  }

  private static Ring ring(String[] row) {
    return new Ring(Integer.parseInt(row[0]), parseDouble(row[1]), parseDouble(row[2]));
  }

  private static void assertWeight(SignedLog found, String[] row) {
    double expected = parseDouble(row[3]);
    assertThat(found.sign()).isEqualTo(1);
    assertThat(found.log())
        .as("%s with %d sites occupied", ring(row), sites(row[4]).length)
        .isCloseTo(expected, within(1e-10 * Math.max(1, Math.abs(expected))));
  }

  @ParameterizedTest
  @MethodSource(CONTENDERS)
  void thePapersTable(RatioOptions options) {
    Map<String, Double> table =
        Map.of(
            "-", 11.65480,
            "3", 0.006890,
            "3,6", 0.018226,
            "3,4,5", 0.019760,
            "1,2,6,7", 0.005100,
            "0,2,3,6,7", 0.026000,
            "0,1,2,4,6,7", 0.010000,
            "0,1,2,3,4,5,7", 0.100000,
            "0,1,2,3,4,5,6,7", 1.000000);
    table.forEach(
        (occupied, printed) ->
            assertThat(Weights.of(new Ring(8, 0.1, 1), sites(occupied), options).value())
                .isCloseTo(printed, within(printed > 10 ? 1e-5 : 5e-7))); // 11.654808 is cut off
  }

  @ParameterizedTest
  @MethodSource(CONTENDERS)
  void referenceWeights(RatioOptions options) {
    for (String[] row : Reference.rows("weights.tsv")) {
      if (options.strategy() == Strategy.SEGMENT || ring(row).sites() <= LARGEST_DENSE) {
        assertWeight(Weights.of(ring(row), sites(row[4]), options), row);
      }
    }
  }

  @Test
  void theIndependentEvaluationMatchesTheReferenceToo() {
    for (String[] row : Reference.rows("weights.tsv")) {
      assertWeight(Weights.reference(ring(row), sites(row[4])), row);
    }
  }

  @ParameterizedTest
  @MethodSource(CONTENDERS)
  void zeroAndNegativeWeights(RatioOptions options) {
    assertThat(Weights.of(new Ring(8, 0, 1), sites("0,2"), options)).isEqualTo(SignedLog.ZERO);
    assertThat(Weights.of(new Ring(8, 0, 1), sites("0,3"), options).value())
        .isCloseTo(1.0 / 64, within(1e-15));
    assertThat(Weights.of(new Ring(4, -1, 1), sites("2"), options).value())
        .isCloseTo(-1.5, within(1e-14));
  }

  @Test
  void theRingAsAPlainMatrixIsRightOrFails() {
    for (Strategy strategy : new Strategy[] {Strategy.PROPAGATOR, Strategy.FREE_SITE}) {
      int right = 0;
      for (String[] row : Reference.rows("weights.tsv")) {
        if (ring(row).sites() <= LARGEST_DENSE) {
          Model plain = MatrixModel.of(ring(row).matrix());
          try {
            assertWeight(Weights.of(plain, sites(row[4]), RatioOptions.of(strategy)), row);
            right++;
          } catch (RoundOffException refused) {
            assertThat(ring(row).sites()).isGreaterThanOrEqualTo(16);
            assertThat(ring(row).mu()).isPositive();
          }
        }
      }
      assertThat(right).isGreaterThan(80);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, -2})
  void pivotsThatUnderflowOneWayRoundDoNotHideAWeight(double mu) {
    Ring ring = new Ring(512, 0.1, mu);
    Model plain = MatrixModel.of(ring.matrix());
    assertThat(Weights.of(plain, sites("0,1"), RatioOptions.of(Strategy.FREE_SITE)).log())
        .isCloseTo(Weights.reference(ring, sites("0,1")).log(), within(1e-8));
  }

  @Test
  void aDeterminantThatCancelsExactlyIsZero() {
    SparseMatrix.Builder rankTwo = SparseMatrix.builder(3);
    for (int k = 0; k < 9; k++) {
      rankTwo.add(k / 3, k % 3, k + 1);
    }
    Model model = MatrixModel.of(rankTwo.build());
    assertThat(Weights.of(model, sites("-"), RatioOptions.of(Strategy.SWITCHING)).sign()).isZero();
    assertThat(Weights.of(model, sites("0"), RatioOptions.of(Strategy.SWITCHING)).value())
        .isCloseTo(-3, within(1e-12));
    assertThatThrownBy(() -> Weights.of(model, sites("0"), RatioOptions.of(Strategy.PROPAGATOR)))
        .hasMessageContaining("singular");
  }
}
