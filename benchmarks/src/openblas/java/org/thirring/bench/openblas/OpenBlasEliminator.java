package org.thirring.bench.openblas;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;

import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.thirring.bench.openblas.OpenBlasMatrix.Panel;
import org.thirring.core.RoundOffException;
import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.Eliminator;
import org.thirring.core.linalg.Front;

/**
 * With ±P = L Lᵀ (dpotrf) and W = L⁻¹ C (dtrsm), the complement is A ∓ Wᵀ W (dsyrk). The lower
 * triangle goes to native memory once, and what is kept of it comes back once.
 */
final class OpenBlasEliminator extends Eliminator {
  private Panel panel = new Panel(0);
  private DoublePointer border = new DoublePointer(panel.pointer);
  private DoublePointer pivots = new DoublePointer(panel.pointer);

  OpenBlasEliminator(Backend backend) {
    super(backend);
  }

  @Override
  public void eliminateSymmetric(Front front, int kept, int negative) {
    int n = front.size();
    if (n == kept) {
      return;
    }
    int stride = front.stride();
    if (panel.buffer.capacity() < n * stride) {
      panel = new Panel(n * stride + n * stride / 4);
      border = new DoublePointer(panel.pointer);
      pivots = new DoublePointer(panel.pointer);
    }
    for (int i = 0; i < n; i++) {
      panel.buffer.put(i * stride, front.data(), front.start(i), i + 1);
    }
    eliminateDefinite(front, negative, -1);
    eliminateDefinite(front, kept, 1);
    for (int i = 0; i < kept; i++) {
      panel.buffer.get(i * stride, front.data(), front.start(i), i + 1);
    }
  }

  private void eliminateDefinite(Front front, int kept, int sign) {
    int gone = front.size() - kept;
    if (gone == 0) {
      return;
    }
    int stride = front.stride();
    int corner = kept * stride + kept;
    DoubleBuffer buffer = panel.buffer;
    for (int i = 0; sign < 0 && i < gone; i++) {
      for (int at = corner + i * stride, end = at + i; at <= end; at++) {
        buffer.put(at, -buffer.get(at));
      }
    }
    border.position((long) kept * stride);
    pivots.position(corner);
    // LAPACK reads rows as columns, so this lower triangle is its upper one.
    if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'U', gone, pivots, stride) != 0) {
      throw new RoundOffException("round-off has made a definite block indefinite");
    }
    for (int i = 0; i < gone; i++) {
      double root = buffer.get(corner + i * stride + i);
      front.times(sign * root * root);
    }
    front.shrink(kept);
    if (kept > 0) {
      cblas_dtrsm(
          CblasRowMajor,
          CblasLeft,
          CblasLower,
          CblasNoTrans,
          CblasNonUnit,
          gone,
          kept,
          1,
          pivots,
          stride,
          border,
          stride);
      cblas_dsyrk(
          CblasRowMajor,
          CblasLower,
          CblasTrans,
          kept,
          gone,
          -sign,
          border,
          stride,
          1,
          panel.pointer,
          stride);
    }
  }
}
