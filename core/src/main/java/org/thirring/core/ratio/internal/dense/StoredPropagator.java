package org.thirring.core.ratio.internal.dense;

import org.thirring.core.InvalidInputException;
import org.thirring.core.SignedLog;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.ratio.internal.Matching;
import org.thirring.core.ratio.internal.Slots;

/** G of any matrix, in N² numbers by rows and as many by columns. */
final class StoredPropagator extends Propagator {
  private final SignedLog determinant;
  private final double[][] rows;
  private final double[][] columns;
  private final double[][] products = new double[2][];
  private final double[][] scratch;

  /** Inverts D in the given workspace, in O(N³). */
  StoredPropagator(SparseMatrix matrix, SquareMatrix workspace) {
    super(matrix.size());
    int n = matrix.size();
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
    for (int j = 0; j < n; j++) {
      requireInverse(matrix, j, log);
    }
    determinant = new SignedLog(workspace.sign(), log);
  }

  @Override
  SignedLog determinantOfD() {
    return determinant;
  }

  @Override
  public double get(int row, int column) {
    return columns[column][row];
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
