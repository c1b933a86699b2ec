package org.thirring.bench.harness;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.Ring;
import org.thirring.core.transfer.FieldDeterminant;

/** What does the complex Langevin drift cost from transfer matrices, and from the dense inverse? */
public class DriftBenchmark extends Harness {
  @Param({"transfer", "dense"})
  public String form;

  @Param("64")
  public int sites;

  @Param("1")
  public double mass;

  @Param("1")
  public double mu;

  @Param("0.04")
  public double coupling;

  private FieldDeterminant determinant;
  private double[] field;
  private double[] force;

  /** Checks the two forms against each other. */
  @Setup
  public void prepare() {
    Ring ring = new Ring(sites, mass, mu);
    FieldDeterminant transfer = FieldDeterminant.transfer(ring);
    FieldDeterminant dense = FieldDeterminant.dense(ring);
    field = Fields.complex(sites, coupling);
    force = new double[2 * sites];
    double[] expected = new double[2 * sites];
    transfer.force(field, force);
    dense.force(field, expected);
    Fields.requireClose("the O(N) drift", force, expected);
    determinant =
        switch (form) {
          case "transfer" -> transfer;
          case "dense" -> dense;
          default -> throw new InvalidInputException("form is transfer or dense, not " + form);
        };
  }

  @Benchmark
  public double[] drift() {
    determinant.force(field, force);
    return force;
  }
}
