package org.thirring.core.model;

import java.util.Optional;

/**
 * A fermion matrix D and the links that can hold a bond. The weight C of a configuration is the
 * determinant of D on its free sites. The matrix and links may be built on each call: keep them.
 */
public sealed interface Model permits Ring, Staggered, MatrixModel {
  /** The order of D. */
  int sites();

  /** A name for the geometry: "ring", "16x16", or "matrix:" and a hash of the entries. */
  String lattice();

  /** D. */
  SparseMatrix matrix();

  /**
   * S D S⁻¹, with the diagonal S that makes the two hops of each link most alike in size. It has
   * the weights of D, however D is scaled. A built-in model is balanced as it stands.
   */
  default SparseMatrix balancedMatrix() {
    return matrix();
  }

  /** ∂D/∂μ; empty where the chemical potential is not known. */
  Optional<SparseMatrix> muDerivative();

  /** The places for a bond. */
  Links links();
}
