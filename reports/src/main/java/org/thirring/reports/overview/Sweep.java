package org.thirring.reports.overview;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.thirring.reports.crossover.Crossover;
import org.thirring.reports.crossover.Crossover.Axis;
import org.thirring.reports.crossover.Crossover.Pair;

/** Contenders measured along one numeric parameter, with everything else held fixed. */
record Sweep(
    String benchmark,
    String mode,
    Map<String, String> fixed,
    String parameter,
    List<Curve> curves) {
  private static final double CLEAR = Math.log(1.05);
  static final int MOST_COMPARED = 20;

  /** A contender, named by its value in each dimension that contenders differ in. */
  record Curve(List<String> identity, String name, NavigableMap<Double, Observation> points) {}

  /** Whether the values are positive and spaced more evenly in their logarithms. */
  boolean logarithmic() {
    double[] values =
        curves.stream()
            .flatMap(curve -> curve.points().keySet().stream())
            .mapToDouble(each -> each)
            .distinct()
            .sorted()
            .toArray();
    double first = values[0];
    double last = values[values.length - 1];
    double middle = (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    return first > 0
        && last >= 4 * first
        && (values.length == 2 || middle - first < 0.36 * (last - first));
  }

  boolean tooManyToCompare() {
    return curves.size() > MOST_COMPARED;
  }

  /** The crossings of every two contenders that differ in one dimension. */
  List<Crossing> crossings() {
    List<Crossing> found = new ArrayList<>();
    Axis axis = logarithmic() ? Axis.LOG : Axis.LINEAR;
    for (int i = 0; i < curves.size() && !tooManyToCompare(); i++) {
      Curve first = curves.get(i);
      for (Curve second : curves.subList(i + 1, curves.size())) {
        long differences =
            IntStream.range(0, first.identity().size())
                .filter(k -> !first.identity().get(k).equals(second.identity().get(k)))
                .count();
        if (differences == 1) {
          found.addAll(crossings(first, second, axis));
        }
      }
    }
    return found;
  }

  /** Cuts the axis into stretches with one winner, and looks between each two of them. */
  private List<Crossing> crossings(Curve first, Curve second, Axis axis) {
    NavigableMap<Double, List<Pair>> pairs = pairs(first, second);
    List<double[]> stretches = new ArrayList<>();
    double winner = 0;
    for (Map.Entry<Double, List<Pair>> point : pairs.entrySet()) {
      double lead = Crossover.meanLogRatio(point.getValue());
      if (Math.abs(lead) > CLEAR) {
        if (lead * winner <= 0) {
          stretches.add(new double[] {point.getKey(), 0});
        }
        stretches.get(stretches.size() - 1)[1] = point.getKey();
        winner = lead;
      }
    }
    List<Crossing> found = new ArrayList<>();
    for (int i = 1; i < stretches.size(); i++) {
      double[] left = stretches.get(i - 1);
      double[] right = stretches.get(i);
      Optional<Crossover> wide = find(pairs, left[0], right[1], axis);
      if (wide.isEmpty()) {
        continue;
      }
      // Measured values are often decades apart, so far points would bend the estimate.
      Crossover best = find(pairs, left[1], right[0], axis).orElse(wide.get());
      double from = Objects.requireNonNullElse(pairs.floorKey(best.at()), left[1]);
      double to = Objects.requireNonNullElse(pairs.higherKey(best.at()), right[0]);
      boolean bounded =
          pairs.subMap(from, true, to, true).values().stream().allMatch(forks -> forks.size() > 1)
              && Double.isFinite(best.high() - best.low());
      found.add(
          new Crossing(
              benchmark,
              mode,
              fixed,
              parameter,
              best.at(),
              bounded ? best.low() : Double.NaN,
              bounded ? best.high() : Double.NaN,
              from,
              to,
              (best.firstWinsBelow() ? first : second).name(),
              (best.firstWinsBelow() ? second : first).name()));
    }
    return found;
  }

  private static Optional<Crossover> find(
      NavigableMap<Double, List<Pair>> pairs, double from, double to, Axis axis) {
    return Crossover.find(
        pairs.subMap(from, true, to, true).values().stream().flatMap(List::stream).toList(),
        axis,
        0);
  }

  private static NavigableMap<Double, List<Pair>> pairs(Curve first, Curve second) {
    NavigableMap<Double, List<Pair>> pairs = new TreeMap<>();
    first
        .points()
        .forEach(
            (x, one) -> {
              Observation other = second.points().get(x);
              double[] ones = one.times();
              double[] others = other == null ? new double[0] : other.times();
              for (int fork = 0; fork < Math.min(ones.length, others.length); fork++) {
                pairs
                    .computeIfAbsent(x, unused -> new ArrayList<>())
                    .add(new Pair(x, ones[fork], others[fork]));
              }
            });
    return pairs;
  }
}
