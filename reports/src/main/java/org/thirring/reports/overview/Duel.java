package org.thirring.reports.overview;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.crossover.Crossover;
import org.thirring.reports.crossover.Crossover.Axis;
import org.thirring.reports.crossover.Crossover.Pair;
import org.thirring.reports.overview.ParameterSweep.Curve;
import org.thirring.reports.statistics.Interval;

/**
 * Two curves of a sweep, and where one overtakes the other. Nothing is known of a curve between its
 * points, so an interval reaches from one measured value with a clear winner to the next.
 */
final class Duel {
  private static final double CLEAR = Math.log(1.05);

  /** The lead that one pair of forks needs: three times a typical scatter of 5%. */
  private static final double CLEAR_ALONE = 0.15;

  private final ParameterSweep sweep;
  private final Curve first;
  private final Curve second;
  private final Axis axis;
  private final NavigableMap<Double, List<Pair>> pairs = new TreeMap<>();

  Duel(ParameterSweep sweep, Curve first, Curve second) {
    this.sweep = sweep;
    this.first = first;
    this.second = second;
    axis = sweep.logarithmic() ? Axis.LOG : Axis.LINEAR;
    first.points().forEach((x, one) -> pair(x, one, second.points().get(x)));
  }

  private void pair(double x, Observation one, @Nullable Observation other) {
    double[] ones = one.times();
    double[] others = other == null ? new double[0] : other.times();
    for (int fork = 0; fork < Math.min(ones.length, others.length); fork++) {
      pairs
          .computeIfAbsent(x, unused -> new ArrayList<>())
          .add(new Pair(x, ones[fork], others[fork]));
    }
  }

  /** Cuts the axis into stretches with one winner, and looks between each two of them. */
  List<Crossing> crossings() {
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
      // Measured values are often decades apart, so far points would bend the estimate.
      find(left[0], right[1])
          .map(wide -> find(left[1], right[0]).orElse(wide))
          .ifPresent(best -> found.add(crossing(best, left, right)));
    }
    return found;
  }

  private Crossing crossing(Crossover best, double[] left, double[] right) {
    double sign = best.firstWinsBelow() ? 1 : -1;
    double low = firstClear(pairs.subMap(left[0], true, left[1], true).descendingMap(), -sign);
    double high = firstClear(pairs.subMap(right[0], true, right[1], true), sign);
    double from = left[1];
    double to = right[0];
    for (double x : pairs.subMap(left[1], false, right[0], true).keySet()) {
      if (sign * Crossover.meanLogRatio(at(x)) >= 0) {
        to = x;
        break;
      }
      from = x;
    }
    return new Crossing(
        sweep.benchmark(),
        sweep.mode(),
        sweep.fixed(),
        sweep.parameter(),
        interpolate(from, to),
        low,
        high,
        from,
        to,
        (best.firstWinsBelow() ? first : second).name(),
        (best.firstWinsBelow() ? second : first).name(),
        at(low).size() > 1 && at(high).size() > 1);
  }

  /** The first value at which the lead in this direction is beyond noise, or else the last. */
  private static double firstClear(NavigableMap<Double, List<Pair>> outwards, double sign) {
    for (Map.Entry<Double, List<Pair>> point : outwards.entrySet()) {
      double[] leads =
          point.getValue().stream()
              .mapToDouble(pair -> sign * Math.log(pair.first() / pair.second()))
              .toArray();
      Interval lead = Interval.ofMean(leads);
      double error = (lead.value() - lead.low()) / Interval.quantile(leads.length - 1);
      if (lead.value() > (leads.length > 1 ? Math.max(CLEAR, 3 * error) : CLEAR_ALONE)) {
        return point.getKey();
      }
    }
    return outwards.lastKey();
  }

  /**
   * Costs are taken as straight lines or as straight in logarithms, whichever the neighbours fit.
   */
  private double interpolate(double from, double to) {
    boolean straight = misfit(from, to, true) < misfit(from, to, false);
    double below = height(from, true, straight) - height(from, false, straight);
    double above = height(to, true, straight) - height(to, false, straight);
    double share = below / (below - above);
    return straight || axis == Axis.LINEAR
        ? from + share * (to - from)
        : from * Math.pow(to / from, share);
  }

  private double misfit(double from, double to, boolean straight) {
    Double before = pairs.lowerKey(from);
    Double after = pairs.higherKey(to);
    return (before == null ? 0 : miss(before, from, to, straight))
        + (after == null ? 0 : miss(from, to, after, straight));
  }

  /** How far both curves lie at the middle value from their chords, in logarithms. */
  private double miss(double left, double middle, double right, boolean straight) {
    double share =
        straight || axis == Axis.LINEAR
            ? (middle - left) / (right - left)
            : Math.log(middle / left) / Math.log(right / left);
    double sum = 0;
    for (boolean ofFirst : List.of(true, false)) {
      double chord =
          (1 - share) * height(left, ofFirst, straight) + share * height(right, ofFirst, straight);
      sum += Math.abs((straight ? Math.log(chord) : chord) - height(middle, ofFirst, false));
    }
    return sum;
  }

  private double height(double x, boolean ofFirst, boolean straight) {
    double log =
        at(x).stream()
            .mapToDouble(pair -> Math.log(ofFirst ? pair.first() : pair.second()))
            .average()
            .orElseThrow();
    return straight ? Math.exp(log) : log;
  }

  private List<Pair> at(double x) {
    return Objects.requireNonNull(pairs.get(x));
  }

  private Optional<Crossover> find(double from, double to) {
    return Crossover.find(
        pairs.subMap(from, true, to, true).values().stream().flatMap(List::stream).toList(),
        axis,
        0);
  }
}
