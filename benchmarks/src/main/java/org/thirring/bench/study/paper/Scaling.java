package org.thirring.bench.study.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.thirring.bench.measure.Case;
import org.thirring.bench.run.Measurement;
import org.thirring.bench.run.Results;
import org.thirring.reports.crossover.PowerLaw;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.io.Numbers;

/** One contender's cost against the number of sites. */
record Scaling(String label, Case job) {
  List<Case> cases(List<Integer> sizes) {
    return sizes.stream().map(sites -> job.with("sites", sites)).toList();
  }

  /** The measurements that set nothing but the size, smallest first. */
  List<Measurement> measured(Results results) {
    return results.matching(job).stream()
        .filter(found -> found.job().params().containsKey("sites"))
        .filter(found -> found.job().equals(job.with("sites", sites(found))))
        .sorted(Comparator.comparingInt(Scaling::sites))
        .toList();
  }

  /** How many times as long this takes as the other contender, at one size. */
  Optional<Double> over(Scaling other, int sites, Results results) {
    return results
        .get(job.with("sites", sites))
        .flatMap(
            own -> results.get(other.job.with("sites", sites)).map(its -> own.mean() / its.mean()));
  }

  static int sites(Measurement found) {
    return Integer.parseInt(found.job().param("sites"));
  }

  /** Adds a chart of all contenders that were measured, and a table of their fitted exponents. */
  static void addTo(Page page, String title, List<Scaling> contenders, Results results) {
    Chart chart = Chart.of(title, "sites N", "time").logX().logY().yInSeconds().wide();
    List<List<String>> rows = new ArrayList<>();
    for (Scaling contender : contenders) {
      List<Measurement> found = contender.measured(results);
      if (found.isEmpty()) {
        continue;
      }
      chart.line(
          contender.label,
          found.stream().map(at -> Point.of(sites(at), at.mean(), at.low(), at.high())).toList());
      Measurement largest = found.get(found.size() - 1);
      rows.add(
          List.of(
              contender.label,
              exponent(found),
              found.size() == 1
                  ? "" + sites(largest)
                  : sites(found.get(0)) + " to " + sites(largest),
              Numbers.time(largest.mean() / sites(largest))));
    }
    page.chart(chart)
        .table(List.of("Form", "Exponent of N", "Sites", "Time per site at the largest N"), rows);
  }

  private static String exponent(List<Measurement> found) {
    return PowerLaw.fit(
            found.stream().mapToDouble(Scaling::sites).toArray(),
            found.stream().mapToDouble(Measurement::mean).toArray())
        .map(Scaling::exponent)
        .orElse("one size only");
  }

  private static String exponent(PowerLaw law) {
    return Double.isNaN(law.low())
        ? Numbers.fixed(law.exponent(), 2)
        : String.format(Locale.ROOT, "%.2f (%.2f to %.2f)", law.exponent(), law.low(), law.high());
  }
}
