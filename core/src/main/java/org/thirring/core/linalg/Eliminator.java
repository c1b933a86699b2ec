package org.thirring.core.linalg;

import static org.thirring.core.linalg.Kernels.ORIGIN;

import org.jspecify.annotations.Nullable;

/**
 * Schur complements, the dense work of the {@code dissection} strategy. A front is | A B ; C P |,
 * where A has the order {@code kept}. Eliminating P replaces A by A − B P⁻¹ C, multiplies the
 * front's determinant by det P and shrinks the front. One thread uses an instance at a time.
 *
 * <p>Variables go from the last backwards, so that what remains is always the leading block and
 * every vector loop starts on a cache line. The columns and rows of a panel of pivots are brought
 * up to date one by one (Crout), and then leave the rest in one matrix product, the backend's.
 */
public class Eliminator {
  private static final int DEEPEST = 48;

  private final Kernels kernels = Kernels.best();

  /** Null for the tuned backend, whose kernels multiply within the front. */
  private final @Nullable PanelProduct product;

  /** One line for each pivot of the panel: its column, and its row divided by minus the pivot. */
  private double[] columns = new double[0];

  private double[] rows = new double[0];
  private int line;
  private int depth;

  /** Multiplies by {@link SquareMatrix#addOuterProducts} of this backend. */
  public Eliminator(Backend backend) {
    product = backend instanceof TunedBackend ? null : new PanelProduct(backend, DEEPEST);
  }

  /**
   * Eliminates all of P from a symmetric front, of which only the lower triangle counts, before and
   * after. No pivot needs a search: P is positive definite up to one row, and negative definite
   * from there. A library with a Cholesky decomposition overrides this. Eliminating e of n
   * variables costs (n³ − (n − e)³)/3 flops.
   *
   * @param negative the first row of the negative definite part, from kept to the front's size
   */
  public void eliminateSymmetric(Front front, int kept, int negative) {
    prepare(front, kept);
    int due = due(front.size(), kept);
    for (int last = front.size() - 1; last >= kept; last--) {
      kernels.extendPanel(
          front.data(), front.start(last), columns, line, depth, rows, last, last + 1, 1);
      int at = ORIGIN + depth * line;
      double pivot = columns[at + last];
      kernels.scaleLine(columns, rows, at, last, -1 / pivot);
      front.times(pivot);
      front.shrink(last);
      if (++depth == due) {
        flush(front, true);
      }
    }
    flush(front, true);
  }

  /**
   * Eliminates as much of P as has usable pivots, at twice the flops. What remains of it follows A
   * in the front. No library passes over a column, so every backend shares this search.
   *
   * @param threshold a pivot is at least this share of the largest entry in its column
   * @param floor and larger than this
   */
  public final void eliminateUsable(Front front, int kept, double threshold, double floor) {
    prepare(front, kept);
    int due = due(front.size(), kept);
    for (int refused = kept; front.size() > refused; ) {
      int last = front.size() - 1;
      int at = ORIGIN + depth * line;
      loadColumn(front, at);
      int best = largest(columns, at + kept, at + last) - at;
      double size = Math.abs(columns[at + best]);
      if (size > floor && !exceeds(columns, at, kept, size / threshold)) {
        if (best != last) {
          exchange(columns, depth + 1, best, last);
          front.swapRows(best, last);
        }
        double pivot = columns[at + last];
        kernels.extendPanel(
            front.data(), front.start(last), rows, line, depth, columns, last, last, -1 / pivot);
        front.times(pivot);
        front.shrink(last);
        if (++depth == due) {
          flush(front, false);
        }
      } else if (refused++ != last) {
        exchange(rows, depth, refused - 1, last);
        front.swapColumns(refused - 1, last);
      }
    }
    flush(front, false);
  }

  private void prepare(Front front, int kept) {
    if (kept < 0 || kept > front.size()) {
      throw new IllegalArgumentException("cannot keep " + kept + " of " + front.size() + " rows");
    }
    line = Kernels.padded(front.size()) | Kernels.PAD;
    if (rows.length < ORIGIN + DEEPEST * line) {
      rows = new double[ORIGIN + 2 * DEEPEST * line];
      columns = new double[rows.length];
    }
    depth = 0;
  }

  /** Panels of equal depth, as deep as pays at this order. */
  private int due(int size, int kept) {
    int most = product != null ? DEEPEST : size < 64 ? 16 : size < 192 ? 24 : 32;
    int panels = (size - kept) / most + 1;
    return (size - kept + panels - 1) / panels;
  }

  private void loadColumn(Front front, int at) {
    int n = front.size();
    double[] data = front.data();
    double[] into = columns;
    int stride = front.stride();
    for (int i = 0, from = front.start(0) + n - 1; i < n; i++, from += stride) {
      into[at + i] = data[from];
    }
    kernels.extendPanel(into, at, into, line, depth, rows, n - 1, n, 1);
  }

  private void flush(Front front, boolean lower) {
    if (depth > 0 && front.size() > 0) {
      if (product == null) {
        kernels.addPanel(
            front.data(), front.stride(), front.size(), lower, columns, rows, line, depth);
      } else {
        product.add(front, columns, rows, line, depth);
      }
    }
    depth = 0;
  }

  /** The place of the largest magnitude, the last among equals. */
  private static int largest(double[] values, int first, int last) {
    int best = last;
    double size = Math.abs(values[last]);
    for (int i = first; i < last; i++) {
      if (Math.abs(values[i]) > size) {
        size = Math.abs(values[i]);
        best = i;
      }
    }
    return best;
  }

  private static boolean exceeds(double[] values, int first, int count, double limit) {
    for (int i = first; i < first + count; i++) {
      if (Math.abs(values[i]) > limit) {
        return true;
      }
    }
    return false;
  }

  private void exchange(double[] panel, int lines, int first, int second) {
    for (int at = ORIGIN; at < ORIGIN + lines * line; at += line) {
      double moved = panel[at + first];
      panel[at + first] = panel[at + second];
      panel[at + second] = moved;
    }
  }
}
