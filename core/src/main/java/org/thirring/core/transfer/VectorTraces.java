package org.thirring.core.transfer;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The recurrence of {@link SinglePassTrace} with one field in each lane. A lane that overflows ends
 * as a result that is not finite, and the caller repeats it.
 *
 * <p>Between blocks the rows rest in an array. That keeps each method small enough for C2 to inline
 * every vector operation; where it gives up, vectors become heap objects.
 */
final class VectorTraces {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
  private static final int LANES = SPECIES.length();

  /** A constant stride lets C2 lift the range checks out of the loops, which saves a fifth. */
  private static final int FIELDS = TraceBatch.FIELDS;

  /** The entries x₀, z₀, x₁, z₁ of one product, a vector each. */
  private static final int PRODUCT = 4 * LANES;

  private final int sites;
  private final double mass;
  private final double squared;

  /** Two products for each vector of fields: the matrix, then its derivative. */
  private final double[] rows;

  private final long[] exponents;

  VectorTraces(int sites, double mass) {
    this.sites = sites;
    this.mass = mass;
    squared = 4 * mass * mass;
    rows = new double[8 * FIELDS];
    exponents = new long[FIELDS];
  }

  /** Returns how many fields it did. Two vectors run together, to hide each other's latency. */
  int logTraces(double[] fields, double[] logTraces) {
    int done = FIELDS - FIELDS % (2 * LANES);
    reset(done);
    for (int start = 0; start < sites; start += SinglePassTrace.BLOCK) {
      int end = Math.min(sites, start + SinglePassTrace.BLOCK);
      for (int k = 0; k < done; k += 2 * LANES) {
        advanceTwo(fields, k, start, end);
      }
      for (int k = 0; k < done; k += LANES) {
        rescale(k, PRODUCT);
      }
    }
    for (int k = 0; k < done; k++) {
      logTraces[k] = logTrace(k);
    }
    return done;
  }

  /** Returns how many fields it did. */
  int withDerivatives(double[] fields, double[] logTraces, double[] derivatives) {
    int done = FIELDS - FIELDS % LANES;
    reset(done);
    for (int start = 0; start < sites; start += SinglePassTrace.BLOCK) {
      int end = Math.min(sites, start + SinglePassTrace.BLOCK);
      for (int k = 0; k < done; k += LANES) {
        advanceWithDerivative(fields, k, start, end);
        rescale(k, 2 * PRODUCT);
      }
    }
    for (int k = 0; k < done; k++) {
      logTraces[k] = logTrace(k);
      derivatives[k] = 8 * mass * (trace(place(k) + PRODUCT) / trace(place(k)));
    }
    return done;
  }

  private static int place(int field) {
    return 8 * field - 7 * (field % LANES);
  }

  private double trace(int place) {
    return rows[place] + rows[place + 3 * LANES];
  }

  private double logTrace(int field) {
    return Math.log(trace(place(field))) + exponents[field] * Scaling.LN2;
  }

  private void reset(int fields) {
    Arrays.fill(rows, 0);
    Arrays.fill(exponents, -sites);
    for (int k = 0; k < fields; k++) {
      rows[place(k)] = 1;
      rows[place(k) + 3 * LANES] = 1;
    }
  }

  private void advanceTwo(double[] fields, int k, int start, int end) {
    double[] rows = this.rows;
    int first = 8 * k;
    int second = first + 2 * PRODUCT;
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector square = DoubleVector.broadcast(SPECIES, squared);
    DoubleVector diagonal = DoubleVector.broadcast(SPECIES, 1 + squared);
    DoubleVector x0 = DoubleVector.fromArray(SPECIES, rows, first);
    DoubleVector z0 = DoubleVector.fromArray(SPECIES, rows, first + LANES);
    DoubleVector x1 = DoubleVector.fromArray(SPECIES, rows, first + 2 * LANES);
    DoubleVector z1 = DoubleVector.fromArray(SPECIES, rows, first + 3 * LANES);
    DoubleVector u0 = DoubleVector.fromArray(SPECIES, rows, second);
    DoubleVector w0 = DoubleVector.fromArray(SPECIES, rows, second + LANES);
    DoubleVector u1 = DoubleVector.fromArray(SPECIES, rows, second + 2 * LANES);
    DoubleVector w1 = DoubleVector.fromArray(SPECIES, rows, second + 3 * LANES);
    for (int at = start * FIELDS + k; at < end * FIELDS; at += 2 * FIELDS) {
      DoubleVector d = DoubleVector.fromArray(SPECIES, fields, at);
      DoubleVector c = DoubleVector.fromArray(SPECIES, fields, at + FIELDS);
      d = d.fma(d, diagonal);
      c = c.fma(c, one);
      DoubleVector next = d.fma(x0, z0);
      z0 = square.fma(x0, z0).mul(c);
      x0 = next;
      next = d.fma(x1, z1);
      z1 = square.fma(x1, z1).mul(c);
      x1 = next;
      d = DoubleVector.fromArray(SPECIES, fields, at + LANES);
      c = DoubleVector.fromArray(SPECIES, fields, at + FIELDS + LANES);
      d = d.fma(d, diagonal);
      c = c.fma(c, one);
      next = d.fma(u0, w0);
      w0 = square.fma(u0, w0).mul(c);
      u0 = next;
      next = d.fma(u1, w1);
      w1 = square.fma(u1, w1).mul(c);
      u1 = next;
    }
    x0.intoArray(rows, first);
    z0.intoArray(rows, first + LANES);
    x1.intoArray(rows, first + 2 * LANES);
    z1.intoArray(rows, first + 3 * LANES);
    u0.intoArray(rows, second);
    w0.intoArray(rows, second + LANES);
    u1.intoArray(rows, second + 2 * LANES);
    w1.intoArray(rows, second + 3 * LANES);
  }

