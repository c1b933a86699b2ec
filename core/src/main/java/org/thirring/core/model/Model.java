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

  /** ∂D/∂μ; empty where the chemical potential is not known. */
  Optional<SparseMatrix> muDerivative();

  /** The places for a bond. */
  Links links();
}
