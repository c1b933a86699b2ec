package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.core.linalg.Backends;

class OpenBlasTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--sites 2 --mass 1 --mu 2",
        "--sites 18 --mass 0 --mu 1",
        "--sites 66 --mass 0.001 --mu 2",
        "--sites 130 --mass 100 --mu 1",
        "--lattice 6x4 --mass 0.1 --mu 0.3"
      })
  void everyDenseStrategyAndWorkloadVerifies(String model) {
    Cli result = Cli.line("verify --json --backend openblas " + model);
    assertThat(result.code()).as(result.err()).isZero();
    assertThat(result.json().get("checks").findValuesAsText("backend"))
        .filteredOn("openblas"::equals)
        .hasSize(10);
  }

  @Test
  void theRecordNamesVersionAndKernels() {
    assertThat(Backends.named("openblas").description())
        .matches("OpenBLAS 0\\.3\\.\\d+.*, kernels \\w+, 1 thread");
  }
}
