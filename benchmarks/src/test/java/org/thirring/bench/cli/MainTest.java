package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void unknownCommandIsOneMessage() {
    Cli result = Cli.run("frobnicate");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains("frobnicate").hasLineCount(1);
  }
}
