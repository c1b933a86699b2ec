package org.thirring.core.linalg;

/**
 * A linear-algebra library. To add one, implement this with a public constructor without arguments
 * and name the class in {@code META-INF/services/org.thirring.core.linalg.Backend}.
 */
public interface Backend {
  /** The name on the command line: lower-case letters, digits and hyphens. */
  String name();

  /** A new matrix of size 0 that can grow to this order. One thread uses it at a time. */
  SquareMatrix matrix(int capacity);

  /**
   * A new routine for Schur complements. The default multiplies through {@link #matrix}; a library
   * with a Cholesky decomposition does better with a subclass.
   */
  default Eliminator eliminator() {
    return new Eliminator(this);
  }

  /** The library, version and kernels in use, for the record of a run. */
  default String description() {
    return name();
  }
}
