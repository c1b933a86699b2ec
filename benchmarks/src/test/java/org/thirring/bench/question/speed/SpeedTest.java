package org.thirring.bench.question.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.thirring.bench.harness.primitive.Operation;
import org.thirring.bench.harness.primitive.Primitive;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.core.linalg.Backends;
import org.thirring.reports.html.Page;
import org.thirring.reports.io.Json;

class SpeedTest {
  private static final Settings SPEED =
      new Settings(
          Plan.SPEED,
          List.of(),
          List.of(),
          List.of("ejml", "ojalgo", "tuned"),
          List.of(),
          1,
          0,
          "",
          List.of());

  private static Results timed(ToDoubleFunction<Case> seconds) {
    List<Fork> forks = new ArrayList<>();
    Stream.concat(
            new SpeedQuestion().units(SPEED).stream(),
            new PrimitiveQuestion().units(SPEED).stream())
        .flatMap(unit -> unit.cases().stream())
        .forEach(
            job -> {
              for (double machine : new double[] {1, 2, 1.5}) {
                ObjectNode entry = Json.mapper().createObjectNode();
                entry
                    .putObject("primaryMetric")
                    .put("scoreUnit", "s/op")
                    .put("score", machine * seconds.applyAsDouble(job));
                forks.add(new Fork(job, entry));
              }
            });
    return new Results(SPEED, forks);
  }

  @Test
  void aRatioIsTheWorstPointAgainstTheFasterPeer() throws IOException {
    Results results =
        timed(
            job ->
                switch (job.params().getOrDefault("backend", "")) {
                  case "ejml" -> "128".equals(job.params().get("size")) ? 1.5 : 9;
                  case "ojalgo" -> 5;
                  default -> 1;
                });
    JsonNode ratios =
        Json.mapper().readTree(new SpeedQuestion().files(results).get("speed.json")).get("ratios");
    assertThat(ratios.get("update-vs-jvm").asDouble()).isCloseTo(1.5, within(1e-12));
    assertThat(ratios.get("dissection-vs-jvm").asDouble()).isCloseTo(5, within(1e-12));
    assertThat(ratios.get("dissection-vs-dense-2d").asDouble())
        .as("at equal times for a step and a sweep, the steps between samples")
        .isBetween(2000.0, 6000.0);
    assertThat(ratios.get("rebuild-vs-jvm").asDouble()).isCloseTo(1.5, within(1e-12));
    ratios
        .properties()
        .forEach(
            ratio ->
                assertThat(ratio.getValue().isNull())
                    .as(ratio.getKey())
                    .isEqualTo(ratio.getKey().contains("openblas")));
    assertThat(new SpeedQuestion().summary(results))
        .containsPattern("update-vs-jvm .* 1\\.5.* MISSED")
        .contains("-Popenblas");
    Page page = Page.titled("speed");
    new SpeedQuestion().report(results, page);
    new PrimitiveQuestion().report(results, page);
    assertThat(page.render()).contains("The best delay", "FMA peak");
  }

  @ParameterizedTest
  @EnumSource
  void everyPrimitivePassesItsOwnCheck(Primitive kernel) {
    Operation operation =
        kernel.operation(() -> Backends.named("tuned"), kernel.isLimit() ? 16 : 21);
    assertThatCode(operation::check).doesNotThrowAnyException();
  }
}
