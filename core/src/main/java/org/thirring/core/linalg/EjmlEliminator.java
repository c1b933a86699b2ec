package org.thirring.core.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.mult.MatrixMultProduct_DDRM;
import org.thirring.core.RoundOffException;

/**
 * With ±P = L Lᵀ and W = L⁻¹ C, the complement is A ∓ Wᵀ W. EJML's product is far faster than its
 * triangular solver, so W comes from the inverse of L.
 */
final class EjmlEliminator extends Eliminator {
  private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM();
  private final DMatrixRMaj pivots = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj border = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj solved = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj square = new DMatrixRMaj(1, 1);

  EjmlEliminator(Backend backend) {
    super(backend);
  }

  @Override
  public void eliminateSymmetric(Front front, int kept, int negative) {
    eliminateDefinite(front, negative, -1);
    eliminateDefinite(front, kept, 1);
  }

  private void eliminateDefinite(Front front, int kept, int sign) {
    int gone = front.size() - kept;
    if (gone == 0) {
      return;
    }
    double[] data = front.data();
    pivots.reshape(gone, gone);
    border.reshape(gone, kept);
    for (int i = 0; i < gone; i++) {
      int row = front.start(kept + i);
      System.arraycopy(data, row, border.data, i * kept, kept);
      for (int j = 0; j <= i; j++) {
        pivots.unsafe_set(j, i, sign * data[row + kept + j]);
      }
    }
    if (!cholesky.decompose(pivots)) {
      throw new RoundOffException("round-off has made a definite block indefinite");
    }
    for (int i = 0; i < gone; i++) {
      front.times(sign * pivots.unsafe_get(i, i) * pivots.unsafe_get(i, i));
    }
    front.shrink(kept);
    if (kept == 0) {
      return;
    }
    TriangularSolver_DDRM.invertLower(pivots.data, gone);
    CommonOps_DDRM.mult(pivots, border, solved);
    square.reshape(kept, kept);
    MatrixMultProduct_DDRM.inner_reorder_lower(solved, square);
    for (int i = 0; i < kept; i++) {
      int row = front.start(i);
      for (int j = 0; j <= i; j++) {
        data[row + j] -= sign * square.data[i * kept + j];
      }
    }
  }
}
