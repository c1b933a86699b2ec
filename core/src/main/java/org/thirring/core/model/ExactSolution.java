package org.thirring.core.model;

import org.thirring.core.SignedLog;

/**
 * Exact expectation values.
 *
 * @param logZ ln Z
 * @param condensate ∂ ln Z/∂m per site
 * @param density ∂ ln Z/∂μ per site; NaN for a {@link MatrixModel}
 * @param bonds the mean number of bonds
 */
public record ExactSolution(double logZ, double condensate, double density, double bonds) {
  /**
   * The closed form on the ring, a sum over all configurations for up to 20 sites, and a transfer
   * matrix for a strip of any length with a cross-section of up to 4 sites.
   */
  public static ExactSolution of(Model model, double coupling) {
    Limits.checkCoupling(coupling);
    if (model instanceof Ring ring) {
      return closedForm(ring, coupling);
    }
    return model.sites() <= Enumeration.MAX_SITES
        ? Enumeration.of(model, coupling)
        : Strip.of(model, coupling);
  }

  /**
   * The weight C of a set of occupied sites, by code that no strategy and no backend shares: the
   * three-term recurrence on the ring, textbook elimination elsewhere.
   */
  public static SignedLog weight(Model model, int[] occupiedSites) {
    return ReferenceWeight.of(model, occupiedSites);
  }

  /**
   * With a = √(1 + 4U)/2 and φ = asinh(m/2a), the eigenvalues are a·e^φ and −a·e^−φ, so that Z =
   * 2^(1−N) cosh Nμ + 2 a^N cosh Nφ. No step of this form cancels or overflows.
   */
  private static ExactSolution closedForm(Ring ring, double coupling) {
    int n = ring.sites();
    double twoA = Math.sqrt(1 + 4 * coupling);
    double r = Math.hypot(ring.mass(), twoA);
    double x = Math.abs(ring.mass()) / twoA;
    double phi = Math.log1p(x + x * x / (1 + Math.hypot(1, x)));
    double logWinding = logTwoCosh(n * ring.mu());
    double logTrace = n * Math.log1p(4 * coupling) / 2 + logTwoCosh(n * phi);
    double windingShare = 1 / (1 + Math.exp(logTrace - logWinding));
    double traceShare = 1 / (1 + Math.exp(logWinding - logTrace));
    double logSum =
        Math.max(logWinding, logTrace) + Math.log1p(Math.exp(-Math.abs(logWinding - logTrace)));
    double shorter = Math.exp(-phi) * (1 + Math.exp(-2 * (n - 1) * phi));
    return new ExactSolution(
        logSum - n * Math.log(2),
        Math.signum(ring.mass()) * traceShare * Math.tanh(n * phi) / r,
        windingShare * Math.tanh(n * ring.mu()),
        traceShare * 2 * coupling * n / (twoA * r) * shorter / (1 + Math.exp(-2 * phi * n)));
  }

  static double logTwoCosh(double x) {
    return Math.abs(x) + Math.log1p(Math.exp(-2 * Math.abs(x)));
  }
}
