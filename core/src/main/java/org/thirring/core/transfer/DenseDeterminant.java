package org.thirring.core.transfer;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.decompose.lu.LUDecompositionAlt_ZDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_ZDRM;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.Ring;

/** K̃ written out, then factorised and inverted by EJML: O(N³). */
final class DenseDeterminant implements FieldDeterminant {
  private static final int MOST_SITES = 2048;

  private final int sites;
  private final double mass;
  private final double forward;
  private final double backward;
  private final ZMatrixRMaj matrix;
  private final ZMatrixRMaj inverse;
  private final LUDecompositionAlt_ZDRM factors = new LUDecompositionAlt_ZDRM();
  private final LinearSolverLu_ZDRM solver = new LinearSolverLu_ZDRM(factors);

  DenseDeterminant(Ring ring) {
    sites = ring.sites();
    if (sites > MOST_SITES) {
      throw new InvalidInputException(
          "the dense complex inverse takes at most " + MOST_SITES + " sites: " + sites);
    }
    mass = ring.mass();
    forward = Math.exp(ring.mu()) / 2;
    backward = Math.exp(-ring.mu()) / 2;
    matrix = new ZMatrixRMaj(sites, sites);
    inverse = new ZMatrixRMaj(sites, sites);
  }

  private double boundarySign(int link) {
    return link == sites - 1 ? -1 : 1;
  }

  private void factorise(double[] field) {
    Scaling.requireLength(field, 2L * sites);
    matrix.zero();
    for (int t = 0; t < sites; t++) {
      int next = (t + 1) % sites;
      double up = boundarySign(t) * forward;
      double down = boundarySign(t) * backward;
      add(t, t, mass, 0);
      add(t, next, up * (1 - field[2 * t + 1]), up * field[2 * t]);
      add(next, t, -down * (1 + field[2 * t + 1]), down * field[2 * t]);
    }
    solver.setA(matrix);
  }

  private void add(int row, int column, double re, double im) {
    int at = matrix.getIndex(row, column);
    matrix.data[at] += re;
    matrix.data[at + 1] += im;
  }

  @Override
  public void logDeterminant(double[] field, double[] result) {
    factorise(field);
    ZMatrixRMaj lu = factors.getLU();
    int[] swaps = factors.getIndx();
    double log = 0;
    double phase = 0;
    for (int t = 0; t < sites; t++) {
      log += Math.log(Math.hypot(lu.getReal(t, t), lu.getImag(t, t)));
      phase += Math.atan2(lu.getImag(t, t), lu.getReal(t, t)) + (swaps[t] == t ? 0 : Math.PI);
    }
    result[0] = log;
    result[1] = Math.IEEEremainder(phase, 2 * Math.PI);
  }

  @Override
  public void force(double[] field, double[] force) {
    Scaling.requireLength(force, 2L * sites);
    factorise(field);
    solver.invert(inverse);
    for (int t = 0; t < sites; t++) {
      int next = (t + 1) % sites;
      double up = boundarySign(t) * forward;
      double down = boundarySign(t) * backward;
      force[2 * t] = -up * inverse.getImag(next, t) - down * inverse.getImag(t, next);
      force[2 * t + 1] = up * inverse.getReal(next, t) + down * inverse.getReal(t, next);
    }
  }

  @Override
  public void observables(double[] field, double[] result) {
    factorise(field);
    solver.invert(inverse);
    result[0] = 0;
    result[1] = 0;
    result[2] = 0;
    result[3] = 0;
    for (int t = 0; t < sites; t++) {
      int next = (t + 1) % sites;
      double up = boundarySign(t) * forward / sites;
      double down = boundarySign(t) * backward / sites;
      result[0] += inverse.getReal(t, t) / sites;
      result[1] += inverse.getImag(t, t) / sites;
      addToDensity(result, next, t, up * (1 - field[2 * t + 1]), up * field[2 * t]);
      addToDensity(result, t, next, down * (1 + field[2 * t + 1]), -down * field[2 * t]);
    }
  }

  private void addToDensity(double[] result, int row, int column, double re, double im) {
    result[2] += re * inverse.getReal(row, column) - im * inverse.getImag(row, column);
    result[3] += re * inverse.getImag(row, column) + im * inverse.getReal(row, column);
  }
}
