package org.thirring.core.ratio.internal.dissection;

import java.util.Arrays;
import org.thirring.core.model.SparseMatrix;

/**
 * Signs for the rows of D. A staggered matrix at μ = 0 becomes symmetric once its odd rows are
 * negated, with a positive diagonal on the even sites, a negative one on the odd sites, and no
 * other entry within either kind. Such a matrix is quasi-definite: any order of pivots will do.
 */
final class Symmetry {
  /** Without pivoting the error grows as (hopping/mass)², so a lighter row rules it out. */
  private static final double LIGHTEST = 1.0 / 256;

  /** False, with all signs 1, for any other matrix. */
  final boolean found;

  final byte[] signs;

  Symmetry(SparseMatrix matrix, boolean[] odd) {
    signs = new byte[matrix.size()];
    for (int site = 0; site < signs.length; site++) {
      signs[site] = (byte) ((matrix.get(site, site) < 0) == odd[site] ? 1 : -1);
    }
    found = holds(matrix, odd);
    if (!found) {
      Arrays.fill(signs, (byte) 1);
    }
  }

  private boolean holds(SparseMatrix matrix, boolean[] odd) {
    for (int site = 0; site < signs.length; site++) {
      double hopping = 0;
      for (int entry = matrix.start(site); entry < matrix.start(site + 1); entry++) {
        int other = matrix.column(entry);
        if (other != site) {
          hopping += Math.abs(matrix.value(entry));
          if (odd[other] == odd[site]
              || signs[site] * matrix.value(entry) != signs[other] * matrix.get(other, site)) {
            return false;
          }
        }
      }
      if (!(Math.abs(matrix.get(site, site)) > LIGHTEST * hopping)) {
        return false;
      }
    }
    return true;
  }
}
