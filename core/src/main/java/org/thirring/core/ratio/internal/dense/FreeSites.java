package org.thirring.core.ratio.internal.dense;

import java.util.Arrays;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.ratio.internal.Slots;

/**
 * D as the source. Its rows have z entries, so a proposal reads O(z²) elements of the inverse, and
 * only an accepted one costs O(n²).
 */
final class FreeSites implements Source {
  private final SparseMatrix rows;
  private final SparseMatrix columns;
  private final SparseVector[] borderRows;
  private final SparseVector[] borderColumns;

  FreeSites(SparseMatrix matrix) {
    rows = matrix;
    columns = matrix.transposed();
    int n = matrix.size();
    borderRows = new SparseVector[] {new SparseVector(n), new SparseVector(n)};
    borderColumns = new SparseVector[] {new SparseVector(n), new SparseVector(n)};
  }

  @Override
  public int sites() {
    return rows.size();
  }

  @Override
  public double get(int row, int column) {
    return rows.get(row, column);
  }

  @Override
  public void row(int site, Slots slots, double[] into) {
    scatter(rows, site, slots, into);
  }

  @Override
  public void column(int site, Slots slots, double[] into) {
    scatter(columns, site, slots, into);
  }

  private static void scatter(SparseMatrix matrix, int site, Slots slots, double[] into) {
    Arrays.fill(into, 0, slots.size, 0);
    for (int entry = matrix.start(site); entry < matrix.start(site + 1); entry++) {
      int slot = slots.slotOf[matrix.column(entry)];
      if (slot >= 0) {
        into[slot] = matrix.value(entry);
      }
    }
  }

  @Override
  public void multiply(Slots slots, double[] x, double[] y) {
    for (int i = 0; i < slots.size; i++) {
      int site = slots.siteAt[i];
      double sum = 0;
      for (int entry = rows.start(site); entry < rows.start(site + 1); entry++) {
        int slot = slots.slotOf[rows.column(entry)];
        if (slot >= 0) {
          sum += rows.value(entry) * x[slot];
        }
      }
      y[i] = sum;
    }
  }

  @Override
  public void border(DelayedMatrix inverse, Slots slots, Border border) {
    int count = border.entering.count;
    for (int i = 0; i < count; i++) {
      borderRows[i].gather(rows, border.entering.get(i), slots);
      borderColumns[i].gather(columns, border.entering.get(i), slots);
    }
    int r = border.leaving.count;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        double direct = get(border.entering.get(i), border.entering.get(j));
        border.small.set(r + i, r + j, direct - inverse.between(borderRows[i], borderColumns[j]));
      }
      for (int j = 0; j < r; j++) {
        border.small.set(j, r + i, -inverse.between(border.units[j], borderColumns[i]));
        border.small.set(r + i, j, -inverse.between(borderRows[i], border.units[j]));
      }
    }
  }

  @Override
  public void borderVectors(DelayedMatrix inverse, Slots slots, Border border) {
    int r = border.leaving.count;
    for (int i = 0; i < border.entering.count; i++) {
      inverse.combineColumns(borderColumns[i], border.columns[r + i]);
      inverse.combineRows(borderRows[i], border.rows[r + i]);
    }
    for (int j = 0; j < r; j++) {
      inverse.combineColumns(border.units[j], border.columns[j]);
    }
  }

  @Override
  public double trace(DelayedMatrix inverse, Slots slots, SparseMatrix factor) {
    double sum = 0;
    for (int j = 0; j < slots.size; j++) {
      int site = slots.siteAt[j];
      for (int entry = factor.start(site); entry < factor.start(site + 1); entry++) {
        int i = slots.slotOf[factor.column(entry)];
        if (i >= 0) {
          sum += factor.value(entry) * inverse.get(i, j);
        }
      }
    }
    return sum;
  }
}
