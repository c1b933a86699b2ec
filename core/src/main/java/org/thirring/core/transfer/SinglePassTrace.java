package org.thirring.core.transfer;

/**
 * The trace in one pass, two sites at a time.
 *
 * <p>With c = 1 + A² and M = 4m², the product 4 B_t B_(t+1) is similar to [[M + c_t, M c_(t+1)],
 * [1, c_(t+1)]], by a transformation that does not depend on the field. It takes a row (x, z) to
 * ((M + c_t) x + z, c_(t+1) (M x + z)): four multiplications per site for both rows and c. Nothing
 * is subtracted, so nothing cancels, and every step mixes the entries, so none becomes subnormal.
 */
final class SinglePassTrace implements Trace {
  /** Sites between rescalings. They cannot overflow while |A| and 2|m| stay below 200. */
  static final int BLOCK = 64;

  private static final int SAFE_BLOCK = 2;

  private final int sites;
  private final double mass;
  private final double squared;

  SinglePassTrace(int sites, double mass) {
    Scaling.requireRing(sites, mass);
    this.sites = sites;
    this.mass = mass;
    this.squared = 4 * mass * mass;
  }

  @Override
  public double logTrace(double[] field) {
    Scaling.requireLength(field, sites);
    if (mass == 0) {
      return massless(field);
    }
    double log = halves(field, BLOCK);
    return Double.isFinite(log) ? log : Scaling.requireFinite(halves(field, SAFE_BLOCK));
  }

  @Override
  public void logTraceAndDerivative(double[] field, double[] result) {
    Scaling.requireLength(field, sites);
    if (mass == 0) {
      result[0] = massless(field);
      result[1] = 0;
    } else if (!withDerivative(field, BLOCK, result)) {
      withDerivative(field, SAFE_BLOCK, result);
      Scaling.requireFinite(result[0]);
    }
  }

  /** Runs both halves of the ring at once: one product alone waits on its own latency. */
  private double halves(double[] field, int block) {
    double squared = this.squared;
    double diagonal = 1 + squared;
    int half = sites / 4 * 2;
    double x0 = 1;
    double z0 = 0;
    double x1 = 0;
    double z1 = 1;
    double u0 = 1;
    double w0 = 0;
    double u1 = 0;
    double w1 = 1;
    long exponent = -sites;
    for (int start = 0; start < half; start += block) {
      int end = Math.min(half, start + block);
      for (int t = start; t < end; t += 2) {
        double d = Math.fma(field[t], field[t], diagonal);
        double c = Math.fma(field[t + 1], field[t + 1], 1);
        double next = Math.fma(d, x0, z0);
        z0 = c * Math.fma(squared, x0, z0);
        x0 = next;
        next = Math.fma(d, x1, z1);
        z1 = c * Math.fma(squared, x1, z1);
        x1 = next;
        d = Math.fma(field[half + t], field[half + t], diagonal);
        c = Math.fma(field[half + t + 1], field[half + t + 1], 1);
        next = Math.fma(d, u0, w0);
        w0 = c * Math.fma(squared, u0, w0);
        u0 = next;
        next = Math.fma(d, u1, w1);
        w1 = c * Math.fma(squared, u1, w1);
        u1 = next;
      }
      int first = Math.getExponent((x0 + z0) + (x1 + z1));
      int second = Math.getExponent((u0 + w0) + (u1 + w1));
      exponent += first + second;
      double scale = Scaling.inversePower(first);
      x0 *= scale;
      z0 *= scale;
      x1 *= scale;
      z1 *= scale;
      scale = Scaling.inversePower(second);
      u0 *= scale;
      w0 *= scale;
      u1 *= scale;
      w1 *= scale;
    }
    if (2 * half < sites) {
      double d = Math.fma(field[sites - 2], field[sites - 2], diagonal);
      double c = Math.fma(field[sites - 1], field[sites - 1], 1);
      double next = Math.fma(d, u0, w0);
      w0 = c * Math.fma(squared, u0, w0);
      u0 = next;
      next = Math.fma(d, u1, w1);
      w1 = c * Math.fma(squared, u1, w1);
      u1 = next;
    }
    return Math.log(x0 * u0 + z0 * u1 + x1 * w0 + z1 * w1) + exponent * Scaling.LN2;
  }

  /** Carries ∂/∂M of each row along: seven multiplications per site. False on overflow. */
  private boolean withDerivative(double[] field, int block, double[] result) {
    double squared = this.squared;
    double diagonal = 1 + squared;
    double x0 = 1;
    double z0 = 0;
    double x1 = 0;
    double z1 = 1;
    double dx0 = 0;
    double dz0 = 0;
    double dx1 = 0;
    double dz1 = 0;
    long exponent = -sites;
    for (int start = 0; start < sites; start += block) {
      int end = Math.min(sites, start + block);
      for (int t = start; t < end; t += 2) {
        double d = Math.fma(field[t], field[t], diagonal);
        double c = Math.fma(field[t + 1], field[t + 1], 1);
        double source = dz0 + x0;
        dz0 = c * Math.fma(squared, dx0, source);
        dx0 = Math.fma(d, dx0, source);
        double next = Math.fma(d, x0, z0);
        z0 = c * Math.fma(squared, x0, z0);
        x0 = next;
        source = dz1 + x1;
        dz1 = c * Math.fma(squared, dx1, source);
        dx1 = Math.fma(d, dx1, source);
        next = Math.fma(d, x1, z1);
        z1 = c * Math.fma(squared, x1, z1);
        x1 = next;
      }
      int excess = Math.getExponent((x0 + z0) + (x1 + z1));
      exponent += excess;
      double scale = Scaling.inversePower(excess);
      x0 *= scale;
      z0 *= scale;
      x1 *= scale;
      z1 *= scale;
      dx0 *= scale;
      dz0 *= scale;
      dx1 *= scale;
      dz1 *= scale;
    }
    result[0] = Math.log(x0 + z1) + exponent * Scaling.LN2;
    result[1] = 8 * mass * ((dx0 + dz1) / (x0 + z1));
    return Double.isFinite(result[0] + result[1]);
  }

  /**
   * At m = 0 the trace is the product of c over even sites plus that over odd sites. Nothing mixes
   * the two, so each needs an exponent of its own.
   */
  private double massless(double[] field) {
    double even = 1;
    double odd = 1;
    long evenExponent = 0;
    long oddExponent = 0;
    for (int t = 0; t < sites; t += 2) {
      even *= Math.fma(field[t], field[t], 1);
      odd *= Math.fma(field[t + 1], field[t + 1], 1);
      if (even + odd > 0x1p600) {
        evenExponent += Math.getExponent(even);
        oddExponent += Math.getExponent(odd);
        even *= Scaling.inversePower(Math.getExponent(even));
        odd *= Scaling.inversePower(Math.getExponent(odd));
        Scaling.requireFinite(1 / even + 1 / odd);
      }
    }
    double first = Math.log(even) + (evenExponent - sites) * Scaling.LN2;
    double second = Math.log(odd) + (oddExponent - sites) * Scaling.LN2;
    return Scaling.requireFinite(
        Math.max(first, second) + Math.log1p(Math.exp(-Math.abs(first - second))));
  }
}
