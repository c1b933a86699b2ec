package org.thirring.core.model;

import java.util.Arrays;
import org.thirring.core.SignedLog;

/** Textbook Gaussian elimination with row pivoting: slow, plain, and apart from every backend. */
final class Elimination {
  private Elimination() {}

  /** The rows and columns of the given sites, as a dense matrix. */
  static double[][] minor(SparseMatrix matrix, int[] sites) {
    int[] position = new int[matrix.size()];
    Arrays.fill(position, -1);
    for (int k = 0; k < sites.length; k++) {
      position[sites[k]] = k;
    }
    double[][] rows = new double[sites.length][sites.length];
    for (int k = 0; k < sites.length; k++) {
      for (int entry = matrix.start(sites[k]); entry < matrix.start(sites[k] + 1); entry++) {
        if (position[matrix.column(entry)] >= 0) {
          rows[k][position[matrix.column(entry)]] = matrix.value(entry);
        }
      }
    }
    return rows;
  }

  /** Overwrites the rows. An entry that is all round-off of the terms behind it counts as zero. */
  static SignedLog determinant(double[][] rows) {
    int n = rows.length;
    double mantissa = 1;
    long exponent = 0;
    // Pivots are chosen by size, so the rows must be of one scale.
    for (double[] row : rows) {
      int shift = Math.getExponent(Arrays.stream(row).map(Math::abs).max().orElseThrow());
      Arrays.setAll(row, j -> Math.scalb(row[j], -shift));
      exponent += shift;
    }
    double[][] terms = new double[n][n];
    for (int k = 0; k < n; k++) {
      int best = k;
      for (int i = k; i < n; i++) {
        rows[i][k] = cleaned(rows[i][k], terms[i][k]);
        if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) {
          best = i;
        }
      }
      double[] pivotRow = rows[best];
      if (pivotRow[k] == 0) {
        return SignedLog.ZERO;
      }
      for (int j = k + 1; j < n; j++) {
        pivotRow[j] = cleaned(pivotRow[j], terms[best][j]);
      }
      rows[best] = rows[k];
      terms[best] = terms[k];
      mantissa *= best == k ? pivotRow[k] : -pivotRow[k];
      exponent += Math.getExponent(mantissa);
      mantissa = Math.scalb(mantissa, -Math.getExponent(mantissa));
      for (int i = k + 1; i < n; i++) {
        double[] row = rows[i];
        double factor = row[k] / pivotRow[k];
        if (factor != 0) {
          double[] sizes = terms[i];
          for (int j = k + 1; j < n; j++) {
            row[j] -= factor * pivotRow[j];
            sizes[j] += Math.abs(factor * pivotRow[j]);
          }
        }
      }
    }
    return SignedLog.of(mantissa).times(new SignedLog(1, exponent * Math.log(2)));
  }

  private static double cleaned(double entry, double terms) {
    return Math.abs(entry) <= 1e-13 * terms ? 0 : entry;
  }
}
