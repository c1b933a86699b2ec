package org.thirring.core.ratio.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.thirring.core.SignedLog;
import org.thirring.core.model.SparseMatrix;

/**
 * R D C, with diagonal powers of two that give all rows and columns about the same sum of
 * magnitudes. That is exact, and multiplies a principal minor by R·C of each of its sites.
 */
public final class Equilibration {
  /** Sums within this factor of each other are left as they are. */
  private static final double EVEN = 16;

  private static final int MAX_ROUNDS = 2000;

  private final SparseMatrix original;
  private final double[] rows;
  private final double[] columns;
  private final boolean needed;

  /** Sinkhorn's iteration, on rows and columns at once so that a symmetry is kept. */
  public Equilibration(SparseMatrix matrix) {
    int n = matrix.size();
    original = matrix;
    rows = new double[n];
    Arrays.fill(rows, 1);
    columns = rows.clone();
    double[] sums = new double[2 * n];
    needed = spread(sums) > EVEN;
    for (int round = 0; needed && round < MAX_ROUNDS && spread(sums) > 1.2; round++) {
      for (int site = 0; site < n; site++) {
        rows[site] = divided(rows[site], sums[site]);
        columns[site] = divided(columns[site], sums[n + site]);
      }
    }
    Arrays.setAll(rows, site -> Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * rows[site])));
    Arrays.setAll(columns, site -> Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * columns[site])));
  }

  /** A matrix that is singular by structure has no limit, so the factors are bounded. */
  private static double divided(double factor, double sum) {
    return sum == 0 ? factor : Math.max(1e-70, Math.min(1e70, factor / Math.sqrt(sum)));
  }

  /** Fills in the sums of the rows and then the columns, and divides the largest by the least. */
  private double spread(double[] sums) {
    Arrays.fill(sums, 0);
    for (int row = 0; row < rows.length; row++) {
      for (int entry = original.start(row); entry < original.start(row + 1); entry++) {
        int column = original.column(entry);
        double size = Math.abs(rows[row] * original.value(entry) * columns[column]);
        sums[row] += size;
        sums[rows.length + column] += size;
      }
    }
    DoubleSummaryStatistics all = Arrays.stream(sums).filter(sum -> sum > 0).summaryStatistics();
    return all.getCount() == 0 ? 1 : all.getMax() / all.getMin();
  }

  /** For each site 1/(R·C), the size that a mass has there. */
  public double[] siteScales() {
    return IntStream.range(0, rows.length).mapToDouble(x -> 1 / (rows[x] * columns[x])).toArray();
  }

  /** R A C. */
  SparseMatrix applyTo(SparseMatrix matrix) {
    if (!needed) {
      return matrix;
    }
    SparseMatrix.Builder scaled = SparseMatrix.builder(matrix.size());
    for (int row = 0; row < matrix.size(); row++) {
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        int column = matrix.column(entry);
        scaled.add(row, column, rows[row] * matrix.value(entry) * columns[column]);
      }
    }
    return scaled.build();
  }

  /** The minor of D on the free sites, from that of R D C. */
  public SignedLog undo(SignedLog minor, boolean[] occupied) {
    long exponent = 0;
    for (int site = 0; needed && site < occupied.length; site++) {
      exponent += occupied[site] ? 0 : exponent(site);
    }
    return minor.over(new SignedLog(1, exponent * Math.log(2)));
  }

  /** The ratio of two minors of D, from that of R D C. */
  double undo(double ratio, SiteList taken, SiteList released) {
    return needed ? Math.scalb(ratio, exponent(taken) - exponent(released)) : ratio;
  }

  private int exponent(SiteList sites) {
    int sum = 0;
    for (int k = 0; k < sites.count; k++) {
      sum += exponent(sites.get(k));
    }
    return sum;
  }

  private int exponent(int site) {
    return Math.getExponent(rows[site]) + Math.getExponent(columns[site]);
  }
}
