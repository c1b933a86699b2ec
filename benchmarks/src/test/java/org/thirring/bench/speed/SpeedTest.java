package org.thirring.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.run.Plan;
import org.thirring.bench.run.Results;
import org.thirring.bench.run.Settings;
import org.thirring.core.linalg.Backend;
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
            new SpeedStage().units(SPEED).stream(), new PrimitiveStage().units(SPEED).stream())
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
                  case "ejml" -> job.param("size").equals("128") ? 2.5 : 9;
                  case "ojalgo" -> 5;
                  default -> 1;
                });
    JsonNode ratios =
        Json.mapper().readTree(new SpeedStage().files(results).get("speed.json")).get("ratios");
    assertThat(ratios.get("update-vs-jvm").asDouble()).isCloseTo(2.5, within(1e-12));
    assertThat(ratios.get("rebuild-vs-jvm").asDouble()).isCloseTo(2.5, within(1e-12));
    ratios
        .properties()
        .forEach(
            ratio ->
                assertThat(ratio.getValue().isNull())
                    .as(ratio.getKey())
                    .isEqualTo(ratio.getKey().contains("openblas")));
    assertThat(new SpeedStage().summary(results))
        .containsPattern("update-vs-jvm .* 2\\.5.* MISSED")
        .contains("-Popenblas");
    Page page = Page.titled("speed");
    new SpeedStage().report(results, page);
    new PrimitiveStage().report(results, page);
    assertThat(page.render()).contains("The best delay", "FMA peak");
  }

  @ParameterizedTest
  @EnumSource
  void everyPrimitivePassesItsOwnCheck(Primitive kernel) {
    String size = kernel.isLimit() ? "16" : "21";
    Entrant entrant =
        new PrimitiveEntrant(Map.of("kernel", kernel.label, "backend", "tuned", "size", size));
    assertThatCode(entrant::check).doesNotThrowAnyException();
  }

  @Test
  void eachBackendGetsItsOwnCopyOfTheCore() throws ClassNotFoundException {
    ClassLoader loader = new Isolation("tuned");
    assertThat(loader.loadClass(Backend.class.getName())).isNotSameAs(Backend.class);
    assertThat(loader.loadClass(Entrant.class.getName())).isSameAs(Entrant.class);
  }
}
