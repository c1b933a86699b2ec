package org.thirring.bench.harness;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * What does the same trace cost as a dense determinant?
 *
 * <p>The real ring matrix with m on the diagonal and ±√(1 + A²)/2 on the links has determinant Tr T
 * plus twice the product of its links, so the baseline needs no complex arithmetic.
 */
public class DenseTraceBenchmark extends Harness {
  @Param("64")
  public int sites;

  @Param("1")
  public double mass;

  @Param("0.25")
  public double coupling;

  private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
  private DMatrixRMaj matrix;
  private double[] field;

  /** Checks the determinant against the transfer matrices. */
  @Setup
  public void check() {
    field = Fields.gaussian(sites, coupling, 0);
    matrix = new DMatrixRMaj(sites, sites);
    double logTrace = Fields.referenceTraces(mass, field)[0];
    double logLoops = Math.log(2);
    for (double a : field) {
      logLoops += Math.log(link(a));
    }
    double expected = logTrace + Math.log1p(Math.exp(logLoops - logTrace));
    Fields.requireClose("the dense determinant", determinant(), expected);
  }

  private static double link(double field) {
    return 0.5 * Math.sqrt(1 + field * field);
  }

  @Benchmark
  public double determinant() {
    matrix.zero();
    for (int t = 0; t < sites; t++) {
      int next = (t + 1) % sites;
      double link = next == 0 ? -link(field[t]) : link(field[t]);
      matrix.unsafe_set(t, t, mass);
      matrix.add(t, next, link);
      matrix.add(next, t, -link);
    }
    factors.decompose(matrix);
    double log = 0;
    for (int t = 0; t < sites; t++) {
      log += Math.log(Math.abs(factors.getLU().unsafe_get(t, t)));
    }
    return log;
  }
}
