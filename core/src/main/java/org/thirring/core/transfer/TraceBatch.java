package org.thirring.core.transfer;

import org.jspecify.annotations.Nullable;
import org.thirring.core.linalg.Simd;

/**
 * The traces of 16 real fields at once, one field in each SIMD lane.
 *
 * <p>Fields are interleaved: site t of field k is {@code fields[16 * t + k]}. Without the Vector
 * API, and at m = 0, each field takes the single pass.
 */
public final class TraceBatch {
  /** The size of a batch: two vectors on the widest processors. */
  public static final int FIELDS = 16;

  private final int sites;
  private final Trace scalar;
  private final @Nullable VectorTraces vectors;
  private final double[] field;
  private final double[] pair = new double[2];

  /** Prepares for fields of {@code sites} values each. */
  public TraceBatch(int sites, double mass) {
    scalar = Trace.singlePass(sites, mass);
    this.sites = sites;
    vectors = mass != 0 && Simd.available() ? new VectorTraces(sites, mass) : null;
    field = new double[sites];
  }

  /** Writes ln Tr T of each field. */
  public void logTraces(double[] fields, double[] logTraces) {
    Scaling.requireLength(fields, (long) sites * FIELDS);
    Scaling.requireLength(logTraces, FIELDS);
    int done = vectors == null ? 0 : vectors.logTraces(fields, logTraces);
    for (int k = 0; k < FIELDS; k++) {
      if (k >= done || !Double.isFinite(logTraces[k])) {
        logTraces[k] = scalar.logTrace(gather(fields, k));
      }
    }
  }

  /** Writes ln Tr T and Tr ∂T/∂m / Tr T of each field. */
  public void logTracesAndDerivatives(double[] fields, double[] logTraces, double[] derivatives) {
    Scaling.requireLength(fields, (long) sites * FIELDS);
    Scaling.requireLength(logTraces, FIELDS);
    Scaling.requireLength(derivatives, FIELDS);
    int done = vectors == null ? 0 : vectors.withDerivatives(fields, logTraces, derivatives);
    for (int k = 0; k < FIELDS; k++) {
      if (k >= done || !Double.isFinite(logTraces[k] + derivatives[k])) {
        scalar.logTraceAndDerivative(gather(fields, k), pair);
        logTraces[k] = pair[0];
        derivatives[k] = pair[1];
      }
    }
  }

  private double[] gather(double[] fields, int k) {
    for (int t = 0; t < sites; t++) {
      field[t] = fields[t * FIELDS + k];
    }
    return field;
  }
}
