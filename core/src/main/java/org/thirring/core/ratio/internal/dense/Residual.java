package org.thirring.core.ratio.internal.dense;

import java.util.SplittableRandom;
import org.thirring.core.RoundOffException;
import org.thirring.core.linalg.Vectors;
import org.thirring.core.ratio.internal.SiteRatio;
import org.thirring.core.ratio.internal.Slots;

/**
 * Measures how far W is from the inverse, as ‖M W x − x‖/‖x‖ in O(n²). It takes the worse of two
 * fixed random x, since one alone can be blind to an error of low rank.
 */
final class Residual {
  /** A fresh inverse that is worse than this cannot be updated. */
  private static final double HOPELESS = 1e-6;

  private final Vectors vectors = new Vectors();
  private final Source source;
  private final double[][] probes;
  private final double[][] solved;
  private final double[] scratch;

  /** The last measurement. */
  double value;

  /** ‖W x‖/‖x‖ then, but at least 1. The error of W is about the residual times this. */
  double inverseSize = 1;

  Residual(Source source) {
    int n = source.sites();
    this.source = source;
    SplittableRandom random = new SplittableRandom(1);
    probes =
        new double[][] {random.doubles(n, -1, 1).toArray(), random.doubles(n, -1, 1).toArray()};
    solved = new double[2][n];
    scratch = new double[n];
  }

  double measure(DelayedMatrix inverse, Slots slots) {
    int n = slots.size;
    inverse.multiply(probes, solved, probes.length);
    value = 0;
    inverseSize = 1;
    for (int k = 0; n > 0 && k < probes.length; k++) {
      source.multiply(slots, solved[k], scratch);
      for (int i = 0; i < n; i++) {
        scratch[i] -= probes[k][i];
      }
      double norm = vectors.dot(probes[k], probes[k], n);
      value = Math.max(value, Math.sqrt(vectors.dot(scratch, scratch, n) / norm));
      inverseSize = Math.max(inverseSize, Math.sqrt(vectors.dot(solved[k], solved[k], n) / norm));
    }
    return value;
  }

  /**
   * The summed magnitudes of the diagonal of M W − 1, which is about the relative error of det M.
   * At μ ≠ 0, W grows exponentially along an open fermion line. Its residual then says that it must
   * not be updated, but determinants keep their digits for as long as this one is small.
   */
  private double onDiagonal(DelayedMatrix inverse, Slots slots) {
    double sum = 0;
    for (int i = 0; i < slots.size; i++) {
      source.row(slots.siteAt[i], slots, scratch);
      inverse.stored.getColumn(i, solved[0]);
      sum += Math.abs(vectors.dot(scratch, solved[0], slots.size) - 1);
    }
    return sum;
  }

  /** Whether the last measurement allows updates of the inverse. */
  boolean allowsUpdates() {
    return value <= HOPELESS;
  }

  /** Inverts the minor afresh and checks the result. Returns ln |det|. */
  double rebuild(DelayedMatrix inverse, Slots slots) {
    source.load(slots, inverse.stored, scratch);
    double log = inverse.stored.invert();
    if (log == Double.NEGATIVE_INFINITY) {
      throw SiteRatio.zeroWeight();
    }
    for (int i = 0; i < slots.size; i++) {
      inverse.stored.getRow(i, scratch);
      vectors.trim(scratch, slots.size, Source.NEGLIGIBLE);
      inverse.stored.setRow(i, scratch);
    }
    inverse.restart();
    boolean usable = measure(inverse, slots) <= HOPELESS || onDiagonal(inverse, slots) <= HOPELESS;
    if (!usable || !Double.isFinite(log)) {
      throw new RoundOffException(
          "round-off is out of control: a freshly inverted matrix of order "
              + slots.size
              + " leaves a residual of "
              + (float) value
              + ". It is too ill-conditioned for double precision, as happens with a tiny mass,"
              + " or at a large chemical potential");
    }
    return log;
  }
}
