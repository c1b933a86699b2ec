package org.thirring.reports.crossover;

import java.util.Arrays;
import org.thirring.reports.statistics.Interval;

/** A least-squares line y = mean + slope (x - centre), with the scatter of its points. */
record Line(int points, double centre, double mean, double slope, double spread, double variance) {
  static Line fit(double[] x, double[] y) {
    int n = x.length;
    double centre = Arrays.stream(x).sum() / n;
    double mean = Arrays.stream(y).sum() / n;
    double spread = 0;
    double product = 0;
    for (int i = 0; i < n; i++) {
      spread += (x[i] - centre) * (x[i] - centre);
      product += (x[i] - centre) * (y[i] - mean);
    }
    double slope = product / spread;
    double squares = 0;
    for (int i = 0; i < n; i++) {
      double residual = y[i] - mean - slope * (x[i] - centre);
      squares += residual * residual;
    }
    return new Line(n, centre, mean, slope, spread, n > 2 ? squares / (n - 2) : Double.NaN);
  }

  /** The scatter of one point times Student's 97.5% quantile; NaN for two points. */
  double margin() {
    return Interval.quantile(points - 2) * Math.sqrt(variance);
  }

  double root() {
    return centre - mean / slope;
  }

  /**
   * Fieller's 95% interval of the root: every u = x - centre with (mean + slope u)² ≤ margin² (1/n
   * + u²/spread). It is the whole axis where the slope could be zero.
   */
  double[] rootInterval() {
    double margin = margin();
    double a = slope * slope - margin * margin / spread;
    if (!(a > 0)) {
      return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    }
    double half = margin * Math.sqrt(a / points + mean * mean / spread);
    return new double[] {centre + (-mean * slope - half) / a, centre + (-mean * slope + half) / a};
  }
}
