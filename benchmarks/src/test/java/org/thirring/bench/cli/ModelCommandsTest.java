package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelCommandsTest {
  @Test
  void exactTakesFractionsAndNegativeNumbers() {
    JsonNode exact = Cli.line("exact --sites 8 --mass -1 --mu -2/2 --coupling 1 --json").json();
    assertThat(exact.get("logZ").asDouble()).isCloseTo(4.5001116352596291, within(1e-12));
    assertThat(exact.get("density").asDouble()).isCloseTo(-0.12934277963562438, within(1e-12));
  }

  @Test
  void aZeroWeightHasSignZeroAndNoLogarithm() {
    JsonNode weight = Cli.line("weight --sites 8 --mass 0 --occupied 0,2 --json").json();
    assertThat(weight.get("sign").asInt()).isZero();
    assertThat(weight.get("logWeight").isNull()).isTrue();
  }

  @Test
  void aWeightBeyondTheDoubleRangeIsPrinted() {
    assertThat(Cli.line("weight --sites 1024 --mass 100 --mu 2 --occupied 111").out())
        .contains("e+2046", "4711.11464931");
  }

  @Test
  void verifyCoversEveryContenderWhereFastUpdatesWouldBlowUp() {
    Cli result = Cli.line("verify --sites 64 --mass 0.1 --mu 1 --coupling 0.05 --steps 600 --json");
    assertThat(result.code()).isZero();
    JsonNode checks = result.json().get("checks");
    assertThat(checks.findValuesAsText("strategy"))
        .contains("propagator", "free-site", "segment", "switching");
    assertThat(checks.findValuesAsText("backend")).contains("ejml", "ojalgo", "tuned");
    checks.forEach(
        check -> assertThat(check.get("maxRelativeError").asDouble()).isStrictlyBetween(0.0, 1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exact --sites 7 --coupling 1 | even",
        "exact --sites 8 --coupling -1 | negative",
        "verify --sites 8 --coupling -1 | negative",
        "exact --sites 8 --mass NaN --coupling 1 | NaN",
        "exact --sites 8 --coupling 1/0 | finite",
        "exact --coupling 1 | --sites",
        "weight --sites 8 --occupied 3,3 | repeated",
        "weight --sites 8 --occupied 8 | out of range",
        "weight --sites 8 --occupied 1,x | 'x'",
        "weight --sites 8 --strategy fast | unknown strategy",
        "weight --sites 8 --backend mkl | unknown backend",
        "weight --sites 1000000 --strategy propagator | memory",
        "verify --sites 1000000 | memory",
        "weight --lattice 4x4 --strategy segment | only on the ring",
        "verify --sites 8 --steps 0 | --steps"
      })
  void badInputIsOneMessage(String command, String cause) {
    Cli result = Cli.line(command);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(cause).hasLineCount(1);
  }
}
