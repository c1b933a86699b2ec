package org.thirring.core.transfer;

import org.jspecify.annotations.Nullable;
import org.thirring.core.InvalidInputException;
import org.thirring.core.linalg.Simd;

/**
 * The traces of many real fields at once, one field in each SIMD lane.
 *
 * <p>Fields are interleaved: site t of field k is {@code fields[t * count + k]}. A multiple of 16
 * fields fills the vectors of every processor. Fields that are left over, and all of them without
 * the Vector API, take the single pass.
 */
public final class TraceBatch {
  private final int sites;
  private final int count;
  private final Trace scalar;
  private final @Nullable VectorTraces vectors;
  private final double[] field;
  private final double[] pair = new double[2];

  /** Prepares for {@code count} fields of {@code sites} values each. */
  public TraceBatch(int sites, double mass, int count) {
    scalar = Trace.singlePass(sites, mass);
    if (count < 1) {
      throw new InvalidInputException("a batch needs at least one field: " + count);
    }
    this.sites = sites;
    this.count = count;
    vectors = mass != 0 && Simd.available() ? new VectorTraces(sites, mass, count) : null;
    field = new double[sites];
  }

  /** Writes ln Tr T of each field. */
  public void logTraces(double[] fields, double[] logTraces) {
    Scaling.requireLength(fields, (long) sites * count);
    Scaling.requireLength(logTraces, count);
    int done = vectors == null ? 0 : vectors.logTraces(fields, logTraces);
    for (int k = 0; k < count; k++) {
      if (k >= done || !Double.isFinite(logTraces[k])) {
        logTraces[k] = scalar.logTrace(gather(fields, k));
      }
    }
  }

  /** Writes ln Tr T and Tr ∂T/∂m / Tr T of each field. */
  public void logTracesAndDerivatives(double[] fields, double[] logTraces, double[] derivatives) {
    Scaling.requireLength(fields, (long) sites * count);
    Scaling.requireLength(logTraces, count);
    Scaling.requireLength(derivatives, count);
    int done = vectors == null ? 0 : vectors.withDerivatives(fields, logTraces, derivatives);
    for (int k = 0; k < count; k++) {
      if (k >= done || !Double.isFinite(logTraces[k] + derivatives[k])) {
        scalar.logTraceAndDerivative(gather(fields, k), pair);
        logTraces[k] = pair[0];
        derivatives[k] = pair[1];
      }
    }
  }

  private double[] gather(double[] fields, int k) {
    for (int t = 0; t < sites; t++) {
      field[t] = fields[t * count + k];
    }
    return field;
  }
}
