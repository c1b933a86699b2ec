package org.thirring.core.statistics;

/** A smooth function of the means of a series' columns. */
@FunctionalInterface
public interface Derived {
  /** The function at the given means, one for each column. */
  double value(double[] means);

  /** Its partial derivatives; by default central differences, good to about ten digits. */
  default double[] gradient(double[] means) {
    double[] gradient = new double[means.length];
    double[] shifted = means.clone();
    for (int c = 0; c < means.length; c++) {
      double step = means[c] == 0 ? 1e-10 : 1e-5 * Math.abs(means[c]);
      shifted[c] = means[c] + step;
      double above = value(shifted);
      shifted[c] = means[c] - step;
      double below = value(shifted);
      shifted[c] = means[c];
      // A column that the function ignores gets 0, even where its own mean is not finite.
      gradient[c] = above == below ? 0 : (above - below) / (2 * step);
    }
    return gradient;
  }

  /** The mean of one column, counted from 0. */
  static Derived mean(int column) {
    return new Derived() {
      @Override
      public double value(double[] means) {
        return means[column];
      }

      @Override
      public double[] gradient(double[] means) {
        double[] gradient = new double[means.length];
        gradient[column] = 1;
        return gradient;
      }
    };
  }

  /** The ratio of two columns' means, as reweighting needs it. */
  static Derived ratio(int numerator, int denominator) {
    return new Derived() {
      @Override
      public double value(double[] means) {
        return means[numerator] / means[denominator];
      }

      @Override
      public double[] gradient(double[] means) {
        double[] gradient = new double[means.length];
        gradient[numerator] += 1 / means[denominator];
        gradient[denominator] -= value(means) / means[denominator];
        return gradient;
      }
    };
  }
}
