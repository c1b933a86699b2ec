package org.thirring.reports.overview;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.thirring.reports.html.BarChart;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Plot;
import org.thirring.reports.html.Point;
import org.thirring.reports.html.ViolinChart;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.overview.Overview.Analysed;
import org.thirring.reports.overview.ParameterSweep.Curve;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Metric;

/** The charts of one family. Each title names its benchmark, since a chart is pasted alone. */
final class FamilyCharts {
  private static final int MOST_BARS = 24;
  private static final int MOST_VIOLINS = 12;
  private static final int MOST_MARKS = 4;
  private static final int MOST_FORKS = 10;
  private static final int MOST_ITERATIONS = 500;
  private static final int COLOURED_CONTENDERS = 8;
  private static final double RANGE_FOR_LOG = 20;
  private static final String TIME = "time per operation";
  private static final String BYTES = "bytes allocated per operation";

  /** JMH's name and ours, in the order in which labels get room. */
  private static final List<List<String>> PERCENTILES =
      List.of(
          List.of("p0.50", "median"),
          List.of("p0.99", "p99"),
          List.of("p1.00", "max"),
          List.of("p0.999", "p99.9"),
          List.of("p0.90", "p90"),
          List.of("p0.00", "min"));

  private final Family family;

  FamilyCharts(Family family) {
    this.family = family;
  }

