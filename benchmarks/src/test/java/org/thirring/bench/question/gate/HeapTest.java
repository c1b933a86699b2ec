package org.thirring.bench.question.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HeapTest {
  private static List<String> added(String... own) {
    return new Heap(List.of(own)).steadyingFlags();
  }

  @Test
  void theGateAddsNothingThatContradictsABenchmarksOwnFlags() {
    assertThat(added()).contains("-XX:+UseSerialGC", "-Xmn64m", "-Xms96m");
    assertThat(added("-XX:+UseG1GC")).doesNotContain("-XX:+UseSerialGC");
    assertThat(added("-Xms2G")).contains("-Xmn64m").doesNotContain("-XX:+AlwaysPreTouch");
    for (String flag : List.of("-Xmx64m", "-Xmn1g", "-XX:MaxHeapSize=64m", "-XX:NewRatio=1")) {
      assertThat(added(flag)).noneMatch(each -> each.startsWith("-Xm"));
    }
  }

  @Test
  void theLastSizeCounts() {
    assertThat(new Heap(List.of("-Xms1g", "-Xms3K")).initialBytes()).isEqualTo(3072);
    assertThat(new Heap(List.of("-Xms4096")).initialBytes()).isEqualTo(4096);
  }
}
