package org.thirring.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;

class BackendsTest {
  public static void main(String[] args) {
    System.out.print(RatioOptions.of(Strategy.FREE_SITE).backend().name());
  }

  @Test
  void theDefaultFollowsTheVectorApi() throws IOException {
    assertThat(RatioOptions.of(Strategy.FREE_SITE).backend().name())
        .isEqualTo(Simd.available() ? "tuned" : "ojalgo");
    Process plain =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                BackendsTest.class.getName())
            .start();
    assertThat(new String(plain.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualTo("ojalgo");
  }
}
