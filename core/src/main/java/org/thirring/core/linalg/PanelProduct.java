package org.thirring.core.linalg;

/** Adds the outer products of two panels to a front, by a backend's own matrix product. */
final class PanelProduct {
  private final Backend backend;
  private final int deepest;
  private SquareMatrix matrix;
  private double[][] u = new double[0][];
  private double[][] v = new double[0][];
  private double[] row = new double[0];

  PanelProduct(Backend backend, int deepest) {
    this.backend = backend;
    this.deepest = deepest;
    matrix = backend.matrix(1);
  }

  void add(Front front, double[] columns, double[] rows, int line, int depth) {
    int n = front.size();
    if (row.length < n) {
      row = new double[n + n / 4];
      matrix = backend.matrix(row.length);
      u = new double[deepest][row.length];
      v = new double[deepest][row.length];
    }
    for (int k = 0; k < depth; k++) {
      System.arraycopy(columns, Kernels.ORIGIN + k * line, u[k], 0, n);
      System.arraycopy(rows, Kernels.ORIGIN + k * line, v[k], 0, n);
    }
    matrix.resize(0);
    matrix.resize(n);
    for (int i = 0; i < n; i++) {
      System.arraycopy(front.data(), front.start(i), row, 0, n);
      matrix.setRow(i, row);
    }
    matrix.addOuterProducts(u, v, depth);
    for (int i = 0; i < n; i++) {
      matrix.getRow(i, row);
      System.arraycopy(row, 0, front.data(), front.start(i), n);
    }
  }
}
