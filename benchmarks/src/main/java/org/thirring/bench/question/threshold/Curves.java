package org.thirring.bench.question.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Results;
import org.thirring.reports.html.Point;
import org.thirring.reports.statistics.Interval;

/**
 * The costs of one search against density, for a chart. Densities near the crossing run in some
 * forks only, so each fork is scaled by its speed on the grid, which takes the machine's drift out.
 */
final class Curves {
  private final ThresholdSearch search;
  private final Results results;
  private final Map<Long, Double> slowness;
  private final double margin;

  Curves(ThresholdSearch search, Results results) {
    this.search = search;
    this.results = results;
    List<Measurement> grid =
        search.cases().stream().flatMap(job -> results.get(job).stream()).toList();
    slowness =
        grid.stream()
            .flatMap(
                found ->
                    found.forks().stream()
                        .map(
                            fork ->
                                Map.entry(
                                    fork.lockstep(), Math.log(fork.seconds() / found.mean()))))
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey, Collectors.averagingDouble(Map.Entry::getValue)));
    double squares = 0;
    for (Measurement found : grid) {
      double mean = Interval.ofMean(logs(found)).value();
      squares += Arrays.stream(logs(found)).map(log -> (log - mean) * (log - mean)).sum();
    }
    int freedom =
        grid.stream().mapToInt(found -> found.forks().size() - 1).sum() - (slowness.size() - 1);
    margin = Interval.quantile(freedom) * Math.sqrt(squares / freedom);
  }

  List<Point> of(String strategy) {
    List<Point> points = new ArrayList<>();
    search
        .contest()
        .curve(strategy, results)
        .forEach(
            (density, found) -> {
              int forks = found.forks().size();
              double time = Math.exp(Interval.ofMean(logs(found)).value());
              double factor = Math.exp(margin / Math.sqrt(forks));
              points.add(
                  Point.of(density, time, time / factor, time * factor)
                      .withNote(forks == 1 ? "1 fork" : forks + " forks"));
            });
    return points;
  }

  /** Midway between the two dense curves. */
  double heightAt(double density) {
    double log = 0;
    for (String name : Contest.DENSE) {
      List<Point> points = of(name);
      int next = 1;
      while (next < points.size() - 1 && points.get(next).x() < density) {
        next++;
      }
      Point left = points.get(next - 1);
      Point right = points.get(next);
      double share = (density - left.x()) / (right.x() - left.x());
      log += ((1 - share) * Math.log(left.y()) + share * Math.log(right.y())) / 2;
    }
    return Math.exp(log);
  }

  private double[] logs(Measurement found) {
    return found.forks().stream()
        .mapToDouble(fork -> Math.log(fork.seconds()) - slowness.getOrDefault(fork.lockstep(), 0.0))
        .toArray();
  }
}
