package org.thirring.core.model;

import java.util.Optional;
import org.thirring.core.InvalidInputException;

/**
 * The 0+1-dimensional model: staggered fermions on an antiperiodic ring. Link t joins the sites t
 * and t + 1 modulo N.
 */
public record Ring(int sites, double mass, double mu) implements Model {
  /** Refuses an odd number of sites and parameters out of range. */
  public Ring {
    if (sites < 2 || sites % 2 != 0) {
      throw new InvalidInputException(
          "the number of sites must be even and at least 2, but is " + sites);
    }
    if (sites > Limits.MAX_SITES) {
      throw new InvalidInputException(
          "the number of sites must be at most " + Limits.MAX_SITES + ", but is " + sites);
    }
    Limits.checkMassAndMu(mass, mu);
  }

  @Override
  public String lattice() {
    return "ring";
  }

  @Override
  public SparseMatrix matrix() {
    return new Hypercube(sites).fermionMatrix(mass, mu);
  }

  @Override
  public Optional<SparseMatrix> muDerivative() {
    return Optional.of(new Hypercube(sites).muDerivative(mu));
  }

  @Override
  public Links links() {
    return new Hypercube(sites).links();
  }
}
