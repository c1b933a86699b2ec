package org.thirring.core.ratio.internal.ring;

import org.thirring.core.SignedLog;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.internal.Slots;
import org.thirring.core.ratio.internal.Winding;

/**
 * Determinants of open runs of free sites at μ = 0. With θ = asinh |m| and λ = e^θ/2, a run of L
 * sites has |P(L)| = λ^L q(L), where q(L) = (1 ± e^(−2(L+1)θ))/(1 + e^(−2θ)), plus for even L. The
 * powers of λ cancel from a ratio, and q stays below 2. Entry N is the closed ring.
 */
public final class RunTable {
  /** q by length. */
  final double[] reduced;

  /** ∂ ln P/∂m by length. */
  final double[] massDerivative;

  final double lambdaSquared;
  private final double logLambda;
  private final boolean negativeMass;

  public RunTable(Ring ring) {
    int n = ring.sites();
    double theta = Winding.asinh(ring.mass());
    negativeMass = ring.mass() < 0;
    logLambda = theta - Math.log(2);
    lambdaSquared = Math.exp(2 * logLambda);
    reduced = new double[n + 1];
    massDerivative = new double[n + 1];
    double norm = 1 + Math.exp(-2 * theta);
    double slope = (negativeMass ? -1 : 1) / Math.cosh(theta);
    double tanhTheta = Math.tanh(theta);
    for (int length = 0; length < n; length++) {
      double x = (length + 1) * theta;
      double less = -Math.expm1(-2 * x);
      double tanh = less / (2 - less);
      boolean even = length % 2 == 0;
      reduced[length] = (even ? 2 - less : less) / norm;
      massDerivative[length] = slope * ((length + 1) * (even ? tanh : 1 / tanh) - tanhTheta);
    }
    reduced[0] = 1;
    massDerivative[0] = 0;
    // det D = 2^(1−N) (cosh Nθ + 1)
    reduced[n] = Math.pow(1 + Math.exp(-n * theta), 2);
    massDerivative[n] = slope * n * Math.tanh(n * theta / 2);
  }

  /** The product of P over the runs between these occupied sites, in O(N). */
  public SignedLog weight(boolean[] occupied) {
    int[] lengths = lengths(occupied);
    double log = 0;
    int free = 0;
    for (int length : lengths) {
      log += Math.log(reduced[length]);
      free += length;
    }
    if (log == Double.NEGATIVE_INFINITY) {
      return SignedLog.ZERO;
    }
    return new SignedLog(negativeMass && free % 2 == 1 ? -1 : 1, log + free * logLambda);
  }

  static int[] lengths(boolean[] occupied) {
    int n = occupied.length;
    int[] sites = Slots.sitesWhere(occupied, true);
    if (sites.length == 0) {
      return new int[] {n};
    }
    int[] lengths = new int[sites.length];
    for (int k = 0; k < sites.length; k++) {
      lengths[k] = (k == 0 ? n + sites[0] - sites[sites.length - 1] : sites[k] - sites[k - 1]) - 1;
    }
    return lengths;
  }
}