  private void advanceWithDerivative(double[] fields, int k, int start, int end) {
    double[] rows = this.rows;
    int first = 8 * k;
    int second = first + PRODUCT;
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector square = DoubleVector.broadcast(SPECIES, squared);
    DoubleVector diagonal = DoubleVector.broadcast(SPECIES, 1 + squared);
    DoubleVector x0 = DoubleVector.fromArray(SPECIES, rows, first);
    DoubleVector z0 = DoubleVector.fromArray(SPECIES, rows, first + LANES);
    DoubleVector x1 = DoubleVector.fromArray(SPECIES, rows, first + 2 * LANES);
    DoubleVector z1 = DoubleVector.fromArray(SPECIES, rows, first + 3 * LANES);
    DoubleVector dx0 = DoubleVector.fromArray(SPECIES, rows, second);
    DoubleVector dz0 = DoubleVector.fromArray(SPECIES, rows, second + LANES);
    DoubleVector dx1 = DoubleVector.fromArray(SPECIES, rows, second + 2 * LANES);
    DoubleVector dz1 = DoubleVector.fromArray(SPECIES, rows, second + 3 * LANES);
    for (int at = start * FIELDS + k; at < end * FIELDS; at += 2 * FIELDS) {
      DoubleVector d = DoubleVector.fromArray(SPECIES, fields, at);
      DoubleVector c = DoubleVector.fromArray(SPECIES, fields, at + FIELDS);
      d = d.fma(d, diagonal);
      c = c.fma(c, one);
      DoubleVector source = dz0.add(x0);
      dz0 = square.fma(dx0, source).mul(c);
      dx0 = d.fma(dx0, source);
      DoubleVector next = d.fma(x0, z0);
      z0 = square.fma(x0, z0).mul(c);
      x0 = next;
      source = dz1.add(x1);
      dz1 = square.fma(dx1, source).mul(c);
      dx1 = d.fma(dx1, source);
      next = d.fma(x1, z1);
      z1 = square.fma(x1, z1).mul(c);
      x1 = next;
    }
    x0.intoArray(rows, first);
    z0.intoArray(rows, first + LANES);
    x1.intoArray(rows, first + 2 * LANES);
    z1.intoArray(rows, first + 3 * LANES);
    dx0.intoArray(rows, second);
    dz0.intoArray(rows, second + LANES);
    dx1.intoArray(rows, second + 2 * LANES);
    dz1.intoArray(rows, second + 3 * LANES);
  }

  /** Takes the exponent of the sum of its entries out of each lane's product. */
  private void rescale(int k, int length) {
    double[] rows = this.rows;
    int first = 8 * k;
    LongVector biased =
        DoubleVector.fromArray(SPECIES, rows, first)
            .add(DoubleVector.fromArray(SPECIES, rows, first + LANES))
            .add(DoubleVector.fromArray(SPECIES, rows, first + 2 * LANES))
            .add(DoubleVector.fromArray(SPECIES, rows, first + 3 * LANES))
            .reinterpretAsLongs()
            .lanewise(VectorOperators.LSHR, 52);
    LongVector.fromArray(LONGS, exponents, k)
        .add(biased)
        .sub(Double.MAX_EXPONENT)
        .intoArray(exponents, k);
    DoubleVector scale =
        LongVector.broadcast(LONGS, 2L * Double.MAX_EXPONENT)
            .sub(biased)
            .lanewise(VectorOperators.LSHL, 52)
            .reinterpretAsDoubles();
    for (int at = first; at < first + length; at += LANES) {
      DoubleVector.fromArray(SPECIES, rows, at).mul(scale).intoArray(rows, at);
    }
  }
}
