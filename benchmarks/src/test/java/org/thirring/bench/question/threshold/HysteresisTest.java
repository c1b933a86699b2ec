package org.thirring.bench.question.threshold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HysteresisTest {
  @Test
  void theBandGrowsWithTheCubeRootOfTheSwitchCost() {
    double band = Hysteresis.band(1000, 1e-3, 1e-5);
    assertThat(band).isCloseTo(Math.cbrt(6 * 100 * 0.4 * 4e-6), within(1e-12));
    assertThat(Hysteresis.band(1000, 8e-3, 1e-5)).isCloseTo(2 * band, within(1e-12));
    assertThat(Hysteresis.band(1000, 1e-12, 1e-5)).isEqualTo(0.002);
  }
}
