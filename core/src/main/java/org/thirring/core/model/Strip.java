package org.thirring.core.model;

import java.util.Arrays;
import java.util.Collections;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;

/**
 * The transfer-matrix trace of a narrow lattice, at a cost linear in its length.
 *
 * <p>Z is the Grassmann integral of the factors 1 + D[x, y] ψ̄(x) ψ(y) for each entry, and 1 + U
 * ψ̄ψ(x) ψ̄ψ(y) for each link. Site by site, all its factors are multiplied into a {@link
 * Frontier}, and the site is integrated out.
 */
final class Strip {
  private static final int MAX_CROSS_SECTION = 4;

  /** Both ends of a periodic strip are open at once, and a few sites of the next slice. */
  private static final int MAX_WIDTH = 2 * MAX_CROSS_SECTION + 3;

  private static final double TOLERANCE = 1e-10;

  private final Links links;
  private final SparseMatrix matrix;
  private final SparseMatrix byMu;
  private final boolean hasMu;
  private final double coupling;
  private final NarrowOrder order;

  private Strip(Model model, double coupling) {
    this.coupling = coupling;
    links = model.links();
    order = NarrowOrder.of(links, MAX_WIDTH).orElseThrow(() -> tooWide("this matrix is wider"));
    matrix = model.balancedMatrix();
    hasMu = !(model instanceof MatrixModel);
    byMu = model.muDerivative().orElseGet(() -> SparseMatrix.builder(matrix.size()).build());
  }

  /** Evaluates twice, with different rounding, since terms of either sign can cancel. */
  static ExactSolution of(Model model, double coupling) {
    if (model instanceof Staggered lattice) {
      int crossSection = lattice.sites() / Collections.max(lattice.extents());
      if (crossSection > MAX_CROSS_SECTION) {
        throw tooWide(lattice.lattice() + " has a cross-section of " + crossSection);
      }
    }
    Strip strip = new Strip(model, coupling);
    ExactSolution first = strip.evaluate(1);
    ExactSolution second = strip.evaluate(Math.sqrt(0.7));
    if (Double.isNaN(first.logZ()) && Double.isNaN(second.logZ())) {
      throw new InvalidInputException(
          "the partition function is not positive: it has no logarithm");
    }
    if (!agree(first.logZ(), second.logZ())
        || !agree(first.condensate(), second.condensate())
        || !agree(first.bonds(), second.bonds())
        || (strip.hasMu && !agree(first.density(), second.density()))) {
      throw new RoundOffException("the weights cancel, so round-off hides the partition function");
    }
    return first;
  }

  private static boolean agree(double a, double b) {
    return Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.abs(a));
  }

  private static InvalidInputException tooWide(String which) {
    return new InvalidInputException(
        "off the ring, the exact solution takes at most "
            + Enumeration.MAX_SITES
            + " sites, or a strip with a cross-section of at most "
            + MAX_CROSS_SECTION
            + " sites such as 64x4 or 16x2x2, but "
            + which);
  }

  /** With D times a unit and U times its square, which multiplies Z by its Nth power. */
  private ExactSolution evaluate(double unit) {
    int n = matrix.size();
    Frontier frontier = new Frontier(order.width);
    int[] bit = new int[n];
    boolean[] finished = new boolean[n];
    int used = 0;
    for (int x : order.sites) {
      if (bit[x] == 0) {
        bit[x] = Integer.lowestOneBit(~used);
        used |= bit[x];
      }
      frontier.multiply(bit[x], bit[x], unit * matrix.get(x, x), Frontier.BY_MASS, unit);
      int[] ahead =
          Arrays.stream(links.across, links.starts[x], links.starts[x + 1])
              .filter(y -> !finished[y])
              .toArray();
      for (int y : Arrays.stream(ahead).distinct().toArray()) {
        if (bit[y] == 0) {
          bit[y] = Integer.lowestOneBit(~used);
          used |= bit[y];
        }
        hop(frontier, x, y, bit, unit);
        hop(frontier, y, x, bit, unit);
        // Bringing ψ̄ψ ψ̄ψ into the frontier's order costs a sign.
        double bond = -unit * unit * coupling * Arrays.stream(ahead).filter(z -> z == y).count();
        frontier.multiply(bit[x] | bit[y], bit[x] | bit[y], bond, Frontier.BY_COUPLING, bond);
      }
      frontier.integrate(Integer.numberOfTrailingZeros(bit[x]));
      used ^= bit[x];
      finished[x] = true;
    }
    double z = frontier.constant(0);
    return new ExactSolution(
        z <= 0 ? Double.NaN : Math.log(z) + frontier.logUnit() - n * Math.log(unit),
        frontier.constant(Frontier.BY_MASS) / z / n,
        hasMu ? frontier.constant(Frontier.BY_MU) / z / n : Double.NaN,
        frontier.constant(Frontier.BY_COUPLING) / z);
  }

  private void hop(Frontier frontier, int x, int y, int[] bit, double unit) {
    frontier.multiply(
        bit[x], bit[y], unit * matrix.get(x, y), Frontier.BY_MU, unit * byMu.get(x, y));
  }
}
