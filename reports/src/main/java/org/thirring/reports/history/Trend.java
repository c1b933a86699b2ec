package org.thirring.reports.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.thirring.reports.statistics.Interval;

/**
 * The pieces, level or sloping, that explain a series best: they minimise the squared residuals
 * plus a penalty for each piece and each slope. Dynamic programming finds them in O(n²).
 */
final class Trend {
  static final int SHORTEST_PIECE = 3;
  private static final int SHORTEST_SLOPE = 8;
  private static final double SMALLEST_NOISE = 0.002;
  private static final double SPIKE_DEVIATIONS = 4;
  private static final int MOST_FITS = 4;

  /** The median of |a − b| for two independent normal numbers of unit variance. */
  private static final double MEDIAN_DIFFERENCE = 0.9539;

  /** A line over the points from {@code start} up to but excluding {@code end}. */
  record Piece(int start, int end, double mean, double slope) {
    double at(int index) {
      return mean + slope * (index - (start + end - 1) / 2.0);
    }
  }

  private final double[] raw;
  private final double[] values;
  private final double[] sums;
  private final double[] moments;
  private double noise;
  private List<Piece> pieces = List.of();

  /** Fits logarithms of times, of which there is at least one. */
  Trend(double[] series) {
    raw = series;
    int count = series.length;
    double[] differences = new double[Math.max(1, count - 1)];
    for (int i = 1; i < count; i++) {
      differences[i - 1] = Math.abs(series[i] - series[i - 1]);
    }
    noise = Math.max(SMALLEST_NOISE, Interval.median(differences) / MEDIAN_DIFFERENCE);
    values = withoutSpikes(series, SPIKE_DEVIATIONS * noise);
    sums = new double[count + 1];
    moments = new double[count + 1];
    for (int i = 0; i < count; i++) {
      sums[i + 1] = sums[i] + values[i];
      moments[i + 1] = moments[i] + i * values[i];
    }
    // The median underrates noise with two modes or a memory; the residuals correct it.
    for (int fit = 0; fit < MOST_FITS; fit++) {
      pieces = partition();
      double residual = Math.sqrt(variance(values)) * memory();
      if (residual < 1.05 * noise) {
        break;
      }
      noise = residual;
    }
  }

  List<Piece> pieces() {
    return pieces;
  }

  /** The fitted value at every point. */
  double[] fitted() {
    double[] fitted = new double[values.length];
    for (Piece piece : pieces) {
      for (int i = piece.start(); i < piece.end(); i++) {
        fitted[i] = piece.at(i);
      }
    }
    return fitted;
  }

  /**
   * How far the boundary of two pieces can move, towards earlier (-1) or later (+1) points, and
   * stay within a factor of about 50 of its likelihood.
   */
  int plausibleBoundary(Piece left, Piece right, int direction) {
    int furthest = right.start();
    double cost = 0;
    int first = direction > 0 ? right.start() : right.start() - 1;
    for (int i = first; i > left.start() && i < right.end() - 1; i += direction) {
      cost +=
          direction * (Math.pow(values[i] - left.at(i), 2) - Math.pow(values[i] - right.at(i), 2));
      if (cost < 8 * noise * noise) {
        furthest = direction > 0 ? i + 1 : i;
      }
    }
    return furthest;
  }

  /** Replaces a value that is far from the median of the five around it by that median. */
  private static double[] withoutSpikes(double[] series, double limit) {
    double[] clean = series.clone();
    for (int i = 0; i < series.length && series.length >= 5; i++) {
      int from = Math.max(0, Math.min(i - 2, series.length - 5));
      double typical = Interval.median(Arrays.copyOfRange(series, from, from + 5));
      if (Math.abs(series[i] - typical) > limit) {
        clean[i] = typical;
      }
    }
    return clean;
  }

  private List<Piece> partition() {
    int count = values.length;
    double unit = noise * noise * Math.log(Math.max(count, 20));
    double[] best = new double[count + 1];
    int[] starts = new int[count + 1];
    boolean[] sloping = new boolean[count + 1];
    for (int end = 1; end <= count; end++) {
      best[end] = Double.NEGATIVE_INFINITY;
      for (int start = 0; start <= end - SHORTEST_PIECE; start++) {
        double length = end - start;
        double sum = sums[end] - sums[start];
        double moment = centredMoment(start, end);
        double slopeGain =
            length < SHORTEST_SLOPE ? 0 : moment * moment / spread(length) - 2 * unit;
        double explained = best[start] + sum * sum / length + Math.max(0, slopeGain) - 3 * unit;
        if (explained > best[end]) {
          best[end] = explained;
          starts[end] = start;
          sloping[end] = slopeGain > 0;
        }
      }
    }
    List<Piece> found = new ArrayList<>();
    for (int end = count; end > 0; end = starts[end]) {
      int start = starts[end];
      double slope = sloping[end] ? centredMoment(start, end) / spread(end - start) : 0;
      found.add(new Piece(start, end, (sums[end] - sums[start]) / (end - start), slope));
    }
    Collections.reverse(found);
    return found;
  }

  private double centredMoment(int start, int end) {
    return moments[end] - moments[start] - (start + end - 1) / 2.0 * (sums[end] - sums[start]);
  }

  /** The sum of (i − mean)² over consecutive integers. */
  private static double spread(double length) {
    return length * (length * length - 1) / 12;
  }

  private double variance(double[] series) {
    double[] fitted = fitted();
    double squares = 0;
    for (int i = 0; i < series.length; i++) {
      squares += Math.pow(series[i] - fitted[i], 2);
    }
    return squares / Math.max(1, series.length - pieces.size());
  }

  /** The standard deviation of the raw values about the trend, spikes included. */
  double scatter() {
    return Math.sqrt(variance(raw));
  }

  /**
   * The factor √((1 + ρ)/(1 − ρ)) by which a lag-one correlation ρ of the residuals widens the
   * error of a mean. Fitting a level and a boundary each lowers ρ by about (1 + 3ρ)/n, which is
   * added back.
   */
  double memory() {
    double[] fitted = fitted();
    double squares = 0;
    double products = 0;
    for (int i = 0; i < values.length; i++) {
      squares += Math.pow(values[i] - fitted[i], 2);
      products += i == 0 ? 0 : (values[i] - fitted[i]) * (values[i - 1] - fitted[i - 1]);
    }
    if (products <= 0 || squares < values.length * Math.pow(SMALLEST_NOISE / 2, 2)) {
      return 1;
    }
    double seen = products / squares;
    double correlation =
        Math.min(0.8, seen + (1 + 3 * seen) * (2 * pieces.size() - 1) / values.length);
    return Math.sqrt((1 + correlation) / (1 - correlation));
  }
}
