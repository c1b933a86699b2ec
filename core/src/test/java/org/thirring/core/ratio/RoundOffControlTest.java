package org.thirring.core.ratio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.core.RoundOffException;
import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.Backends;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Ring;

class RoundOffControlTest {
  private final AtomicInteger inversions = new AtomicInteger();

  /** Counts inversions, and spoils one element after each call of the named method. */
  private Backend spoiling(String method, double error) {
    return new Backend() {
      @Override
      public String name() {
        return "spoiling";
      }

      @Override
      public SquareMatrix matrix(int capacity) {
        SquareMatrix real = Backends.named("tuned").matrix(capacity);
        return (SquareMatrix)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SquareMatrix.class},
                (proxy, called, arguments) -> {
                  Object result = called.invoke(real, arguments);
                  inversions.addAndGet(called.getName().equals("invert") ? 1 : 0);
                  if (called.getName().equals(method) && real.size() > 0) {
                    real.set(0, 0, real.get(0, 0) + error);
                  }
                  return result;
                });
      }
    };
  }

  private double replay(Strategy strategy, Backend backend, int length) {
    Walk walk = new Walk(new Ring(32, 1, 0), length);
    return walk.replay(RatioOptions.of(strategy).withBackend(backend).create(walk.model), length);
  }

  @Test
  void aHealthyInverseIsNeverRebuilt() {
    assertThat(replay(Strategy.FREE_SITE, spoiling("", 0), 5000)).isLessThan(1e-12);
    assertThat(inversions).hasValue(1);
  }

  @Test
  void driftIsFoundAndRemoved() {
    assertThat(replay(Strategy.FREE_SITE, spoiling("addOuterProducts", 1e-11), 5000))
        .isLessThan(1e-8);
    assertThat(inversions).hasValueGreaterThan(1);
  }

  @Test
  void aRebuildThatDoesNotHelpFails() {
    assertThatThrownBy(() -> replay(Strategy.FREE_SITE, spoiling("invert", 1e-3), 10))
        .isInstanceOf(RoundOffException.class)
        .hasMessageContaining("residual");
  }

  @ParameterizedTest
  @CsvSource({"16,0.1,1", "16,1,2", "64,0.1,0.5", "64,0.1,1", "64,0.001,0.5"})
  void aPlainMatrixAtFiniteDensityIsRightOrRefused(int sites, double mass, double mu) {
    Ring ring = new Ring(sites, mass, mu);
    Walk walk = new Walk(MatrixModel.of(ring.matrix()), ring, 2000);
    for (Strategy strategy : new Strategy[] {Strategy.PROPAGATOR, Strategy.FREE_SITE}) {
      try {
        assertThat(walk.replay(RatioOptions.of(strategy).create(walk.model), 2000))
            .isLessThan(1e-9);
      } catch (RoundOffException refused) {
        assertThat(sites).isEqualTo(64);
      }
    }
  }

  @Test
  void switchingLeavesTheSlowerSideEvenInsideItsBand() {
    DeterminantRatio ratio =
        RatioOptions.of(Strategy.SWITCHING)
            .withBackend(spoiling("", 0))
            .withThreshold(new Threshold(0.05, 0.3))
            .create(new Ring(20, 1, 0));
    ratio.reset(new int[0]);
    int before = inversions.get();
    ratio.proposeAdd(0);
    ratio.accept();
    for (int step = 0; step < 200; step++) {
      if (step == 20) {
        assertThat(inversions).hasValue(before);
      }
      ratio.proposeMove(step % 20, (step + 1) % 20);
      ratio.accept();
    }
    assertThat(inversions).hasValue(before + 1);
  }

  @Test
  void switchingWaitsForTheEdgeOfItsBand() {
    DeterminantRatio ratio =
        RatioOptions.of(Strategy.SWITCHING)
            .withBackend(spoiling("", 0))
            .withThreshold(new Threshold(0.5, 0.15))
            .create(new Ring(20, 1, 0));
    ratio.reset(new int[0]);
    int before = inversions.get();
    for (int bonds = 1; bonds <= 10; bonds++) {
      ratio.proposeAdd(2 * bonds - 2);
      ratio.accept();
      assertThat(inversions).hasValue(before + (bonds >= 7 ? 1 : 0));
    }
    for (int bonds = 9; bonds >= 0; bonds--) {
      ratio.proposeRemove(2 * bonds);
      ratio.accept();
      assertThat(inversions).hasValue(before + (bonds <= 3 ? 2 : 1));
    }
  }
}
