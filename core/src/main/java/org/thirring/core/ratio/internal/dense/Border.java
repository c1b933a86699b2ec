package org.thirring.core.ratio.internal.dense;

import org.thirring.core.ratio.internal.SiteList;

/**
 * The low-rank form of one change of a minor, in which the sites R leave and the sites A enter.
 * With X = W M[S, A] and Y = M[A, S] W,
 *
 * <pre>
 *   K = | −W[R, R]   −X[R]                |      ratio = (−1)^|R| det K.
 *       | −Y[R]      M[A, A] − M[A, S] X  |
 * </pre>
 *
 * <p>The new inverse is W + columns · K⁻¹ · rows, where the columns are (W[·, R], X) and the rows
 * (W[R, ·], Y), extended by −1 at each entering site. A move is one such step, so the configuration
 * in between may be singular.
 */
final class Border {
  static final int MAX_RANK = 4;

  final SmallMatrix small = new SmallMatrix();
  final SparseVector[] units = {new SparseVector(1), new SparseVector(1)};
  final double[][] columns;
  final double[][] rows;
  SiteList entering = new SiteList();
  SiteList leaving = new SiteList();

  Border(int capacity) {
    columns = new double[MAX_RANK][capacity];
    rows = new double[MAX_RANK][capacity];
  }
}
