package org.thirring.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.core.RoundOffException;

class TraceBenchmarkTest {
  @ParameterizedTest
  @CsvSource({"2,1", "70,0.001", "1024,100", "1024,0"})
  void allContendersComputeTheSameTrace(int sites, double mass) {
    TraceBenchmark ring = new TraceBenchmark();
    ring.sites = sites;
    ring.mass = mass;
    ring.coupling = 10;
    ring.check();
    TraceBenchmark.Batch batch = new TraceBenchmark.Batch();
    batch.check(ring);
    TraceBenchmark.Libraries libraries = new TraceBenchmark.Libraries();
    libraries.check(ring);

    for (double other :
        new double[] {
          ring.batch(batch)[0],
          ring.ejmlFixed(libraries),
          ring.ejml(libraries),
          ring.ojalgo(libraries)
        }) {
      assertThat(other).isCloseTo(ring.singlePass(), within(1e-9));
    }
  }

  @Test
  void theDenseBaselineIsTheFreeDeterminantAtZeroCoupling() {
    DenseTraceBenchmark dense = new DenseTraceBenchmark();
    dense.sites = 2;
    dense.mass = 3;
    dense.check();
    assertThat(dense.determinant()).isCloseTo(Math.log(3 * 3 + 1), within(1e-14));
  }

  @Test
  void aWrongKernelFailsTheSetUp() {
    for (double wrong : new double[] {1.000001, Double.NaN}) {
      assertThatThrownBy(() -> Fields.requireClose("a kernel", wrong, 1))
          .isInstanceOf(RoundOffException.class);
    }
  }
}
