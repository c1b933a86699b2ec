package org.thirring.core.ratio.internal.dense;

import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.linalg.Vectors;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.ratio.internal.Matching;
import org.thirring.core.ratio.internal.Slots;

/**
 * G = D⁻¹ as the source. It is dense, so even a rejected new bond costs a product with W, O(n²).
 */
final class Propagator implements Source {
  final SignedLog determinantOfD;

  private final Vectors vectors = new Vectors();
  private final double[][] rows;
  private final double[][] columns;
  private final double[][] borderRows;
  private final double[][] borderColumns;
  private final double[][] products = new double[2][];
  private final double[][] scratch;

  /** Inverts D in the given workspace, in O(N³). */
  Propagator(SparseMatrix matrix, SquareMatrix workspace) {
    int n = matrix.size();
    borderRows = new double[2][n];
    borderColumns = new double[2][n];
    scratch = new double[4][n];
    Slots all = new Slots(n);
    all.reset(new boolean[n], false);
    FreeSites source = new FreeSites(matrix);
    source.load(all, workspace, scratch[0]);
    double log = workspace.invert();
    if (log == Double.NEGATIVE_INFINITY || !Matching.exists(matrix, all)) {
      throw new InvalidInputException(
          "the fermion matrix is singular, so it has no propagator; use free-site or switching");
    }
    rows = new double[n][n];
    columns = new double[n][n];
    for (int i = 0; i < n; i++) {
      workspace.getRow(i, rows[i]);
      vectors.trim(rows[i], n, NEGLIGIBLE);
      for (int j = 0; j < n; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    double residual = 0;
    for (int j = 0; j < n; j++) {
      source.multiply(all, columns[j], scratch[0]);
      scratch[0][j] -= 1;
      residual = Math.max(residual, Math.sqrt(vectors.dot(scratch[0], scratch[0], n)));
    }
    if (!(residual <= 1e-8 && Double.isFinite(log))) {
      throw new RoundOffException(
          "the fermion matrix is singular to round-off, so it has no usable propagator (residual "
              + (float) residual
              + "); use free-site or switching");
    }
    determinantOfD = new SignedLog(workspace.sign(), log);
  }

  @Override
  public int sites() {
    return rows.length;
  }

  @Override
  public double get(int row, int column) {
    return rows[row][column];
  }

  @Override
  public void row(int site, Slots slots, double[] into) {
    gather(rows[site], slots, into);
  }

  @Override
  public void column(int site, Slots slots, double[] into) {
    gather(columns[site], slots, into);
  }

  private static void gather(double[] whole, Slots slots, double[] into) {
    int[] sites = slots.siteAt;
    for (int slot = 0, n = slots.size; slot < n; slot++) {
      into[slot] = whole[sites[slot]];
    }
  }

  @Override
  public void multiply(Slots slots, double[] x, double[] y) {
    double[] spread = scratch[0];
    for (int site = 0; site < spread.length; site++) {
      spread[site] = slots.slotOf[site] < 0 ? 0 : x[slots.slotOf[site]];
    }
    for (int i = 0; i < slots.size; i++) {
      y[i] = vectors.dot(rows[slots.siteAt[i]], spread, spread.length);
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

  /** The occupied-site formula: F[a, b] = G[a, b] − G[a, S] W G[S, b]. It costs O(N n²). */
  @Override
  public double trace(DelayedMatrix inverse, Slots slots, SparseMatrix factor) {
    products[0] = scratch[2];
    products[1] = scratch[3];
    double sum = 0;
    int b = nextFree(slots, 0);
    while (b < rows.length) {
      int other = nextFree(slots, b + 1);
      int count = other < rows.length ? 2 : 1;
      for (int k = 0; k < count; k++) {
        column(k == 0 ? b : other, slots, scratch[k]);
      }
      inverse.multiply(scratch, products, count);
      for (int k = 0; k < count; k++) {
        sum += traceOfColumn(k == 0 ? b : other, products[k], slots, factor);
      }
      b = nextFree(slots, other + 1);
    }
    return sum;
  }

  private double traceOfColumn(int b, double[] product, Slots slots, SparseMatrix factor) {
    double sum = 0;
    for (int entry = factor.start(b); entry < factor.start(b + 1); entry++) {
      int a = factor.column(entry);
      if (slots.slotOf[a] < 0) {
        row(a, slots, scratch[0]);
        sum += factor.value(entry) * (rows[a][b] - vectors.dot(scratch[0], product, slots.size));
      }
    }
    return sum;
  }

  private int nextFree(Slots slots, int from) {
    int site = from;
    while (site < rows.length && slots.slotOf[site] >= 0) {
      site++;
    }
    return site;
  }
}
