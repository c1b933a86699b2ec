package org.thirring.core.sampling;

import java.util.ArrayList;
import java.util.List;
import org.thirring.core.statistics.Derived;
import org.thirring.core.statistics.Estimate;

/** Finds out whether a mean rests on a few stretches of the run, which the Γ method cannot see. */
final class Tails {
  /** A replica that passes {@link Samples#doubt} has blocks about as long as its memory. */
  private static final int BLOCKS_PER_REPLICA = 32;

  private final Samples samples;
  private final List<double[]> blocks = new ArrayList<>();

  Tails(Samples samples) {
    this.samples = samples;
    for (double[][] bins : samples.bins()) {
      int length = bins[0].length;
      int count = Math.min(BLOCKS_PER_REPLICA, length);
      double[][] sums = new double[count][bins.length];
      for (int column = 0; column < bins.length; column++) {
        for (int bin = 0; bin < length; bin++) {
          sums[bin * count / length][column] += bins[column][bin];
        }
      }
      blocks.addAll(List.of(sums));
    }
  }

  /** How many equal blocks would carry the sum of a column of weights as these do (Kish). */
  double effectiveBlocks(int column) {
    double mean = samples.means()[column];
    double sum = blocks.stream().mapToDouble(block -> block[column] / mean).sum();
    return sum * sum / blocks.stream().mapToDouble(b -> Math.pow(b[column] / mean, 2)).sum();
  }

  /**
   * The ratio of two columns' means, with an error that covers rare visits. A run that met k of
   * them has the skewness γ = 1/√k, and one that met too few also has too small an error. By the
   * Cornish–Fisher expansion, 4.5 errors keep their meaning if they grow by 1.5γ. The factor √(1 +
   * 9γ²) does that where it matters, and leaves a symmetric series alone.
   */
  Estimate ratio(int numerator, int denominator) {
    Estimate plain = samples.estimate(Derived.ratio(numerator, denominator));
    double unit = plain.error() * samples.means()[denominator];
    double squares = 0;
    double cubes = 0;
    for (double[] block : blocks) {
      double deviation = (block[numerator] - plain.value() * block[denominator]) / unit;
      squares += deviation * deviation;
      cubes += deviation * deviation * deviation;
    }
    double skewness = cubes / Math.pow(squares, 1.5);
    return Double.isFinite(skewness) ? plain.widened(3 * skewness * plain.error()) : plain;
  }
}
