package org.thirring.core.ratio.internal.dense;

import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.ratio.internal.SiteList;
import org.thirring.core.ratio.internal.Slots;

/** Factorises each proposed minor afresh: 2n³/3 flops, and no round-off is carried along. */
final class RefactoredMinor implements Minor {
  private static final SiteList NONE = new SiteList();

  private final Source source;
  private final SquareMatrix matrix;
  private final DelayedMatrix inverse;
  private final Residual residual;
  private final double[] scratch;
  private Slots slots;
  private Slots proposed;
  private double log;
  private int sign = 1;
  private double proposedLog;
  private int proposedSign;
  private boolean inverted;
  private int unchecked;

  RefactoredMinor(Source source, SquareMatrix matrix) {
    int n = source.sites();
    this.source = source;
    this.matrix = matrix;
    inverse = new DelayedMatrix(matrix, n, 1);
    residual = new Residual(source);
    scratch = new double[n];
    slots = new Slots(n);
    proposed = new Slots(n);
  }

  @Override
  public void reset(boolean[] flags, boolean member) {
    slots.reset(flags, member);
    invert();
  }

  /** Takes over another minor's sites, without the checks of a reset. */
  void resetTo(Slots other) {
    proposed.resetTo(other, NONE, NONE);
    factorizeProposed();
    adoptProposed();
  }

  @Override
  public double propose(SiteList entering, SiteList leaving) {
    proposed.resetTo(slots, entering, leaving);
    factorizeProposed();
    double ratio = proposedSign * sign * Math.exp(proposedLog - log);
    if (!Double.isFinite(ratio)) {
      throw new RoundOffException("a determinant ratio leaves the range of a double");
    }
    return ratio;
  }

  private void factorizeProposed() {
    source.load(proposed, matrix, scratch);
    inverted = false;
    proposedLog = matrix.factorize();
    proposedSign = matrix.sign();
  }

  /** Now and then an inverse shows whether the minors are still fit for double precision. */
  @Override
  public void accept() {
    adoptProposed();
    if (++unchecked >= 256) {
      invert();
    }
  }

  private void adoptProposed() {
    Slots old = slots;
    slots = proposed;
    proposed = old;
    log = proposedLog;
    sign = proposedSign;
  }

  private void invert() {
    log = residual.rebuild(inverse, slots);
    sign = matrix.sign();
    inverted = true;
    unchecked = 0;
  }

  @Override
  public SignedLog determinant() {
    return new SignedLog(sign, log);
  }

  @Override
  public double inverseSize() {
    return residual.inverseSize;
  }

  @Override
  public double trace(SparseMatrix factor) {
    if (!inverted) {
      invert();
    }
    return source.trace(inverse, slots, factor);
  }
}
