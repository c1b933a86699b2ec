package org.thirring.core.ratio.internal;

import java.math.BigInteger;
import org.thirring.core.model.Model;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.model.Staggered;

/**
 * Tells a determinant that cancels exactly from one that round-off hides. Every double is an
 * integer times a power of two, so elimination modulo a prime is exact. A determinant that is not
 * zero vanishes modulo both primes with a chance of about 2e-19. It costs O(n³).
 */
public final class ExactZero {
  private final Model model;

  public ExactZero(Model model) {
    this.model = model;
  }

  /** Whether the determinant on these sites is zero, given that it is lost in round-off. */
  public boolean vanishes(Slots within) {
    SparseMatrix matrix = exactMatrix();
    return !Matching.exists(matrix, within)
        || (vanishes(matrix, within, 2_147_483_629L) && vanishes(matrix, within, 2_147_483_587L));
  }

  /**
   * Terms that cancel at every μ do not quite do so in doubles, where e^μ e^−μ is not 1. A massless
   * lattice is therefore tested at e^μ = 2, where its entries are whole quarters.
   */
  private SparseMatrix exactMatrix() {
    if (!(model instanceof Staggered lattice) || lattice.mu() == 0 || lattice.mass() != 0) {
      return model.matrix();
    }
    SparseMatrix quarters = new Staggered(lattice.extents(), 0, Math.log(2)).matrix();
    SparseMatrix.Builder whole = SparseMatrix.builder(quarters.size());
    for (int row = 0; row < quarters.size(); row++) {
      for (int entry = quarters.start(row); entry < quarters.start(row + 1); entry++) {
        whole.add(row, quarters.column(entry), Math.rint(4 * quarters.value(entry)));
      }
    }
    return whole.build();
  }

  private static boolean vanishes(SparseMatrix matrix, Slots within, long prime) {
    int n = within.size;
    int[][] rows = new int[n][n];
    for (int i = 0; i < n; i++) {
      int site = within.siteAt[i];
      for (int entry = matrix.start(site); entry < matrix.start(site + 1); entry++) {
        int j = within.slotOf[matrix.column(entry)];
        if (j >= 0) {
          int exponent = Math.getExponent(matrix.value(entry)) - 52;
          long digits = Math.floorMod((long) Math.scalb(matrix.value(entry), -exponent), prime);
          rows[i][j] = (int) (digits * power(2, exponent, prime) % prime);
        }
      }
    }
    for (int k = 0; k < n; k++) {
      int found = k;
      while (found < n && rows[found][k] == 0) {
        found++;
      }
      if (found == n) {
        return true;
      }
      int[] pivotRow = rows[found];
      rows[found] = rows[k];
      long negativeInverse = prime - power(pivotRow[k], -1, prime);
      for (int i = k + 1; i < n; i++) {
        long factor = rows[i][k] * negativeInverse % prime;
        for (int j = k + 1; factor != 0 && j < n; j++) {
          rows[i][j] = (int) ((rows[i][j] + factor * pivotRow[j]) % prime);
        }
      }
    }
    return false;
  }

  private static long power(long base, int exponent, long prime) {
    return BigInteger.valueOf(base)
        .modPow(BigInteger.valueOf(exponent), BigInteger.valueOf(prime))
        .longValue();
  }
}
