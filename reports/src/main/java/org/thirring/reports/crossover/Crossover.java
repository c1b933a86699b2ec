package org.thirring.reports.crossover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.thirring.reports.statistics.Interval;

/**
 * Where two cost curves cross, with a 95% interval from the scatter between forks.
 *
 * <p>A crossing is reported only when each contender wins clearly on its own side. It is the root
 * of a line fitted to ln(first/second) near the change of sign.
 *
 * @param firstWinsBelow whether the first contender is the cheaper one below the crossing
 * @param slope of ln(first/second) against x at the crossing
 * @param pairs the number of pairs of forks in the fit
 * @param several whether a clear win on the wrong side shows that the curves cross again
 */
public record Crossover(
    double at,
    double low,
    double high,
    boolean firstWinsBelow,
    double slope,
    int pairs,
    boolean several) {
  private static final int FEWEST_PAIRS = 4;
  private static final double CLEAR_WIN = Math.log(1.05);
  private static final double ASSUMED_SCATTER = 0.05;

  /** The costs that one fork of each contender measured at x. */
  public record Pair(double x, double first, double second) {
    /** Costs are positive and finite. */
    public Pair {
      if (!Double.isFinite(x) || !(first > 0 && second > 0) || !Double.isFinite(first + second)) {
        throw new IllegalArgumentException("not costs: " + first + " and " + second + " at " + x);
      }
    }

    private double logRatio() {
      return Math.log(first / second);
    }
  }

  /** The axis on which the logarithm of the cost ratio is nearest to a straight line. */
  public enum Axis {
    /** Any x. */
    LINEAR,
    /** Positive x, such as a size. */
    LOG,
    /** A fraction strictly between 0 and 1, as ln(x/(1 - x)). */
    LOGIT;

    private double to(double x) {
      return switch (this) {
        case LINEAR -> x;
        case LOG -> Math.log(x);
        case LOGIT -> Math.log(x / (1 - x));
      };
    }

    private double from(double u) {
      return switch (this) {
        case LINEAR -> u;
        case LOG -> Math.exp(u);
        case LOGIT -> 1 / (1 + Math.exp(-u));
      };
    }

    private double derivative(double x) {
      return switch (this) {
        case LINEAR -> 1;
        case LOG -> 1 / x;
        case LOGIT -> 1 / (x * (1 - x));
      };
    }
  }

  /**
   * The crossing, or empty where the curves do not cross. Of several changes of sign, it takes the
   * one at which switching saves most. Where the forks cannot bound the interval, it reaches the
   * ends of the axis.
   *
   * @param reach pairs within this distance of the crossing enter the fit; the two points that
   *     bracket it always do, and more until there are four pairs
   */
  public static Optional<Crossover> find(List<Pair> pairs, Axis axis, double reach) {
    SortedMap<Double, List<Pair>> groups = new TreeMap<>();
    pairs.forEach(pair -> groups.computeIfAbsent(pair.x(), x -> new ArrayList<>()).add(pair));
    List<List<Pair>> points = List.copyOf(groups.values());
    double[] means = points.stream().mapToDouble(Crossover::meanLogRatio).toArray();
    double scatter = scatter(points, means);
    double total = Arrays.stream(means).sum();
    double below = 0;
    double bestSaving = Math.abs(total);
    int split = -1;
    for (int i = 0; i + 1 < means.length; i++) {
      below += means[i];
      double saving = Math.abs(total - 2 * below);
      if (saving > bestSaving) {
        bestSaving = saving;
        split = i;
      }
    }
    if (split < 0) {
      return Optional.empty();
    }
    double rising = Math.signum(means[split + 1] - means[split]);
    boolean clearBelow = false;
    boolean clearAbove = false;
    boolean several = false;
    for (int i = 0; i < means.length; i++) {
      double needed = Math.max(CLEAR_WIN, 3 * scatter / Math.sqrt(points.get(i).size()));
      clearBelow |= i <= split && -rising * means[i] > needed;
      clearAbove |= i > split && rising * means[i] > needed;
      several |= (i <= split ? rising : -rising) * means[i] > needed;
    }
    if (!clearBelow || !clearAbove) {
      return Optional.empty();
    }
    return Optional.of(locate(points, split, axis, reach, several));
  }

  /**
   * As {@link #find}, for forks that each measured several pairs, which are therefore not
   * independent. Each fork gives one crossing, from its pairs nearest to the common one, and the
   * interval is Student's over these. One fork has no interval, and gets its two bracketing points.
   */
  public static Optional<Crossover> acrossForks(List<List<Pair>> forks, Axis axis, double reach) {
    List<Pair> all = forks.stream().flatMap(List::stream).toList();
    return find(all, axis, reach).map(common -> common.between(forks, axis, reach));
  }

  private Crossover between(List<List<Pair>> forks, Axis axis, double reach) {
    if (forks.size() == 1) {
      double[] x = forks.get(0).stream().mapToDouble(Pair::x).toArray();
      double below = Arrays.stream(x).filter(each -> each <= at).max().orElse(at);
      double above = Arrays.stream(x).filter(each -> each >= at).min().orElse(at);
      return new Crossover(at, below, above, firstWinsBelow, slope, pairs, several);
    }
    double[] roots = forks.stream().mapToDouble(fork -> root(fork, axis, reach)).toArray();
    Interval root = Interval.ofMean(roots).map(axis::from);
    return new Crossover(
        root.value(), root.low(), root.high(), firstWinsBelow, slope, pairs, several);
  }

  /**
   * The root of a line with the common slope through a fork's pairs in reach, or its nearest two.
   */
  private double root(List<Pair> fork, Axis axis, double reach) {
    List<Pair> nearest = new ArrayList<>(fork);
    nearest.sort(Comparator.comparingDouble(pair -> Math.abs(pair.x() - at)));
    long inReach = nearest.stream().filter(pair -> Math.abs(pair.x() - at) <= reach).count();
    return nearest.stream()
        .limit(Math.max(2, inReach))
        .mapToDouble(pair -> axis.to(pair.x()) - pair.logRatio() * axis.derivative(at) / slope)
        .average()
        .orElseThrow();
  }

  /** ln(first/second), averaged over the pairs: negative where the first contender wins. */
  public static double meanLogRatio(List<Pair> pairs) {
    return pairs.stream().mapToDouble(Pair::logRatio).average().orElse(Double.NaN);
  }

  /**
   * The standard deviation of repeated pairs, shrunk towards a typical value while they are few.
   */
  private static double scatter(List<List<Pair>> points, double[] means) {
    double squares = ASSUMED_SCATTER * ASSUMED_SCATTER;
    int freedom = 1;
    for (int i = 0; i < means.length; i++) {
      for (Pair pair : points.get(i)) {
        squares += Math.pow(pair.logRatio() - means[i], 2);
      }
      freedom += points.get(i).size() - 1;
    }
    return Math.sqrt(squares / freedom);
  }

  private static Crossover locate(
      List<List<Pair>> points, int split, Axis axis, double reach, boolean several) {
    List<Pair> near = new ArrayList<>(points.get(split));
    near.addAll(points.get(split + 1));
    Line chord = fit(near, axis);
    double guess = axis.from(chord.root());
    List<List<Pair>> others = new ArrayList<>(points);
    others.subList(split, split + 2).clear();
    others.sort(Comparator.comparingDouble(point -> Math.abs(point.get(0).x() - guess)));
    for (List<Pair> point : others) {
      if (near.size() < FEWEST_PAIRS || Math.abs(point.get(0).x() - guess) <= reach) {
        near.addAll(point);
      }
    }
    Line line = fit(near, axis);
    double[] interval = line.rootInterval();
    // A bent curve can carry the line's root far from where the sign was seen to change.
    double left = points.get(Math.max(0, split - 1)).get(0).x();
    double right = points.get(Math.min(points.size() - 1, split + 2)).get(0).x();
    double root = axis.from(line.root());
    boolean straight = line.slope() * chord.slope() > 0 && root >= left && root <= right;
    double at = straight ? root : guess;
    return new Crossover(
        at,
        Math.min(at, axis.from(interval[0])),
        Math.max(at, axis.from(interval[1])),
        chord.slope() > 0,
        (straight ? line : chord).slope() * axis.derivative(at),
        near.size(),
        several);
  }

  private static Line fit(List<Pair> pairs, Axis axis) {
    return Line.fit(
        pairs.stream().mapToDouble(pair -> axis.to(pair.x())).toArray(),
        pairs.stream().mapToDouble(Pair::logRatio).toArray());
  }
}
