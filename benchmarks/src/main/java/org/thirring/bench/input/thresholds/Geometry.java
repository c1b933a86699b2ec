package org.thirring.bench.input.thresholds;

import org.thirring.reports.io.BadInputException;

/**
 * The lattice that a threshold belongs to.
 *
 * @param lattice {@code ring}, extents such as {@code 16x16}, or {@code matrix:} and a hash
 * @param singular whether the matrix has no inverse, which rules out the propagator strategy
 */
public record Geometry(String lattice, int sites, boolean singular) {
  private static final String RING = "ring";

  /** Needs a name and at least one site. */
  public Geometry {
    if (lattice.isBlank() || sites < 1) {
      throw new BadInputException("not a lattice: '" + lattice + "' with " + sites + " sites");
    }
  }

  /** A ring. */
  public static Geometry ring(int sites) {
    return new Geometry(RING, sites, false);
  }

  /** Whether it is a ring. */
  public boolean onRing() {
    return lattice.equals(RING);
  }

  /** Whether it is a user's matrix. */
  public boolean fromFile() {
    return lattice.startsWith("matrix");
  }

  /** Thresholds are interpolated only within a family: rings, or lattices of one dimension. */
  public String family() {
    return onRing() || fromFile() ? lattice : lattice.replaceAll("[0-9]+", "L");
  }

  /** A name for people. */
  public String label() {
    return onRing() ? "ring " + sites : lattice;
  }
}
