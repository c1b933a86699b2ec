package org.thirring.core.transfer;

import java.util.Arrays;
import org.thirring.core.model.Ring;

/**
 * 2^N det K̃ = e^(Nμ) ∏(1 + iA_t) + e^(−Nμ) ∏(1 − iA_t) + 2^N Tr T, and all that follows from it,
 * in O(N) and safe from overflow.
 */
public final class TransferDeterminant implements FieldDeterminant {
  private final int sites;
  private final double winding;
  private final WindingLoop forward;
  private final WindingLoop backward;
  private final ComplexTrace trace;
  private final double[] hopGradient;
  private final double[] slopeGradient;
  private final double[] ownForce;
  private final double[] loopGradient;

  /** The determinant is e^logScale (re + i im), and each term enters it with its share. */
  private double logScale;

  private double re;
  private double im;
  private double forwardShare;
  private double backwardShare;
  private double traceShare;
  private boolean wasUnscaled;
  private double inverseRe;
  private double inverseIm;

  /** Allocates all the workspace, about 230 bytes per site. */
  public TransferDeterminant(Ring ring) {
    Scaling.requireRing(ring.sites(), ring.mass());
    sites = ring.sites();
    winding = sites * ring.mu();
    forward = new WindingLoop(sites, 1);
    backward = new WindingLoop(sites, -1);
    trace = new ComplexTrace(sites, ring.mass());
    hopGradient = new double[2 * sites];
    slopeGradient = new double[2 * sites];
    ownForce = new double[2 * sites];
    loopGradient = new double[2 * sites];
  }

  private void evaluate(double[] field) {
    Scaling.requireLength(field, 2L * sites);
    forward.evaluate(field);
    backward.evaluate(field);
    trace.evaluate(field);
    boolean unscaled = (forward.exponent() | backward.exponent() | trace.exponent()) == 0;
    if (!(unscaled && wasUnscaled)) {
      findShares();
    }
    wasUnscaled = unscaled;
    re = forwardShare * forward.re() + backwardShare * backward.re() + traceShare * trace.re();
    im = forwardShare * forward.im() + backwardShare * backward.im() + traceShare * trace.im();
    double inverseNorm = 1 / (re * re + im * im);
    inverseRe = re * inverseNorm;
    inverseIm = -im * inverseNorm;
  }

  private void findShares() {
    double forwardLog = winding + forward.exponent() * Scaling.LN2;
    double backwardLog = -winding + backward.exponent() * Scaling.LN2;
    double traceLog = trace.exponent() * Scaling.LN2;
    logScale = Math.max(traceLog, Math.max(forwardLog, backwardLog));
    forwardShare = share(forwardLog - logScale);
    backwardShare = share(backwardLog - logScale);
    traceShare = share(traceLog - logScale);
  }

  /** Drops a term below e^−500 of the largest, which would only bring subnormal numbers. */
  private static double share(double log) {
    if (log == 0) {
      return 1;
    }
    return log < -500 ? 0 : Math.exp(log);
  }

  @Override
  public void logDeterminant(double[] field, double[] result) {
    evaluate(field);
    result[0] = logScale - sites * Scaling.LN2 + 0.5 * Math.log(re * re + im * im);
    result[1] = Math.atan2(im, re);
  }

  @Override
  public void force(double[] field, double[] force) {
    Scaling.requireLength(force, 2L * sites);
    evaluate(field);
    trace.gradient(hopGradient);
    divideByDeterminant(hopGradient, traceShare);
    for (int at = 0; at < 2 * sites; at += 2) {
      force[at] = 2 * (field[at] * hopGradient[at] - field[at + 1] * hopGradient[at + 1]);
      force[at + 1] = 2 * (field[at] * hopGradient[at + 1] + field[at + 1] * hopGradient[at]);
    }
    forward.addGradient(field, forwardShare * inverseRe, forwardShare * inverseIm, force);
    backward.addGradient(field, backwardShare * inverseRe, backwardShare * inverseIm, force);
  }

  @Override
  public void observables(double[] field, double[] result) {
    evaluate(field);
    writeObservables(result);
  }

  private void writeObservables(double[] result) {
    trace.differentiate();
    double slopeRe = traceShare * trace.slopeRe() / sites;
    double slopeIm = traceShare * trace.slopeIm() / sites;
    double loopsRe = forwardShare * forward.re() - backwardShare * backward.re();
    double loopsIm = forwardShare * forward.im() - backwardShare * backward.im();
    result[0] = slopeRe * inverseRe - slopeIm * inverseIm;
    result[1] = slopeRe * inverseIm + slopeIm * inverseRe;
    result[2] = loopsRe * inverseRe - loopsIm * inverseIm;
    result[3] = loopsRe * inverseIm + loopsIm * inverseRe;
  }

  /**
   * Writes six numbers: the four of {@link #observables}, then the real part of L O = Σ_t (∂_t −
   * ∂_t S) ∂_t O for the condensate and for the density. Where complex Langevin dynamics at this
   * coupling is correct, both average to zero.
   */
  public void observablesAndCriteria(double[] field, double coupling, double[] result) {
    force(field, ownForce);
    writeObservables(result);
    trace.slopeGradient(slopeGradient);
    divideByDeterminant(slopeGradient, traceShare / sites);
    Arrays.fill(loopGradient, 0);
    forward.addGradient(field, forwardShare * inverseRe, forwardShare * inverseIm, loopGradient);
    backward.addGradient(
        field, -backwardShare * inverseRe, -backwardShare * inverseIm, loopGradient);
    double stiffness = 1 / (4 * coupling);
    double condensate = 0;
    double density = 0;
    for (int at = 0; at < 2 * sites; at += 2) {
      double gr = 2 * slopeGradient[at];
      double gi = 2 * slopeGradient[at + 1];
      double firstRe = field[at] * gr - field[at + 1] * gi;
      double firstIm = field[at] * gi + field[at + 1] * gr;
      condensate += gr + criterion(field, at, stiffness, firstRe, firstIm, result[0], result[1]);
      density +=
          criterion(
              field, at, stiffness, loopGradient[at], loopGradient[at + 1], result[2], result[3]);
    }
    result[4] = condensate;
    result[5] = density;
  }

  /**
   * For O = Q/det and force f, one site's part of L O is Q″/det − O det″/det − (f + A/4U) O′, with
   * O′ = Q′/det − O f. Takes Q′/det and O, and returns the real part without Q″/det.
   */
  private double criterion(
      double[] field, int at, double stiffness, double qr, double qi, double or, double oi) {
    double fr = ownForce[at];
    double fi = ownForce[at + 1];
    double slopeRe = qr - (or * fr - oi * fi);
    double slopeIm = qi - (or * fi + oi * fr);
    return -2 * (or * hopGradient[at] - oi * hopGradient[at + 1])
        - (fr + stiffness * field[at]) * slopeRe
        + (fi + stiffness * field[at + 1]) * slopeIm;
  }

  private void divideByDeterminant(double[] values, double share) {
    double wr = share * inverseRe;
    double wi = share * inverseIm;
    for (int at = 0; at < values.length; at += 2) {
      double next = values[at] * wr - values[at + 1] * wi;
      values[at + 1] = values[at] * wi + values[at + 1] * wr;
      values[at] = next;
    }
  }
}
