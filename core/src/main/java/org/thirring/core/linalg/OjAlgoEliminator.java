package org.thirring.core.linalg;

import org.ojalgo.array.operation.AXPY;

/**
 * L D Lᵀ by AXPY on row arrays, which is what ojAlgo's decompositions and products are made of, and
 * which the JIT vectorises. Each row takes all its updates while it is in the cache.
 */
final class OjAlgoEliminator extends Eliminator {
  private double[][] rows = new double[0][];
  private double[] factors = new double[0];

  OjAlgoEliminator(Backend backend) {
    super(backend);
  }

  @Override
  public void eliminateSymmetric(Front front, int kept, int negative) {
    int n = front.size();
    int gone = n - kept;
    if (rows.length <= gone || rows[0].length < n) {
      int width = Math.max(n + n / 8, rows.length == 0 ? 0 : rows[0].length);
      rows = new double[Math.max(rows.length, gone + gone / 8 + 1)][width];
      factors = new double[rows.length];
    }
    for (int i = n - 1; i >= 0; i--) {
      int done = Math.min(n - 1 - i, gone);
      double[] row = rows[done];
      System.arraycopy(front.data(), front.start(i), row, 0, i + 1);
      for (int k = 0; k < done; k++) {
        AXPY.invoke(row, 0, factors[k] * rows[k][i], rows[k], 0, 0, i + 1);
      }
      if (i >= kept) {
        front.times(row[i]);
        factors[done] = -1 / row[i];
      } else {
        System.arraycopy(row, 0, front.data(), front.start(i), i + 1);
      }
    }
    front.shrink(kept);
  }
}
