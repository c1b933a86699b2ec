package org.thirring.core.ratio.internal.dense;

import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.linalg.Vectors;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.ratio.internal.Slots;

/**
 * G = D⁻¹ as the source. It is dense, so even a rejected new bond costs a product with W, O(n²).
 */
abstract class Propagator implements Source {
  final Vectors vectors = new Vectors();
  private final int sites;
  private final double[][] borderRows;
  private final double[][] borderColumns;
  private final double[][] products = new double[2][];

  Propagator(int sites) {
    this.sites = sites;
    borderRows = new double[2][sites];
    borderColumns = new double[2][sites];
  }

  abstract SignedLog determinantOfD();

  @Override
  public int sites() {
    return sites;
  }

  /** Checks one column of D G = 1. */
  final void requireInverse(SparseMatrix matrix, int column, double logDeterminant) {
    double squares = 0;
    for (int row = 0; row < sites; row++) {
      double sum = row == column ? -1 : 0;
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        sum += matrix.value(entry) * get(matrix.column(entry), column);
      }
      squares += sum * sum;
    }
    if (!(squares <= 1e-16 && Double.isFinite(logDeterminant))) {
      throw new RoundOffException(
          "the fermion matrix is singular to round-off, so it has no usable propagator (residual "
              + (float) Math.sqrt(squares)
              + "); use free-site or switching");
    }
  }

  @Override
  public void border(DelayedMatrix inverse, Slots slots, Border border) {
    int count = border.entering.count;
    int r = border.leaving.count;
    if (count == 0) {
      return;
    }
    for (int i = 0; i < count; i++) {
      row(border.entering.get(i), slots, borderRows[i]);
      column(border.entering.get(i), slots, borderColumns[i]);
      products[i] = border.columns[r + i];
    }
    inverse.multiply(borderColumns, products, count);
    for (int j = 0; j < r; j++) {
      inverse.combineColumns(border.units[j], border.columns[j]);
    }
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        double direct = get(border.entering.get(i), border.entering.get(j));
        border.small.set(
            r + i, r + j, direct - vectors.dot(borderRows[i], products[j], slots.size));
      }
      for (int j = 0; j < r; j++) {
        border.small.set(j, r + i, -border.units[j].dot(products[i]));
        border.small.set(r + i, j, -vectors.dot(borderRows[i], border.columns[j], slots.size));
      }
    }
  }

  @Override
  public void borderVectors(DelayedMatrix inverse, Slots slots, Border border) {
    int count = border.entering.count;
    int r = border.leaving.count;
    if (count == 0) {
      for (int j = 0; j < r; j++) {
        inverse.combineColumns(border.units[j], border.columns[j]);
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      products[i] = border.rows[r + i];
    }
    inverse.multiplyTransposed(borderRows, products, count);
  }
}
