package org.thirring.bench.question.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.reports.html.Point;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.statistics.Interval;

/** The forks of one case. Times are in seconds per operation. */
public record Measurement(Case job, List<Fork> forks) {
  /** Needs at least one fork. */
  public Measurement {
    if (forks.isEmpty()) {
      throw new IllegalArgumentException("no fork of " + job.label());
    }
    forks = List.copyOf(forks);
  }

  /** Each fork's mean, in the order measured. */
  public double[] seconds() {
    return forks.stream().mapToDouble(Fork::seconds).toArray();
  }

  /** The mean over forks. */
  public double mean() {
    return Arrays.stream(seconds()).sum() / forks.size();
  }

  /** The mean with its 95% interval from the scatter between forks, which one fork lacks. */
  public Interval time() {
    Interval logs = Interval.ofGeometricMean(seconds());
    return logs.map(time -> time * mean() / logs.value());
  }

  /** The time as a point of a chart, after a factor. */
  public Point point(double x, double factor) {
    Interval scaled = time().map(time -> factor * time);
    return Point.of(x, scaled.value(), scaled.low(), scaled.high());
  }

  /** The mean of a secondary metric over forks; NaN where there is none. */
  public double secondary(String name) {
    return forks.stream().mapToDouble(fork -> fork.secondary(name)).sum() / forks.size();
  }

  /**
   * This time over another, from forks that ran in lockstep: one ratio for each lockstep, and
   * Student's interval over their logarithms. With several cases on each side, a lockstep's ratio
   * is the geometric mean over the pairs at equal places. Empty where no forks ran together.
   */
  public static Optional<Interval> ratio(List<Measurement> above, List<Measurement> below) {
    Map<List<Long>, List<Double>> locksteps = new HashMap<>();
    for (int i = 0; i < above.size(); i++) {
      Map<List<Long>, Double> others = below.get(i).byLockstep();
      above
          .get(i)
          .byLockstep()
          .forEach(
              (id, seconds) -> {
                Double other = others.get(id);
                if (other != null) {
                  locksteps
                      .computeIfAbsent(id, absent -> new ArrayList<>())
                      .add(Math.log(seconds / other));
                }
              });
    }
    double[] logs =
        locksteps.values().stream()
            .filter(pairs -> pairs.size() == above.size())
            .mapToDouble(pairs -> pairs.stream().mapToDouble(log -> log).sum() / pairs.size())
            .toArray();
    return logs.length == 0 ? Optional.empty() : Optional.of(Interval.ofMean(logs).map(Math::exp));
  }

  /** The same for one case on each side. */
  public Optional<Interval> over(Measurement other) {
    return ratio(List.of(this), List.of(other));
  }

  /** A ratio for people, such as 1.94× (1.90× to 1.98×). */
  public static String text(Interval ratio) {
    return Numbers.times(ratio.value())
        + (Double.isNaN(ratio.low())
            ? ""
            : " (" + Numbers.range(ratio.low(), ratio.high(), Numbers::times) + ")");
  }

  /** Stored forks without a lockstep are told apart by their round. */
  private Map<List<Long>, Double> byLockstep() {
    Map<List<Long>, Double> times = new HashMap<>();
    for (Fork fork : forks) {
      times.put(List.of(fork.lockstep(), fork.lockstep() == 0 ? times.size() : 0L), fork.seconds());
    }
    return times;
  }
}
