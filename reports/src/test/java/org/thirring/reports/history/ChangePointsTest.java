package org.thirring.reports.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.reports.history.ChangePoints.Shift;

class ChangePointsTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01})
  void namesEveryStep(double noise) {
    assertThat(shifts(60, noise, i -> i < 20 ? 1 : i < 30 ? 10 : i < 45 ? 1 : 1.1))
        .allMatch(Shift::sudden)
        .extracting(Shift::at)
        .containsExactly(20, 30, 45);
    assertThat(shifts(10, noise, i -> i < 5 ? 1 : 1.3)).extracting(Shift::at).containsExactly(5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01})
  void creepBlamesNoCommit(double noise) {
    assertThat(shifts(40, noise, i -> Math.pow(1.005, i)))
        .singleElement()
        .satisfies(
            creep -> {
              assertThat(creep.sudden()).isFalse();
              assertThat(creep.after() / creep.before()).isCloseTo(1.215, within(0.02));
            });
  }

  @Test
  void smallStepsAddUpToCreep() {
    assertThat(shifts(50, 0.003, i -> Math.pow(1.03, Math.floorDiv(i, 10))))
        .singleElement()
        .matches(creep -> !creep.sudden() && creep.after() > 1.1 * creep.before());
  }

  @Test
  void findsAStepOnASlope() {
    assertThat(shifts(80, 0.005, i -> Math.pow(1.004, i) * (i < 40 ? 1 : 1.2)))
        .filteredOn(Shift::sudden)
        .extracting(Shift::at)
        .containsExactly(40);
  }

  @Test
  void spikesAndSmallChangesAreNotReported() {
    assertThat(shifts(50, 0.01, i -> i == 0 || i == 20 || i == 21 || i == 49 ? 3 : 1)).isEmpty();
    assertThat(shifts(50, 0.002, i -> i < 25 ? 1 : 1.03)).isEmpty();
  }

  @Test
  void anyLengthIsAnalysed() {
    for (int count = 1; count < 12; count++) {
      assertThat(shifts(count, 0, i -> 1)).isEmpty();
      assertThat(shifts(count, 0.01, i -> 1)).isEmpty();
    }
  }

  private static List<Shift> shifts(int count, double noise, IntToDoubleFunction truth) {
    Random random = new Random(1);
    double[] times =
        IntStream.range(0, count)
            .mapToDouble(
                i -> 1e-9 * truth.applyAsDouble(i) * Math.exp(noise * random.nextGaussian()))
            .toArray();
    return ChangePoints.of(List.of(times), 0.05).get(0).shifts();
  }
}