  /** Curves for the sweeps and bars for the results outside them, with allocation beside time. */
  List<Plot<?>> costs(List<Analysed> sweeps) {
    List<Plot<?>> charts = new ArrayList<>();
    Set<Observation> drawn = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Analysed each : sweeps) {
      List<Observation> members = each.sweep().members();
      if (!each.sweep().tooManyToCompare()
          && (each.main() || !each.crossings().isEmpty() || !drawn.containsAll(members))) {
        drawn.addAll(members);
        charts.add(timeCurves(each));
        if (allocates(members)) {
          Chart bytes = curves(each.sweep(), ": allocation", BYTES, Observation::bytes);
          charts.add(
              spanDecades(members, Observation::bytes) && allAllocate(members)
                  ? bytes.logY()
                  : bytes);
        }
      }
    }
    List<Observation> rest =
        family.members().stream().filter(each -> !drawn.contains(each)).toList();
    for (List<Observation> part : parts(rest, MOST_BARS)) {
      charts.add(bars(part, true));
      if (allocates(part)) {
        charts.add(bars(part, false));
      }
    }
    return charts;
  }

  /** Sample mode's distributions, with a row for each member of a group as well. */
  List<Plot<?>> distributions() {
    List<Observation> sampled =
        family.members().stream()
            .filter(
                each ->
                    !each.result().primary().samples().isEmpty()
                        || !percentiles(each.result(), "").isEmpty())
            .toList();
    List<Plot<?>> charts = new ArrayList<>();
    for (List<Observation> part : parts(sampled, MOST_VIOLINS)) {
      ViolinChart chart =
          ViolinChart.of(Family.subject(part) + ": distribution", "time of one operation");
      for (Observation each : part) {
        BenchmarkResult result = each.result();
        SortedMap<Double, Double> counts = new TreeMap<>();
        result
            .primary()
            .samples()
            .forEach((at, count) -> counts.put(result.secondsPerOp(at), count));
        chart.row(label(each), counts, percentiles(result, ""));
        result.secondary().keySet().stream()
            .filter(name -> name.endsWith(":p0.50"))
            .map(name -> name.substring(0, name.lastIndexOf(':')))
            .forEach(
                member ->
                    chart.row(
                        label(each) + ": " + member,
                        new TreeMap<>(),
                        percentiles(result, member + ":")));
      }
      boolean shapes = part.stream().anyMatch(each -> !each.result().primary().samples().isEmpty());
      charts.add(
          chart
              .wide()
              .caption(
                  shapes
                      ? "The width is the square root of the count, so that a rare tail stays visible."
                      : "This file has percentiles only; -rf json keeps the whole distribution."));
    }
    return charts;
  }

  /** Each fork's iterations in order, which show an unfinished warm-up and forks of two speeds. */
  static Chart iterations(Observation observation) {
    BenchmarkResult result = observation.result();
    List<double[]> forks = result.primary().forks();
    Chart chart = Chart.of(observation.label(), "iteration", TIME).yInSeconds();
    for (int f = 0; f < Math.min(forks.size(), MOST_FORKS); f++) {
      double[] fork = forks.get(f);
      chart.line(
          "fork " + (f + 1),
          IntStream.range(0, Math.min(fork.length, MOST_ITERATIONS))
              .mapToObj(i -> Point.of(i + 1, result.secondsPerOp(fork[i])))
              .toList());
    }
    boolean whole =
        forks.size() <= MOST_FORKS
            && forks.stream().allMatch(fork -> fork.length <= MOST_ITERATIONS);
    return chart
        .markY("score " + Numbers.time(result.secondsPerOp()), result.secondsPerOp())
        .caption(
            whole ? "" : "Up to " + MOST_FORKS + " forks of " + MOST_ITERATIONS + " iterations.");
  }

  private static Chart timeCurves(Analysed analysed) {
    ParameterSweep sweep = analysed.sweep();
    Chart chart =
        curves(sweep, ": time against " + sweep.parameter(), TIME, Observation::time)
            .yInSeconds()
            .caption(ranking(sweep));
    if (sweep.logarithmic() || spanDecades(sweep.members(), Observation::time)) {
      chart.logY();
    }
    if (analysed.crossings().size() > MOST_MARKS) {
      return chart.caption("Its " + analysed.crossings().size() + " crossovers are in the table.");
    }
    for (Crossing each : analysed.crossings()) {
      chart.markX("≈ " + each.estimate(), each.crossover(), each.low(), each.high());
    }
    return chart;
  }

  private static Chart curves(
      ParameterSweep sweep, String suffix, String label, Function<Observation, Point> figure) {
    Chart chart = Chart.of(sweep.title() + suffix, sweep.parameter(), label);
    for (Curve curve : sweep.curves()) {
      List<Point> points = new ArrayList<>();
      curve
          .points()
          .forEach(
              (x, each) -> {
                Point at = figure.apply(each);
                points.add(new Point(x, at.y(), at.low(), at.high(), at.note()));
              });
      chart.line(curve.name(), points);
    }
    return sweep.logarithmic() ? chart.logX() : chart;
  }

  /**
   * The extremes at the sweep's last value, since a logarithmic axis hides how far apart they are.
   */
  private static String ranking(ParameterSweep sweep) {
    double x =
        sweep.curves().stream().mapToDouble(curve -> curve.points().lastKey()).max().orElseThrow();
    Function<Curve, Double> time = curve -> curve.points().lastEntry().getValue().time().y();
    List<Curve> order =
        sweep.curves().stream()
            .filter(curve -> curve.points().lastKey() == x && time.apply(curve) > 0)
            .sorted(Comparator.comparing(time))
            .toList();
    if (order.size() < 2) {
      return "";
    }
    Curve best = order.get(0);
    Curve worst = order.get(order.size() - 1);
    boolean apart =
        !(best.points().lastEntry().getValue().time().high()
            >= worst.points().lastEntry().getValue().time().low());
    return ("At " + sweep.parameter() + "=" + Crossing.measured(x) + ", ")
        + (best.name() + " takes " + Numbers.time(time.apply(best)) + ", and ")
        + (worst.name() + " " + Numbers.times(time.apply(worst) / time.apply(best)) + " as long")
        + (apart ? "." : ", which is within the noise.");
  }

  private BarChart bars(List<Observation> members, boolean time) {
    String subject = Family.subject(members);
    BarChart chart =
        time
            ? BarChart.of(subject, TIME).inSeconds()
            : BarChart.of(subject + ": allocation", BYTES).inBytes();
    boolean grouped =
        members.stream().map(family::contender).distinct().count()
                <= Math.min(COLOURED_CONTENDERS, members.size() - 1)
            && members.stream().noneMatch(each -> family.circumstances(each).isEmpty());
    for (Observation each : members) {
      Point point = time ? each.time() : each.bytes();
      String row = grouped ? family.circumstances(each) : label(each);
      String series = grouped ? family.contender(each) : "";
      chart.bar(row, series, point.y(), point.low(), point.high());
      if (time && each.forkTimes().length > 1) {
        chart.forks(row, series, each.forkTimes());
      }
    }
    return time && spanDecades(members, Observation::time) ? chart.log() : chart;
  }

  private String label(Observation member) {
    String whole = (family.contender(member) + " " + family.circumstances(member)).strip();
    return whole.isEmpty() ? member.result().key().label() : whole;
  }

  private static Map<String, Double> percentiles(BenchmarkResult result, String prefix) {
    Map<String, Double> seconds = new LinkedHashMap<>();
    for (List<String> names : PERCENTILES) {
      Metric found = result.secondary().get(prefix + names.get(0));
      if (found != null) {
        seconds.put(names.get(1), result.secondsPerOp(found.score()));
      }
    }
    return seconds;
  }

  private static boolean allocates(List<Observation> members) {
    return members.stream().anyMatch(each -> each.bytes().y() >= 1);
  }

  private static boolean allAllocate(List<Observation> members) {
    return members.stream().allMatch(each -> each.bytes().y() >= 1);
  }

  private static boolean spanDecades(
      List<Observation> members, Function<Observation, Point> figure) {
    DoubleSummaryStatistics values =
        members.stream()
            .mapToDouble(each -> figure.apply(each).y())
            .filter(value -> value > 0 && Double.isFinite(value))
            .summaryStatistics();
    return values.getMax() > RANGE_FOR_LOG * values.getMin();
  }

  private static List<List<Observation>> parts(List<Observation> all, int most) {
    int count = (all.size() + most - 1) / most;
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                all.subList(
                    (int) ((long) i * all.size() / count), (int) ((i + 1L) * all.size() / count)))
        .toList();
  }
}
