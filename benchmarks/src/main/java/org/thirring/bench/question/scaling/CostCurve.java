package org.thirring.bench.question.scaling;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.SizeChart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.statistics.Interval;

/** One contender's cost against the number of sites. */
record CostCurve(String label, Case job) {
  List<Case> cases(List<Integer> sizes) {
    return sizes.stream().map(sites -> job.with("sites", sites)).toList();
  }

  /** The measurements that set nothing but the size, smallest first. */
  List<Measurement> measured(Results results) {
    return results.matching(job).stream()
        .filter(found -> found.job().params().containsKey("sites"))
        .filter(found -> found.job().equals(job.with("sites", sites(found))))
        .sorted(Comparator.comparingInt(CostCurve::sites))
        .toList();
  }

  /** How many times as long this takes as the other contender, at one size. */
  Optional<Interval> over(CostCurve other, int sites, Results results) {
    return results
        .get(job.with("sites", sites))
        .flatMap(own -> results.get(other.job.with("sites", sites)).flatMap(own::over));
  }

  static int sites(Measurement found) {
    return Integer.parseInt(found.job().param("sites"));
  }

  /** Adds a chart of all contenders that were measured, and a table of their fitted exponents. */
  static void addTo(Page page, String title, List<CostCurve> contenders, Results results) {
    Map<String, List<Point>> series = new LinkedHashMap<>();
    for (CostCurve contender : contenders) {
      series.put(
          contender.label,
          contender.measured(results).stream().map(at -> at.point(sites(at), 1)).toList());
    }
    SizeChart.addTo(page, title, series);
  }
}
