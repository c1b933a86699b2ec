package org.thirring.core.model;

import java.util.Optional;
import java.util.stream.IntStream;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;

/**
 * Z as a sum over sets of occupied sites, each counted as often as bonds can cover it. Derivatives
 * replace one row at a time, which stays right where the weight itself is zero.
 */
final class Enumeration {
  static final int MAX_SITES = 20;

  private Enumeration() {}

  static ExactSolution of(Model model, double coupling) {
    int n = model.sites();
    SparseMatrix matrix = model.balancedMatrix();
    SparseMatrix.Builder ones = SparseMatrix.builder(n);
    IntStream.range(0, n).forEach(site -> ones.add(site, site, 1));
    SparseMatrix byMass = ones.build();
    Optional<SparseMatrix> byMu = model.muDerivative();
    Sum z = new Sum();
    Sum mass = new Sum();
    Sum mu = new Sum();
    Sum bonds = new Sum();
    double[] covers = covers(model.links());
    for (int set = 0; set < covers.length; set++) {
      int count = Integer.bitCount(set) / 2;
      if (covers[set] == 0 || (count > 0 && coupling == 0)) {
        continue;
      }
      SignedLog factor =
          new SignedLog(1, Math.log(covers[set]) + (count == 0 ? 0 : count * Math.log(coupling)));
      int occupied = set;
      int[] free = IntStream.range(0, n).filter(site -> (occupied >> site & 1) == 0).toArray();
      SignedLog weight = factor.times(Elimination.determinant(Elimination.minor(matrix, free)));
      z.add(weight);
      bonds.add(weight.times(SignedLog.of(count)));
      addDerivative(mass, factor, matrix, byMass, free);
      byMu.ifPresent(derivative -> addDerivative(mu, factor, matrix, derivative, free));
    }
    if (z.magnitude > 0 && Math.abs(z.total) < 1e-5 * z.magnitude) {
      throw new RoundOffException("the weights cancel, so round-off hides the partition function");
    }
    if (z.total <= 0) {
      throw new InvalidInputException(
          "the partition function is not positive: it has no logarithm");
    }
    return new ExactSolution(
        z.logUnit + Math.log(z.total),
        mass.over(z) / n,
        byMu.isPresent() ? mu.over(z) / n : Double.NaN,
        bonds.over(z));
  }

  /** For each set of sites, the number of ways to cover it with bonds. */
  private static double[] covers(Links links) {
    double[] ways = new double[1 << links.sites()];
    ways[0] = 1;
    for (int set = 1; set < ways.length; set++) {
      int site = Integer.numberOfTrailingZeros(set);
      for (int k = links.starts[site]; k < links.starts[site + 1]; k++) {
        int pair = 1 << site | 1 << links.across[k];
        if ((set & pair) == pair) {
          ways[set] += ways[set ^ pair];
        }
      }
    }
    return ways;
  }

  private static void addDerivative(
      Sum sum, SignedLog factor, SparseMatrix matrix, SparseMatrix derivative, int[] free) {
    double[][] replacements = Elimination.minor(derivative, free);
    for (int row = 0; row < free.length; row++) {
      double[][] rows = Elimination.minor(matrix, free);
      rows[row] = replacements[row];
      sum.add(factor.times(Elimination.determinant(rows)));
    }
  }

  /** A sum in units of its largest term. */
  private static final class Sum {
    private double logUnit = Double.NEGATIVE_INFINITY;
    private double total;
    private double magnitude;

    void add(SignedLog term) {
      if (term.sign() == 0) {
        return;
      }
      if (term.log() > logUnit) {
        total *= Math.exp(logUnit - term.log());
        magnitude *= Math.exp(logUnit - term.log());
        logUnit = term.log();
      }
      total += term.sign() * Math.exp(term.log() - logUnit);
      magnitude += Math.exp(term.log() - logUnit);
    }

    double over(Sum other) {
      return total / other.total * Math.exp(logUnit - other.logUnit);
    }
  }
}
