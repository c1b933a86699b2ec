package org.thirring.bench.harness;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.thirring.core.linalg.Simd;
import org.thirring.core.transfer.Trace;
import org.thirring.core.transfer.TraceBatch;

/** What does ln Tr T of one real field cost, in each form and through library 2×2 products? */
public class TraceBenchmark extends Harness {
  private static final int FIELDS = TraceBatch.FIELDS;

  @Param("1024")
  public int sites;

  @Param("1")
  public double mass;

  @Param("0.25")
  public double coupling;

  private final double[] pair = new double[2];
  private double[] field;
  private double[] expected;
  private Trace singlePass;
  private Trace prefixSuffix;

  /** Checks our scalar forms. Every other contender is checked by its own state. */
  @Setup
  public void check() {
    field = Fields.gaussian(sites, coupling, 0);
    expected = Fields.referenceTraces(mass, field);
    singlePass = Trace.singlePass(sites, mass);
    prefixSuffix = Trace.prefixSuffix(sites, mass);
    Fields.requireClose("the single pass", singlePass(), expected[0]);
    Fields.requireClose("the single pass", singlePassDerivative(), expected);
    Fields.requireClose("the prefix/suffix form", prefixSuffix(), expected);
  }

  /** Sixteen fields of the same distribution, interleaved. */
  @State(Scope.Thread)
  public static class Batch {
    private final double[] logTraces = new double[FIELDS];
    private final double[] derivatives = new double[FIELDS];
    private double[] fields;
    private TraceBatch traces;

    /** Checks every lane. */
    @Setup
    public void check(TraceBenchmark ring) {
      notePath(Simd.available() ? "Vector API" : "plain loops");
      traces = new TraceBatch(ring.sites, ring.mass);
      fields = new double[Math.multiplyExact(ring.sites, FIELDS)];
      double[][] expected = new double[FIELDS][];
      for (int k = 0; k < FIELDS; k++) {
        double[] field = Fields.gaussian(ring.sites, ring.coupling, k);
        expected[k] = Fields.referenceTraces(ring.mass, field);
        for (int t = 0; t < ring.sites; t++) {
          fields[t * FIELDS + k] = field[t];
        }
      }
      double[] alone = ring.batch(this).clone();
      ring.batchDerivative(this);
      for (int k = 0; k < FIELDS; k++) {
        Fields.requireClose("the batch", alone[k], expected[k][0]);
        Fields.requireClose("the batch", new double[] {logTraces[k], derivatives[k]}, expected[k]);
      }
    }
  }

  /** The libraries' workspace. */
  @State(Scope.Thread)
  public static class Libraries {
    private LibraryTraces traces;

    /** Checks all three on the benchmark's own field. */
    @Setup
    public void check(TraceBenchmark ring) {
      traces = new LibraryTraces(ring.mass);
      Fields.requireClose("EJML's fixed-size product", ring.ejmlFixed(this), ring.expected[0]);
      Fields.requireClose("EJML's product", ring.ejml(this), ring.expected[0]);
      Fields.requireClose("ojAlgo's product", ring.ojalgo(this), ring.expected[0]);
    }
  }

  @Benchmark
  public double singlePass() {
    return singlePass.logTrace(field);
  }

  @Benchmark
  public double[] singlePassDerivative() {
    singlePass.logTraceAndDerivative(field, pair);
    return pair;
  }

  /** With the derivative, which is what this form is for. */
  @Benchmark
  public double[] prefixSuffix() {
    prefixSuffix.logTraceAndDerivative(field, pair);
    return pair;
  }

  @Benchmark
  @OperationsPerInvocation(FIELDS)
  public double[] batch(Batch batch) {
    batch.traces.logTraces(batch.fields, batch.logTraces);
    return batch.logTraces;
  }

  @Benchmark
  @OperationsPerInvocation(FIELDS)
  public double[] batchDerivative(Batch batch) {
    batch.traces.logTracesAndDerivatives(batch.fields, batch.logTraces, batch.derivatives);
    return batch.derivatives;
  }

  @Benchmark
  public double ejmlFixed(Libraries libraries) {
    return libraries.traces.ejmlFixed(field);
  }

  @Benchmark
  public double ejml(Libraries libraries) {
    return libraries.traces.ejml(field);
  }

  @Benchmark
  public double ojalgo(Libraries libraries) {
    return libraries.traces.ojalgo(field);
  }
}
