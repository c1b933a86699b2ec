package org.thirring.reports.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.history.ChangePoints.Shift;
import org.thirring.reports.statistics.Interval;

/**
 * A benchmark's course, put together from ratios that were each measured against an earlier commit
 * on one machine at one time. Whatever the machines did between commits has cancelled. What is left
 * is the scatter between forks, which is independent from tie to tie and known from the pairs.
 *
 * <p>The ties form a tree. Two commits differ by the sum along the path between them, with the sum
 * of its variances. So errors pile up when each commit is measured against its parent, and do not
 * when all are measured against one release.
 */
final class RatioChain {
  private static final double FALSE_RISES = 0.015;
  private static final double FALSE_FALLS = 0.005;
  private static final int LONGEST_CREEP = 100;

  /**
   * The stretches that end at one commit count as about this many tests. Along a chain they share
   * most of their errors; among commits that were each compared with one release, few.
   */
  private static final int TESTS_IN_A_CHAIN = 5;

  private static final int TESTS_IN_A_STAR = 25;

  private static final double SMALLEST_VARIANCE = 1e-8;

  /** The median of |x| for a normal x of unit variance. */
  private static final double MEDIAN_DEVIATION = 0.6745;

  /**
   * Pairs of forks that compared a point with an earlier one.
   *
   * @param mean of the logarithms of their ratios
   * @param squares the sum of their squared deviations from it
   */
  record Tie(int base, int pairs, double mean, double squares) {
    /** The one with the earlier base, or both pooled if they have the same. */
    Tie with(Tie other) {
      if (base != other.base) {
        return base < other.base ? this : other;
      }
      int all = pairs + other.pairs;
      double apart = other.mean - mean;
      return new Tie(
          base,
          all,
          mean + apart * other.pairs / all,
          squares + other.squares + apart * apart * pairs * other.pairs / all);
    }
  }

  private final int[] parents;
  private final double[] levels;

  /** Variances from the root: by the scatter of the whole chain, and by each tie's own. */
  private final double[] typical;

  private final double[] own;
  private final int freedom;
  private double excess = 1;

  /** A point without a tie is taken to lie level with the one before it. */
  RatioChain(List<@Nullable Tie> ties) {
    int count = ties.size();
    parents = new int[count];
    levels = new double[count];
    typical = new double[count];
    own = new double[count];
    double squares = 0;
    int degrees = 0;
    for (Tie tie : ties) {
      squares += tie == null ? 0 : tie.squares();
      degrees += tie == null ? 0 : tie.pairs() - 1;
    }
    freedom = Math.max(1, degrees);
    for (int i = 1; i < count; i++) {
      Tie tie = ties.get(i);
      int parent = tie == null ? i - 1 : tie.base();
      parents[i] = parent;
      levels[i] = levels[parent];
      typical[i] = typical[parent];
      own[i] = own[parent];
      if (tie != null) {
        levels[i] += tie.mean();
        typical[i] += squares / freedom / tie.pairs();
        own[i] += tie.squares() / (tie.pairs() - 1) / tie.pairs();
      }
    }
    excess = excess();
  }

  /** The logarithm of each point's time over the first one's. */
  double[] levels() {
    return levels.clone();
  }

  /** The standard error of the difference between two points. */
  double error(int first, int second) {
    int a = first;
    int b = second;
    while (a != b) {
      int later = Math.max(a, b);
      a = Math.min(a, b);
      b = parents[later];
    }
    double variance =
        Math.max(
            typical[first] + typical[second] - 2 * typical[a],
            own[first] + own[second] - 2 * own[a]);
    return excess * Math.sqrt(variance + SMALLEST_VARIANCE);
  }

  /**
   * Steps and creep of at least the threshold, with {@code scale} as the first point's time.
   *
   * @param series how many chains share the allowance for false alarms
   */
  List<Shift> shifts(int series, double threshold, double scale) {
    int count = levels.length;
    double each =
        IntStream.range(1, count)
            .map(i -> parents[i] == i - 1 ? TESTS_IN_A_CHAIN : TESTS_IN_A_STAR)
            .average()
            .orElse(0);
    double tests = series * Math.max(1, count * Math.min((count - 1) / 2.0, each));
    TDistribution noise = TDistribution.of(freedom);
    Search search =
        new Search(
            Math.log1p(threshold),
            noise.inverseSurvivalProbability(FALSE_RISES / tests),
            noise.inverseSurvivalProbability(FALSE_FALLS / tests),
            scale);
    int quietSince = 0;
    for (int i = 1; i < count; i++) {
      if (search.strength(i - 1, i) >= 1) {
        search.creep(quietSince, i - 1);
        search.add(true, i - 1, i);
        quietSince = i;
      }
    }
    search.creep(quietSince, count - 1);
    return search.found.stream().sorted(Comparator.comparingInt(Shift::at)).toList();
  }

  /**
   * How much more the commits scatter than their pairs explain, as when each build has a speed of
   * its own. The estimate is lowered by its standard error, and is at least 1.
   */
  private double excess() {
    double[] moves =
        IntStream.range(1, levels.length)
            .filter(i -> levels[i] != levels[i - 1])
            .mapToDouble(i -> (levels[i] - levels[i - 1]) / error(i - 1, i))
            .toArray();
    if (moves.length < 2 * Trend.SHORTEST_PIECE) {
      return 1;
    }
    double centre = Interval.median(moves);
    double scatter = Interval.median(Arrays.stream(moves).map(z -> Math.abs(z - centre)).toArray());
    return Math.max(1, scatter / MEDIAN_DEVIATION * (1 - 1.2 / Math.sqrt(moves.length)));
  }

  private final class Search {
    private final double floor;
    private final double riseBar;
    private final double fallBar;
    private final double scale;
    private final List<Shift> found = new ArrayList<>();

    Search(double floor, double riseBar, double fallBar, double scale) {
      this.floor = floor;
      this.riseBar = riseBar;
      this.fallBar = fallBar;
      this.scale = scale;
    }

    /** At least 1 where the change between two points is large and significant. */
    double strength(int from, int to) {
      double change = levels[to] - levels[from];
      return Math.abs(change) < floor
          ? 0
          : Math.abs(change) / error(from, to) / (change > 0 ? riseBar : fallBar);
    }

    /** Takes the clearest stretch, then looks on both sides of it. */
    void creep(int start, int end) {
      double best = 1;
      int first = -1;
      int last = -1;
      for (int to = start + 2; to <= end; to++) {
        for (int from = Math.max(start, to - LONGEST_CREEP); from < to - 1; from++) {
          double strength = strength(from, to);
          if (strength >= best) {
            best = strength;
            first = from;
            last = to;
          }
        }
      }
      if (first >= 0) {
        add(false, first, last);
        creep(start, first);
        creep(last, end);
      }
    }

    void add(boolean sudden, int from, int to) {
      found.add(
          new Shift(
              sudden, from, to, to, scale * Math.exp(levels[from]), scale * Math.exp(levels[to])));
    }
  }
}
