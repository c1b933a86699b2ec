package org.thirring.reports.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.thirring.reports.flight.Profile.Frame;
import org.thirring.reports.flight.Profile.HotMethod;

class GrowthTest {
  private static final List<Frame> KERNEL =
      stack("p.Main.run", "p.Kernel.update", "jdk.incubator.vector.DoubleVector.fma");
  private static final List<Frame> OTHER = stack("p.Main.run", "p.Main.run", "p.Other.draw");

  @Test
  void timeInTheJdkBelongsToItsCaller() {
    assertThat(profile(30, 10).methods())
        .containsExactly(
            new HotMethod("p.Kernel.update", 30, 30, 7, "p.Main.run"),
            new HotMethod("p.Other.draw", 10, 10, 7, "p.Main.run"));
  }

  @Test
  void namesTheMethodBehindASlowdown() {
    assertThat(Growth.between(profile(1000, 1000), profile(1400, 1000), 1.2))
        .singleElement()
        .satisfies(
            grown -> {
              assertThat(grown.method()).isEqualTo("p.Kernel.update");
              assertThat(grown.growth()).isCloseTo(0.2, within(1e-12));
            });
  }

  @Test
  void namesAKernelThatHadAllTheTimeAlready() {
    assertThat(Growth.between(profile(1000, 1), profile(1000, 1), 1.2))
        .extracting(Growth::method)
        .containsExactly("p.Kernel.update");
  }

  @Test
  void samplingNoiseIsNotGrowth() {
    assertThat(Growth.between(profile(50, 50), profile(60, 40), 1)).isEmpty();
  }

  @Test
  void namesStayTextInTheFlameGraph() {
    Profile profile = profile(Map.of(stack("p.A.</script><b>"), 5L));
    assertThat(new ProfileReport("x", profile).page().render())
        .contains("‹/script›‹b›")
        .doesNotContain("</script><b>");
  }

  private static Profile profile(long kernel, long other) {
    return profile(Map.of(KERNEL, kernel, OTHER, other));
  }

  private static Profile profile(Map<List<Frame>, Long> stacks) {
    return new Profile(
        stacks.values().stream().mapToLong(Long::longValue).sum(),
        1,
        false,
        Stacks.hotMethods(stacks),
        List.of(),
        new Profile.Pauses(0, 0, 0, List.of()),
        List.of(),
        stacks);
  }

  private static List<Frame> stack(String... methods) {
    return Arrays.stream(methods).map(method -> new Frame(method, 7, "Inlined")).toList();
  }
}
