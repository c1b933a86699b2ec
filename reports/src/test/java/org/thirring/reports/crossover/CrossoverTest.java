package org.thirring.reports.crossover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossoverTest {
  private static final double TRUE = 0.37;

  /** Two quadratic costs with an overhead, equal at {@link #TRUE}. */
  private static List<Crossover.Pair> pairs(Random random, double noise, double... densities) {
    double scale = (0.02 + TRUE * TRUE) / (0.02 + (1 - TRUE) * (1 - TRUE));
    return Arrays.stream(densities)
        .mapToObj(
            x ->
                new Crossover.Pair(
                    x,
                    (0.02 + x * x) * Math.exp(noise * random.nextGaussian()),
                    scale * (0.02 + (1 - x) * (1 - x)) * Math.exp(noise * random.nextGaussian())))
        .toList();
  }

  @Test
  void intervalCoversTheTrueCrossingNineteenTimesInTwenty() {
    Random random = new Random(1);
    int covered = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Crossover found =
          Crossover.find(
                  pairs(random, 0.05, 0.1, 0.3, 0.5, 0.7, 0.9, 0.325, 0.4, 0.325, 0.4),
                  Crossover.Axis.LOGIT,
                  0.12)
              .orElseThrow();
      covered += found.low() <= TRUE && TRUE <= found.high() ? 1 : 0;
    }
    assertThat(covered / 2000.0).isBetween(0.93, 0.97);
  }

  @Test
  void equalCurvesSeldomCross() {
    Random random = new Random(2);
    int invented = 0;
    for (int trial = 0; trial < 1000; trial++) {
      List<Crossover.Pair> pairs = new ArrayList<>();
      for (int i = 0; i < 10; i++) {
        pairs.add(
            new Crossover.Pair(
                i / 2,
                Math.exp(0.05 * random.nextGaussian()),
                Math.exp(0.05 * random.nextGaussian())));
      }
      invented += Crossover.find(pairs, Crossover.Axis.LINEAR, 0).isPresent() ? 1 : 0;
    }
    assertThat(invented).isLessThan(20);
  }

  @Test
  void curvesThatWouldMeetOutsideTheDataDoNotCross() {
    List<Crossover.Pair> pairs = pairs(new Random(3), 0, 0.4, 0.5, 0.7, 0.9);
    assertThat(Crossover.find(pairs, Crossover.Axis.LOGIT, 0.12)).isEmpty();
    assertThat(Crossover.meanLogRatio(pairs)).isPositive();
    assertThat(Crossover.find(List.of(), Crossover.Axis.LOGIT, 0.12)).isEmpty();
  }

  @Test
  void twoPairsGiveACrossingButNoBound() {
    Crossover found =
        Crossover.find(
                List.of(new Crossover.Pair(10, 4, 1), new Crossover.Pair(1000, 1, 4)),
                Crossover.Axis.LOG,
                0)
            .orElseThrow();
    assertThat(found.at()).isCloseTo(100, within(1e-9));
    assertThat(found.firstWinsBelow()).isFalse();
    assertThat(found.low()).isZero();
    assertThat(found.high()).isInfinite();
  }

  @Test
  void saysWhenTheCurvesCrossAgain() {
    double[] first = {0.1, 0.5, 2, 10, 10, 0.7};
    List<Crossover.Pair> pairs =
        IntStream.range(0, first.length).mapToObj(i -> new Crossover.Pair(i, first[i], 1)).toList();
    Crossover found = Crossover.find(pairs, Crossover.Axis.LINEAR, 0).orElseThrow();
    assertThat(found.at()).isCloseTo(1.5, within(0.01));
    assertThat(found.several()).isTrue();
  }

  @Test
  void powerLawHasTheTextbookInterval() {
    double e = Math.E;
    PowerLaw fit =
        PowerLaw.fit(new double[] {1, e, e * e}, new double[] {1, Math.exp(2.3), Math.exp(4)})
            .orElseThrow();
    assertThat(fit.exponent()).isCloseTo(2, within(1e-12));
    assertThat(fit.high() - 2).isCloseTo(12.7062 * Math.sqrt(0.06 / 2), within(1e-4));
    assertThat(fit.at(1)).isCloseTo(Math.exp(0.1), within(1e-12));
    assertThat(PowerLaw.fit(new double[] {2, 2}, new double[] {1, 3})).isEmpty();
  }
}
