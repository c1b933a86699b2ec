package org.thirring.bench.question.threshold;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.reports.html.Page;
import org.thirring.reports.io.Json;

class ChainQuestionTest {
  private final ChainQuestion stage = new ChainQuestion();

  @Test
  void theDefaultPlanRunsChainsOnlyOnRequest() {
    assertThat(stage.units(Settings.of(Plan.DEFAULT))).isEmpty();
    assertThat(stage.units(Settings.of(Plan.DEFAULT).including("Chain"))).isNotEmpty();
  }

  @Test
  void switchingIsHeldAgainstTheBetterFixedStrategy() {
    Settings settings = Settings.of(Plan.FULL);
    Map<String, Double> micros = Map.of("propagator", 30.0, "free-site", 19.0, "switching", 20.0);
    List<Fork> forks = new ArrayList<>();
    for (Unit unit : stage.units(settings)) {
      for (Case job : unit.cases()) {
        for (int round = 0; round < 2 && job.param("lattice").equals("8x8x8"); round++) {
          ObjectNode entry = Json.mapper().createObjectNode();
          entry
              .putObject("primaryMetric")
              .put("score", micros.get(job.param("strategy")))
              .put("scoreUnit", "us/op");
          forks.add(new Fork(job, entry));
        }
      }
    }
    Results results = new Results(settings, forks);
    assertThat(stage.summary(results).lines().skip(1))
        .hasSize(3)
        .allMatch(line -> line.startsWith("8x8x8") && line.endsWith("0.950× (0.950× to 0.950×)"));
    Page page = Page.titled("run");
    stage.report(results, page);
    assertThat(page.render()).contains("Whole chains", "0.950× to 0.950×");
    assertThat(stage.summary(new Results(settings, forks.subList(2, 6)))).isEmpty();
  }
}
