package org.thirring.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.thirring.core.InvalidInputException;

/**
 * Staggered fermions in two to four dimensions. Direction 0 is time: antiperiodic, carrying the
 * chemical potential, and fastest in the site index. The other directions are periodic.
 */
public record Staggered(List<Integer> extents, double mass, double mu) implements Model {
  /** Refuses odd extents and parameters out of range. */
  public Staggered {
    extents = List.copyOf(extents);
    if (extents.size() < 2 || extents.size() > 4) {
      throw new InvalidInputException("a lattice has 2 to 4 extents, not " + extents.size());
    }
    double volume = 1;
    for (int extent : extents) {
      if (extent < 2 || extent % 2 != 0) {
        throw new InvalidInputException(
            "every extent of a lattice must be even and at least 2, but one is " + extent);
      }
      volume *= extent;
    }
    if (volume > Limits.MAX_SITES) {
      throw new InvalidInputException("a lattice has at most " + Limits.MAX_SITES + " sites");
    }
    Limits.checkMassAndMu(mass, mu);
  }

  /** Reads extents written like "8x8x8". */
  public static Staggered parse(String extents, double mass, double mu) {
    if (!extents.matches("[0-9]{1,9}([xX×][0-9]{1,9}){1,9}")) {
      throw new InvalidInputException(
          "'" + extents + "' is not a lattice; write its extents like 16x16 or 8x8x8");
    }
    return new Staggered(
        Arrays.stream(extents.split("[xX×]")).map(Integer::valueOf).toList(), mass, mu);
  }

  @Override
  public int sites() {
    return extents.stream().reduce(1, Math::multiplyExact);
  }

  @Override
  public String lattice() {
    return extents.stream().map(String::valueOf).collect(Collectors.joining("x"));
  }

  @Override
  public SparseMatrix matrix() {
    return geometry().fermionMatrix(mass, mu);
  }

  @Override
  public Optional<SparseMatrix> muDerivative() {
    return Optional.of(geometry().muDerivative(mu));
  }

  @Override
  public Links links() {
    return geometry().links();
  }

  private Hypercube geometry() {
    return new Hypercube(extents.stream().mapToInt(Integer::intValue).toArray());
  }
}
