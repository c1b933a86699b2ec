package org.thirring.bench.study.paper;

import java.util.ArrayList;
import java.util.List;
import org.thirring.bench.harness.DriftBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.bench.run.Results;
import org.thirring.bench.run.Settings;
import org.thirring.bench.run.Stage;
import org.thirring.bench.run.Timing;
import org.thirring.bench.run.Unit;
import org.thirring.reports.html.Page;
import org.thirring.reports.io.Numbers;

/** The complex Langevin drift in O(N) against the dense complex inverse. */
public final class DriftStage implements Stage {
  private static final Case DRIFT = Case.of(DriftBenchmark.class, "drift");
  private static final Scaling TRANSFER =
      new Scaling("transfer matrices", DRIFT.with("form", "transfer"));
  private static final Scaling DENSE = new Scaling("dense inverse", DRIFT.with("form", "dense"));

  @Override
  public List<Unit> units(Settings settings) {
    return switch (settings.plan()) {
      case SMOKE -> List.of(unit(List.of(8), 1, settings));
      case FULL -> List.of(unit(List.of(8, 16, 32, 64, 128, 256), 3, settings));
      case DEFAULT, CI, SPEED -> List.of();
    };
  }

  private static Unit unit(List<Integer> sizes, int forks, Settings settings) {
    List<Case> cases = new ArrayList<>(TRANSFER.cases(sizes));
    cases.addAll(DENSE.cases(sizes));
    return Unit.fixed("drift", cases, forks, Timing.of(settings.plan()));
  }

  @Override
  public void report(Results results, Page page) {
    if (TRANSFER.measured(results).isEmpty() && DENSE.measured(results).isEmpty()) {
      return;
    }
    List<String> gains = new ArrayList<>();
    for (int sites : DENSE.measured(results).stream().map(Scaling::sites).toList()) {
      DENSE
          .over(TRANSFER, sites, results)
          .ifPresent(ratio -> gains.add(Numbers.significant(ratio, 3) + "× at N = " + sites));
    }
    page.section("Complex Langevin drift")
        .paragraph(
            "The time for the fermion force on every site of one complex field, at m = 1, μ = 1."
                + (gains.isEmpty()
                    ? ""
                    : " Transfer matrices beat the dense inverse by "
                        + String.join(", ", gains)
                        + "."));
    Scaling.addTo(page, "Cost of the drift", List.of(TRANSFER, DENSE), results);
  }
}
