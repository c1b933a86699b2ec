package org.thirring.bench.question.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.thirring.reports.crossover.PowerLaw;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.io.Numbers;

/** Times against the number of sites, with their fitted exponents. */
public final class SizeChart {
  private SizeChart() {}

  /** Adds a chart and a table of the series that have points. */
  public static void addTo(Page page, String title, Map<String, List<Point>> series) {
    Chart chart = Chart.of(title, "sites N", "time").logX().logY().yInSeconds().wide();
    List<List<String>> rows = new ArrayList<>();
    series.forEach(
        (name, given) -> {
          List<Point> points = given.stream().sorted(Comparator.comparingDouble(Point::x)).toList();
          if (!points.isEmpty()) {
            Point largest = points.get(points.size() - 1);
            chart.line(name, points);
            rows.add(
                List.of(
                    name,
                    exponent(points),
                    Numbers.fixed(largest.x(), 0),
                    Numbers.time(largest.y() / largest.x())));
          }
        });
    page.chart(chart)
        .table(List.of("contender", "exponent of N", "largest N", "time per site there"), rows);
  }

  private static String exponent(List<Point> points) {
    return PowerLaw.fit(
            points.stream().mapToDouble(Point::x).toArray(),
            points.stream().mapToDouble(Point::y).toArray())
        .map(
            law ->
                Numbers.fixed(law.exponent(), 2)
                    + (Double.isNaN(law.low())
                        ? ""
                        : " ("
                            + Numbers.range(law.low(), law.high(), end -> Numbers.fixed(end, 2))
                            + ")"))
        .orElse("one size only");
  }
}
