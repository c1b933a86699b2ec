package org.thirring.core.transfer;

import org.thirring.core.model.Ring;

/**
 * The fermion matrix K̃ of the ring in a complex auxiliary field: its determinant, the force on the
 * field, and the observables. Complex arrays hold real and imaginary parts in turn.
 */
public interface FieldDeterminant {
  /** From transfer matrices, in O(N) time and memory. */
  static FieldDeterminant transfer(Ring ring) {
    return new TransferDeterminant(ring);
  }

  /** From the dense complex inverse, in O(N³) time: the cross-check and the baseline. */
  static FieldDeterminant dense(Ring ring) {
    return new DenseDeterminant(ring);
  }

  /** Writes ln |det K̃| to {@code result[0]}, and the phase, from −π to π, to {@code result[1]}. */
  void logDeterminant(double[] field, double[] result);

  /** Writes ∂ ln det K̃/∂A_t for every site. It is not finite where the determinant vanishes. */
  void force(double[] field, double[] force);

  /** Writes two complex numbers: the condensate Tr K̃⁻¹/N and the density Tr(K̃⁻¹ ∂K̃/∂μ)/N. */
  void observables(double[] field, double[] result);
}
