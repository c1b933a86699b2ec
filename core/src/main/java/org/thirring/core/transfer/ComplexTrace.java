package org.thirring.core.transfer;

import java.util.Arrays;

/**
 * 2^N Tr T = Tr ∏ [[2m, c_t], [1, 0]] for complex c = 1 + A², with its derivatives by each c_t and
 * by m, in O(N).
 *
 * <p>∂/∂c_t is the second row of the suffix after t times the first column of the prefix before it.
 * The backward passes reuse the forward pass's scale factors, so all results share one exponent.
 */
final class ComplexTrace {
  private final int sites;
  private final double diagonal;
  private final double[] hops;
  private final double[] scales;

  /** For each site, the first column of its prefix and the first row of its suffix. */
  private final double[] prefixes;

  private final double[] suffixes;
  private final double[] prefixSlopes;
  private double re;
  private double im;
  private double slopeRe;
  private double slopeIm;
  private long exponent;

  ComplexTrace(int sites, double mass) {
    this.sites = sites;
    diagonal = 2 * mass;
    hops = new double[2 * sites];
    scales = new double[sites];
    prefixes = new double[4 * sites];
    suffixes = new double[4 * sites];
    prefixSlopes = new double[4 * sites];
  }

  /** Afterwards the trace is (re + i im) 2^exponent. */
  void evaluate(double[] field) {
    double x0r = 1;
    double x0i = 0;
    double y0r = 0;
    double y0i = 0;
    double x1r = 0;
    double x1i = 0;
    double y1r = 1;
    double y1i = 0;
    exponent = 0;
    for (int t = 0; t < sites; t++) {
      double ar = field[2 * t];
      double ai = field[2 * t + 1];
      double cr = 1 + (ar - ai) * (ar + ai);
      double ci = 2 * ar * ai;
      hops[2 * t] = cr;
      hops[2 * t + 1] = ci;
      prefixes[4 * t] = x0r;
      prefixes[4 * t + 1] = x0i;
      prefixes[4 * t + 2] = x1r;
      prefixes[4 * t + 3] = x1i;
      double nr = diagonal * x0r + y0r;
      double ni = diagonal * x0i + y0i;
      y0r = cr * x0r - ci * x0i;
      y0i = cr * x0i + ci * x0r;
      x0r = nr;
      x0i = ni;
      nr = diagonal * x1r + y1r;
      ni = diagonal * x1i + y1i;
      y1r = cr * x1r - ci * x1i;
      y1i = cr * x1i + ci * x1r;
      x1r = nr;
      x1i = ni;
      int excess = Scaling.excess(size(x0r, x0i, x1r, x1i) + size(y0r, y0i, y1r, y1i));
      scales[t] = 1;
      if (excess != 0) {
        double scale = Scaling.inversePower(excess);
        exponent += excess;
        scales[t] = scale;
        x0r *= scale;
        x0i *= scale;
        y0r *= scale;
        y0i *= scale;
        x1r *= scale;
        x1i *= scale;
        y1r *= scale;
        y1i *= scale;
      }
    }
    re = x0r + y1r;
    im = x0i + y1i;
  }

  private static double size(double a, double b, double c, double d) {
    return (Math.abs(a) + Math.abs(b)) + (Math.abs(c) + Math.abs(d));
  }

  double re() {
    return re;
  }

  double im() {
    return im;
  }

  long exponent() {
    return exponent;
  }

  /** Writes ∂/∂c_t of the scaled trace, after {@link #evaluate}. */
  void gradient(double[] gradient) {
    Arrays.fill(gradient, 0);
    for (int column = 0; column < 2; column++) {
      double ur = 1 - column;
      double ui = 0;
      double vr = column;
      double vi = 0;
      for (int t = sites - 1; t >= 0; t--) {
        if (scales[t] != 1) {
          ur *= scales[t];
          ui *= scales[t];
          vr *= scales[t];
          vi *= scales[t];
        }
        int at = 4 * t + 2 * column;
        suffixes[at] = ur;
        suffixes[at + 1] = ui;
        gradient[2 * t] += vr * prefixes[at] - vi * prefixes[at + 1];
        gradient[2 * t + 1] += vr * prefixes[at + 1] + vi * prefixes[at];
        double nr = diagonal * ur + (hops[2 * t] * vr - hops[2 * t + 1] * vi);
        double ni = diagonal * ui + (hops[2 * t] * vi + hops[2 * t + 1] * vr);
        vr = ur;
        vi = ui;
        ur = nr;
        ui = ni;
      }
    }
  }

  /** Finds ∂/∂m of the scaled trace and of every prefix, after {@link #evaluate}. */
  void differentiate() {
    slopeRe = 0;
    slopeIm = 0;
    for (int row = 0; row < 2; row++) {
      double xr = 0;
      double xi = 0;
      double yr = 0;
      double yi = 0;
      for (int t = 0; t < sites; t++) {
        int at = 4 * t + 2 * row;
        prefixSlopes[at] = xr;
        prefixSlopes[at + 1] = xi;
        double nr = diagonal * xr + yr + 2 * prefixes[at];
        double ni = diagonal * xi + yi + 2 * prefixes[at + 1];
        yr = scales[t] * (hops[2 * t] * xr - hops[2 * t + 1] * xi);
        yi = scales[t] * (hops[2 * t] * xi + hops[2 * t + 1] * xr);
        xr = scales[t] * nr;
        xi = scales[t] * ni;
      }
      slopeRe += row == 0 ? xr : yr;
      slopeIm += row == 0 ? xi : yi;
    }
  }

  double slopeRe() {
    return slopeRe;
  }

  double slopeIm() {
    return slopeIm;
  }

  /** Writes ∂²/∂m∂c_t of the scaled trace, after {@link #gradient} and {@link #differentiate}. */
  void slopeGradient(double[] gradient) {
    Arrays.fill(gradient, 0);
    for (int column = 0; column < 2; column++) {
      double vr = column;
      double vi = 0;
      double dur = 0;
      double dui = 0;
      double dvr = 0;
      double dvi = 0;
      for (int t = sites - 1; t >= 0; t--) {
        vr *= scales[t];
        vi *= scales[t];
        dur *= scales[t];
        dui *= scales[t];
        dvr *= scales[t];
        dvi *= scales[t];
        int at = 4 * t + 2 * column;
        gradient[2 * t] += dvr * prefixes[at] - dvi * prefixes[at + 1];
        gradient[2 * t] += vr * prefixSlopes[at] - vi * prefixSlopes[at + 1];
        gradient[2 * t + 1] += dvr * prefixes[at + 1] + dvi * prefixes[at];
        gradient[2 * t + 1] += vr * prefixSlopes[at + 1] + vi * prefixSlopes[at];
        vr = suffixes[at];
        vi = suffixes[at + 1];
        double nr = diagonal * dur + (hops[2 * t] * dvr - hops[2 * t + 1] * dvi) + 2 * vr;
        double ni = diagonal * dui + (hops[2 * t] * dvi + hops[2 * t + 1] * dvr) + 2 * vi;
        dvr = dur;
        dvi = dui;
        dur = nr;
        dui = ni;
      }
    }
  }
}
