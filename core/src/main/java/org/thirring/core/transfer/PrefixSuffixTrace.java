package org.thirring.core.transfer;

/**
 * Tr ∂T/∂m = Σ_t (S_t P_t)₀₀, where P_t is the product before site t and S_t the one after it.
 *
 * <p>Only the first column of each prefix is stored. The backward pass reuses the forward pass's
 * scale factors, so all terms of the sum share one exponent. It costs 12 multiplications per site.
 */
final class PrefixSuffixTrace implements Trace {
  private final int sites;
  private final double mass;
  private final double[] top;
  private final double[] bottom;
  private final double[] scales;
  private final Trace massless;
  private double scaledTrace;

  PrefixSuffixTrace(int sites, double mass) {
    Scaling.requireRing(sites, mass);
    this.sites = sites;
    this.mass = mass;
    top = new double[sites];
    bottom = new double[sites];
    scales = new double[sites];
    massless = new SinglePassTrace(sites, 0);
  }

  @Override
  public double logTrace(double[] field) {
    if (mass == 0) {
      return massless.logTrace(field);
    }
    Scaling.requireLength(field, sites);
    double size = Math.abs(mass);
    double x0 = 1;
    double y0 = 0;
    double x1 = 0;
    double y1 = 1;
    long exponent = 0;
    for (int t = 0; t < sites; t++) {
      top[t] = x0;
      bottom[t] = x1;
      double hop = hop(field[t]);
      double next = Math.fma(size, x0, y0);
      y0 = hop * x0;
      x0 = next;
      next = Math.fma(size, x1, y1);
      y1 = hop * x1;
      x1 = next;
      int excess = Scaling.excess((x0 + y0) + (x1 + y1));
      double scale = Scaling.inversePower(excess);
      scales[t] = scale;
      if (excess != 0) {
        exponent += excess;
        x0 *= scale;
        y0 *= scale;
        x1 *= scale;
        y1 *= scale;
      }
    }
    scaledTrace = x0 + y1;
    return Scaling.requireFinite(Math.log(scaledTrace) + exponent * Scaling.LN2);
  }

  @Override
  public void logTraceAndDerivative(double[] field, double[] result) {
    result[0] = logTrace(field);
    result[1] = mass == 0 ? 0 : Math.copySign(derivative(field) / scaledTrace, mass);
  }

  private double derivative(double[] field) {
    double size = Math.abs(mass);
    double s00 = 1;
    double s01 = 0;
    double s10 = 0;
    double s11 = 1;
    double sum = 0;
    for (int t = sites - 1; t >= 0; t--) {
      double scale = scales[t];
      if (scale != 1) {
        s00 *= scale;
        s01 *= scale;
        s10 *= scale;
        s11 *= scale;
      }
      sum += Math.fma(s00, top[t], s01 * bottom[t]);
      double hop = hop(field[t]);
      double next = Math.fma(size, s00, hop * s10);
      s10 = s00;
      s00 = next;
      next = Math.fma(size, s01, hop * s11);
      s11 = s01;
      s01 = next;
    }
    return sum;
  }

  private static double hop(double field) {
    return 0.25 * Math.fma(field, field, 1);
  }
}
