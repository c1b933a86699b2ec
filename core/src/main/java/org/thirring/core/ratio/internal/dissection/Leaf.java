package org.thirring.core.ratio.internal.dissection;

import java.util.Arrays;
import org.thirring.core.RoundOffException;
import org.thirring.core.linalg.Backend;

/**
 * The leaf where the proposals are. With the rest of the lattice reduced onto its rim, it is a
 * small dense model that has the ratios of the large one.
 */
final class Leaf {
  /** The relative error that a ratio may have by estimate; the promise to users is 1e-9. */
  private static final double TOLERANCE = 1e-10;

  private static final double ROUND_OFF = 2e-16;
  private static final int[] NO_SITES = {};

  private final Fronts fronts;
  private final Complements complements;
  private final Tableau tableau;
  private final double zeroBelow;
  private final Block kept;
  private final Block reduced = new Block(0);

  /** The variable of each site in the tableau, or a negative number. */
  private final int[] variableOf;

  private int[] variables = new int[4];
  private Node node;
  private double freshGrowth;

  /** The determinant on the free sites of the whole lattice, as it was on entering. */
  double log;

  int sign;

  Leaf(Tree tree, Fronts fronts, Complements complements, Backend backend, double zeroBelow) {
    this.fronts = fronts;
    this.complements = complements;
    this.zeroBelow = zeroBelow;
    tableau = new Tableau(backend, fronts.symmetry.found);
    kept = new Block(tree.leaves.stream().mapToInt(leaf -> leaf.sites.length).max().orElse(0));
    variableOf = new int[tree.graph.sites];
    Arrays.fill(variableOf, -1);
    node = tree.root;
  }

  /** Builds the tableau of the leaf with this number afresh. */
  void enter(int id) {
    for (int k = 0; k < kept.named; k++) {
      variableOf[kept.sites[k]] = -1;
    }
    node = complements.descend(id);
    Block outside = complements.outside();
    fronts.name(kept, node.sites, NO_SITES, node, true);
    fronts.assemble(node, outside);
    tableau.load(fronts.front);
    int size = fronts.front.size();
    if (variables.length < size) {
      variables = new int[2 * size];
    }
    int free = 0;
    for (int k = 0; k < kept.named; k++) {
      variableOf[kept.sites[k]] = k;
      variables[free] = k;
      free += fronts.free[kept.sites[k]];
    }
    for (int waiting = kept.named; waiting < size; waiting++) {
      variables[free++] = waiting;
    }
    if (!tableau.exchange(variables, free, fronts.floor)) {
      throw new RoundOffException("round-off has made a configuration with a weight singular");
    }
    log = outside.log + tableau.log();
    sign = outside.sign * tableau.sign();
    freshGrowth = tableau.growth;
  }

  boolean has(int site) {
    return variableOf[site] >= 0;
  }

  /** The ratio for changing these sites between free and occupied. */
  double ratio(int[] sites, int count) {
    if (count == 2) {
      int x = variableOf[sites[0]];
      int y = variableOf[sites[1]];
      double a = tableau.get(x, x);
      double b = tableau.get(x, y);
      double c = fronts.symmetry.found ? b : tableau.get(y, x);
      double d = tableau.get(y, y);
      double minor = a * d - b * c;
      double terms = Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d);
      if (Math.abs(minor) < zeroBelow
          || ROUND_OFF * (1 + tableau.growth) * terms < TOLERANCE * Math.abs(minor)) {
        return fronts.free[sites[0]] == fronts.free[sites[1]] ? minor : -minor;
      }
    }
    return refactored(sites, count);
  }

  /** From two fresh eliminations, where the minor cancels or is not of order 2. */
  private double refactored(int[] sites, int count) {
    reduceAll();
    double logBefore = fronts.front.log();
    int signBefore = reduced.sign;
    fronts.toggle(sites, count);
    reduceAll();
    fronts.toggle(sites, count);
    return reduced.size > 0
        ? 0
        : signBefore * reduced.sign * Math.exp(fronts.front.log() - logBefore);
  }

  private void reduceAll() {
    fronts.name(reduced, NO_SITES, node.sites, node, true);
    fronts.reduce(reduced, node, complements.outside());
  }

  /** Follows a change. Returns false where round-off makes it better to enter anew. */
  boolean change(int[] sites, int count) {
    for (int k = 0; k < count; k++) {
      variables[k] = variableOf[sites[k]];
    }
    return tableau.exchange(variables, count, fronts.floor) && tableau.growth < freshGrowth + 4000;
  }

  /** This leaf's share of Tr(F A), where F is the inverse on the free sites; right on entering. */
  double trace(Terms factor) {
    double sum = 0;
    for (int k = factor.starts[node.id]; k < factor.starts[node.id + 1]; k++) {
      int row = factor.rows[k];
      int column = factor.columns[k];
      if ((fronts.free[row] & fronts.free[column]) != 0) {
        sum -= factor.values[k] * tableau.get(variableOf[column], variableOf[row]);
      }
    }
    return sum;
  }
}
