package org.thirring.bench.question.scaling;

import java.util.ArrayList;
import java.util.List;
import org.thirring.bench.harness.DriftBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.FixedUnit;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Question;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.store.Settings;
import org.thirring.reports.html.Page;

/** The complex Langevin drift in O(N) against the dense complex inverse. */
public final class DriftQuestion implements Question {
  private static final Case DRIFT = Case.of(DriftBenchmark.class, "drift");
  private static final CostCurve TRANSFER =
      new CostCurve("transfer matrices", DRIFT.with("form", "transfer"));
  private static final CostCurve DENSE =
      new CostCurve("dense inverse", DRIFT.with("form", "dense"));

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
    return FixedUnit.of("drift", cases, forks, Heat.usualPace(settings.plan()));
  }

  @Override
  public void report(Results results, Page page) {
    if (TRANSFER.measured(results).isEmpty() && DENSE.measured(results).isEmpty()) {
      return;
    }
    List<String> gains = new ArrayList<>();
    for (int sites : DENSE.measured(results).stream().map(CostCurve::sites).toList()) {
      DENSE
          .over(TRANSFER, sites, results)
          .ifPresent(ratio -> gains.add(Measurement.text(ratio) + " at N = " + sites));
    }
    page.section("Complex Langevin drift")
        .paragraph(
            "The time for the fermion force on every site of one complex field, at m = 1, μ = 1."
                + (gains.isEmpty()
                    ? ""
                    : " Transfer matrices beat the dense inverse by "
                        + String.join(", ", gains)
                        + "."));
    CostCurve.addTo(page, "Cost of the drift", List.of(TRANSFER, DENSE), results);
  }
}
