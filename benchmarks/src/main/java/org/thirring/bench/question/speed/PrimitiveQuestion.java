package org.thirring.bench.question.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.thirring.bench.harness.PrimitiveBenchmark;
import org.thirring.bench.harness.primitive.Primitive;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.FixedUnit;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Question;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.core.linalg.Backends;
import org.thirring.core.linalg.Simd;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;

/** Each backend's operations by size, plotted against what the machine can do. */
public final class PrimitiveQuestion implements Question {
  private static final Case CALL = Case.of(PrimitiveBenchmark.class, "call");
  private static final int LARGEST_CUBIC = 512;
  private static final int PEAK_SIZE = 16;

  static Case call(Primitive kernel, String backend, int size) {
    return CALL.with("kernel", kernel.label).with("backend", backend).with("size", size);
  }

  @Override
  public List<Unit> units(Settings settings) {
    if (settings.plan() == Plan.CI) {
      List<Case> cases =
          List.of(call(Primitive.RANK_TWO, "tuned", 256), call(Primitive.REBUILD, "tuned", 256));
      return List.of(FixedUnit.of("primitives", cases, 5, Heat.usualPace(Plan.CI)));
    }
    if (settings.plan() != Plan.SPEED && settings.plan() != Plan.FULL) {
      return List.of();
    }
    List<Integer> sizes =
        settings.plan() == Plan.FULL
            ? List.of(16, 32, 64, 128, 256, 512, 1024)
            : List.of(64, 128, 256, 512, 1024);
    List<Case> cases = new ArrayList<>();
    if (Simd.available()) {
      cases.add(call(Primitive.PEAK, "none", PEAK_SIZE));
    }
    for (int size : sizes) {
      for (Primitive kernel : Primitive.values()) {
        boolean cubic = kernel == Primitive.FACTORIZE || kernel == Primitive.REBUILD;
        if (!kernel.isLimit() && (!cubic || size <= LARGEST_CUBIC)) {
          settings
              .backendsOr(Backends.names())
              .forEach(name -> cases.add(call(kernel, name, size)));
        } else if (kernel.isLimit() && kernel != Primitive.PEAK && Simd.available()) {
          cases.add(call(kernel, "none", size));
        }
      }
    }
    return List.of(SpeedQuestion.kernels("primitives", cases, Heat.pace(6, 8)));
  }

  @Override
  public void report(Results results, Page page) {
    if (results.matching(CALL).stream().map(found -> found.job().param("size")).distinct().count()
        < 2) {
      return;
    }
    page.section("Kernels against the machine's limits")
        .paragraph(
            "Dense random matrices on one thread. The dashed limits come from the same locksteps:"
                + " multiply-adds on registers alone, and the rate that the bandwidth allows at the"
                + " working set of each size (8n² bytes). Bars are 95% intervals between forks.");
    for (Primitive kernel : Primitive.values()) {
      Map<String, List<Point>> curves = curves(results, kernel);
      if (!kernel.isLimit() && !curves.isEmpty()) {
        Chart chart = Chart.of(kernel.title, "matrix size", "Gflop/s").logX().logY();
        curves.forEach(chart::line);
        addLimits(chart, kernel, curves.values().iterator().next(), results);
        page.chart(chart);
      }
    }
    Chart bandwidth = Chart.of("Bandwidth", "working set (KiB)", "GB/s").logX();
    List<Point> read = bandwidth(results, Primitive.READ, 1);
    if (!read.isEmpty()) {
      page.chart(
          bandwidth
              .line("read", read)
              .line("read and write", bandwidth(results, Primitive.READ_WRITE, 2)));
    }
  }

  private static void addLimits(Chart chart, Primitive kernel, List<Point> span, Results results) {
    for (List<Point> peak : curves(results, Primitive.PEAK).values()) {
      chart.reference(
          Primitive.PEAK.title,
          span.stream().map(at -> Point.of(at.x(), peak.get(0).y())).toList());
    }
    if (kernel == Primitive.RANK_TWO || kernel == Primitive.MULTIPLY) {
      Primitive limit = kernel == Primitive.RANK_TWO ? Primitive.READ_WRITE : Primitive.READ;
      curves(results, limit).values().forEach(points -> chart.reference(limit.title, points));
    }
  }

  /** A pass moves 8 bytes for the 4 flops that a limit counts. */
  private static List<Point> bandwidth(Results results, Primitive limit, int passes) {
    double bytes = 2.0 * passes;
    return curves(results, limit).getOrDefault("none", List.of()).stream()
        .map(
            at ->
                Point.of(
                    at.x() * at.x() / 128, bytes * at.y(), bytes * at.low(), bytes * at.high()))
        .toList();
  }

  /** Gflop/s against size, by backend. */
  private static Map<String, List<Point>> curves(Results results, Primitive kernel) {
    Map<String, List<Point>> curves = new TreeMap<>();
    for (Measurement found : results.matching(CALL.with("kernel", kernel.label))) {
      int size = Integer.parseInt(found.job().param("size"));
      double giga = kernel.flops(size) / 1e9;
      if (Integer.bitCount(size) == 1) { // Other sizes serve the allocation check.
        curves
            .computeIfAbsent(found.job().param("backend"), name -> new ArrayList<>())
            .add(
                Point.of(
                    size,
                    giga / found.mean(),
                    giga / found.time().high(),
                    giga / found.time().low()));
      }
    }
    return curves;
  }
}
