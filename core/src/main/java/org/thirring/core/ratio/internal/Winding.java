package org.thirring.core.ratio.internal;

import org.thirring.core.model.Ring;

/**
 * The only way μ enters on the ring: a fermion that winds around it, which any occupied site
 * blocks. Strategies therefore work at μ = 0, where the inverse stays bounded, and the empty ring
 * takes the factor det D(μ)/det D(0) = (cosh Nθ + cosh Nμ)/(cosh Nθ + 1), with θ = asinh m.
 *
 * @param logFactor the logarithm of that factor
 * @param muDerivative its derivative by μ
 */
public record Winding(double logFactor, double muDerivative) {
  public Winding(Ring ring) {
    this(logFactor(ring), muDerivative(ring));
  }

  private static double logFactor(Ring ring) {
    double trace = logCosh(ring.sites() * asinh(ring.mass()));
    return logSum(trace, logCosh(ring.sites() * ring.mu())) - logSum(trace, 0);
  }

  private static double muDerivative(Ring ring) {
    double x = ring.sites() * ring.mu();
    double trace = logCosh(ring.sites() * asinh(ring.mass()));
    return ring.sites() * Math.tanh(x) / (1 + Math.exp(trace - logCosh(x)));
  }

  /** Of the magnitude. */
  public static double asinh(double mass) {
    double x = Math.abs(mass);
    return Math.log1p(x + x * x / (1 + Math.hypot(1, x)));
  }

  private static double logCosh(double x) {
    return logSum(x, -x) - Math.log(2);
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
  }
}
