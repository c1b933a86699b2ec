package org.thirring.bench.question.scaling;

import java.util.ArrayList;
import java.util.List;
import org.thirring.bench.harness.DenseTraceBenchmark;
import org.thirring.bench.harness.TraceBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Pace;
import org.thirring.bench.question.plan.FixedUnit;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Question;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.reports.html.Page;

/** The transfer-matrix forms against library products and a dense determinant. */
public final class TraceQuestion implements Question {
  private static final int COMPARED_SITES = 1024;
  private static final CostCurve SINGLE = form("single pass", "singlePass");
  private static final CostCurve BATCH = form("SIMD batch, per field", "batch");
  private static final CostCurve PREFIX = form("prefix/suffix, with ∂T/∂m", "prefixSuffix");
  private static final CostCurve FIXED = form("EJML DMatrix2x2", "ejmlFixed");
  private static final CostCurve OJALGO = form("ojAlgo R064Store", "ojalgo");
  private static final CostCurve DENSE =
      new CostCurve("dense determinant", Case.of(DenseTraceBenchmark.class, "determinant"));
  private static final List<CostCurve> LINEAR =
      List.of(
          SINGLE,
          BATCH,
          form("single pass, with ∂T/∂m", "singlePassDerivative"),
          form("SIMD batch, with ∂T/∂m", "batchDerivative"),
          PREFIX,
          FIXED,
          form("EJML DMatrixRMaj", "ejml"),
          OJALGO);

  private static CostCurve form(String label, String method) {
    return new CostCurve(label, Case.of(TraceBenchmark.class, method));
  }

  @Override
  public List<Unit> units(Settings settings) {
    Pace pace = Heat.usualPace(settings.plan());
    List<Integer> compared = List.of(COMPARED_SITES);
    return switch (settings.plan()) {
      case SMOKE -> List.of(unit(List.of(SINGLE, BATCH), compared, List.of(32), 1, pace));
      case CI -> List.of(unit(List.of(SINGLE, BATCH), compared, List.of(), 5, pace));
      case DEFAULT ->
          List.of(
              unit(
                  List.of(SINGLE, BATCH, PREFIX, FIXED, OJALGO),
                  List.of(COMPARED_SITES, 16384),
                  List.of(64, 256),
                  1,
                  pace));
      case FULL ->
          List.of(
              unit(
                  LINEAR,
                  List.of(64, 256, COMPARED_SITES, 16384, 1_000_000),
                  List.of(16, 64, 128, 256, 512),
                  3,
                  pace));
      case SPEED -> List.of();
    };
  }

  private static Unit unit(
      List<CostCurve> forms, List<Integer> sizes, List<Integer> denseSizes, int forks, Pace pace) {
    List<Case> cases = new ArrayList<>();
    forms.forEach(form -> cases.addAll(form.cases(sizes)));
    cases.addAll(DENSE.cases(denseSizes));
    return FixedUnit.of("traces", cases, forks, pace);
  }

  @Override
  public void report(Results results, Page page) {
    List<CostCurve> all = new ArrayList<>(LINEAR);
    all.add(DENSE);
    if (units(results.settings()).isEmpty()
        || all.stream().allMatch(form -> form.measured(results).isEmpty())) {
      return;
    }
    page.section("Transfer-matrix traces")
        .paragraph(
            ("The time for ln Tr T of one Gaussian field at m = 1, U = 1/4. Every form is safe from"
                    + " overflow; the library products rescale as seldom as the single pass. "
                    + summary(results))
                .strip());
    CostCurve.addTo(page, "Cost of a trace", all, results);
  }

  @Override
  public String summary(Results results) {
    List<String> parts = new ArrayList<>();
    FIXED
        .over(SINGLE, COMPARED_SITES, results)
        .ifPresent(
            ratio ->
                parts.add(
                    "the single pass is "
                        + Measurement.text(ratio)
                        + " as fast as EJML's DMatrix2x2"));
    SINGLE
        .over(BATCH, COMPARED_SITES, results)
        .ifPresent(
            ratio ->
                parts.add(
                    "the batch is " + Measurement.text(ratio) + " as fast as the single pass"));
    Plan plan = results.settings().plan();
    return parts.isEmpty() || plan == Plan.SMOKE || plan == Plan.SPEED
        ? ""
        : "Tr T at N = " + COMPARED_SITES + ": " + String.join("; ", parts) + ".";
  }
}
