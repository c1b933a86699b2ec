package org.thirring.bench.study.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.thirring.bench.harness.DenseTraceBenchmark;
import org.thirring.bench.harness.TraceBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.bench.run.Plan;
import org.thirring.bench.run.Results;
import org.thirring.bench.run.Settings;
import org.thirring.bench.run.Stage;
import org.thirring.bench.run.Timing;
import org.thirring.bench.run.Unit;
import org.thirring.reports.html.Page;

/** The transfer-matrix forms against library products and a dense determinant. */
public final class TraceStage implements Stage {
  private static final int COMPARED_SITES = 1024;
  private static final Scaling SINGLE = form("single pass", "singlePass");
  private static final Scaling BATCH = form("SIMD batch, per field", "batch");
  private static final Scaling PREFIX = form("prefix/suffix, with ∂T/∂m", "prefixSuffix");
  private static final Scaling FIXED = form("EJML DMatrix2x2", "ejmlFixed");
  private static final Scaling OJALGO = form("ojAlgo R064Store", "ojalgo");
  private static final Scaling DENSE =
      new Scaling("dense determinant", Case.of(DenseTraceBenchmark.class, "determinant"));
  private static final List<Scaling> LINEAR =
      List.of(
          SINGLE,
          BATCH,
          form("single pass, with ∂T/∂m", "singlePassDerivative"),
          form("SIMD batch, with ∂T/∂m", "batchDerivative"),
          PREFIX,
          FIXED,
          form("EJML DMatrixRMaj", "ejml"),
          OJALGO);

  private static Scaling form(String label, String method) {
    return new Scaling(label, Case.of(TraceBenchmark.class, method));
  }

  @Override
  public List<Unit> units(Settings settings) {
    Timing timing = Timing.of(settings.plan());
    List<Integer> compared = List.of(COMPARED_SITES);
    return switch (settings.plan()) {
      case SMOKE -> List.of(unit(List.of(SINGLE, BATCH), compared, List.of(32), 1, timing));
      case CI -> List.of(unit(List.of(SINGLE, BATCH), compared, List.of(), 5, timing));
      case DEFAULT ->
          List.of(
              unit(
                  List.of(SINGLE, BATCH, PREFIX, FIXED, OJALGO),
                  List.of(COMPARED_SITES, 16384),
                  List.of(64, 256),
                  1,
                  timing));
      case FULL ->
          List.of(
              unit(
                  LINEAR,
                  List.of(64, 256, COMPARED_SITES, 16384, 1_000_000),
                  List.of(16, 64, 128, 256, 512),
                  3,
                  timing));
      case SPEED -> List.of();
    };
  }

  private static Unit unit(
      List<Scaling> forms,
      List<Integer> sizes,
      List<Integer> denseSizes,
      int forks,
      Timing timing) {
    List<Case> cases = new ArrayList<>();
    forms.forEach(form -> cases.addAll(form.cases(sizes)));
    cases.addAll(DENSE.cases(denseSizes));
    return Unit.fixed("traces", cases, forks, timing);
  }

  @Override
  public void report(Results results, Page page) {
    List<Scaling> all = new ArrayList<>(LINEAR);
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
    Scaling.addTo(page, "Cost of a trace", all, results);
  }

  @Override
  public String summary(Results results) {
    List<String> parts = new ArrayList<>();
    FIXED
        .over(SINGLE, COMPARED_SITES, results)
        .ifPresent(
            ratio ->
                parts.add(times("the single pass is %.1f× as fast as EJML's DMatrix2x2", ratio)));
    SINGLE
        .over(BATCH, COMPARED_SITES, results)
        .ifPresent(
            ratio -> parts.add(times("the batch is %.1f× as fast as the single pass", ratio)));
    Plan plan = results.settings().plan();
    return parts.isEmpty() || plan == Plan.SMOKE || plan == Plan.SPEED
        ? ""
        : "Tr T at N = " + COMPARED_SITES + ": " + String.join("; ", parts) + ".";
  }

  private static String times(String format, double ratio) {
    return String.format(Locale.ROOT, format, ratio);
  }
}
