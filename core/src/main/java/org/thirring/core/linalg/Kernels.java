package org.thirring.core.linalg;

/** The inner loops of the tuned backend. Matrices are row-major at an offset and a stride. */
interface Kernels {

  /** Where a row starts in an array: after the 16-byte header, this is a 64-byte boundary. */
  int ORIGIN = 6;

  /** Rows are padded to a multiple of this many columns, a whole vector on every processor. */
  int PAD = 8;

  String description();

  /**
   * For rows i from top to bottom and columns j from left to right, a[i, j] += Σ u[k][i]
   * v[k][ORIGIN + j]. Left and right are multiples of PAD. It costs 2 · rank flops for each
   * element.
   */
  void addOuterProducts(
      double[] a,
      int stride,
      int top,
      int bottom,
      int left,
      int right,
      double[][] u,
      double[][] v,
      int rank);

  /** y0 = A x0 and y1 = A x1 in one pass over A. Both x start at ORIGIN and end in zeros. */
  void multiplyPair(
      double[] a, int stride, int n, double[] x0, double[] x1, double[] y0, double[] y1);

  /** y0 += Aᵀ x0 and y1 += Aᵀ x1 in one pass over A. Both y start at ORIGIN. */
  void multiplyTransposedPair(
      double[] a, int stride, int n, double[] x0, double[] x1, double[] y0, double[] y1);

  /**
   * Writes the line after the depth lines of a panel, which start at ORIGIN and lie line apart:
   * scale · (source[from + j] + Σ factors[q][index] panel[q][j]) for j below n. It may write
   * anything to the rest of the line.
   */
  void extendPanel(
      double[] source,
      int from,
      double[] panel,
      int line,
      int depth,
      double[] factors,
      int index,
      int n,
      double scale);

  /** target[at + j] = scale · source[at + j] for j below n, and perhaps in the padding after it. */
  void scaleLine(double[] source, double[] target, int at, int n, double scale);

  /**
   * a[i, j] += Σ u[q][i] v[q][j] over the lines of two panels, for i and j below n, or for the
   * lower triangle only. It may write anything to the rest of those rows and to their padding.
   */
  void addPanel(
      double[] a, int stride, int n, boolean lower, double[] u, double[] v, int line, int depth);

  double dot(double[] x, double[] y, int n);

  /** y += Σ factors[k] x[k], on the entries from one index up to another. */
  void addCombination(double[] y, double[] factors, double[][] x, int count, int from, int to);

  /** y += factor · x, on the entries from one index up to another. */
  void addMultiple(double[] y, double factor, double[] x, int from, int to);

  /** Sets entries smaller than the floor to zero, and returns the sum of squares. */
  double trim(double[] x, int n, double floor);

  /** An instance has scratch space, so it serves one thread. SimdKernels loads only if chosen. */
  static Kernels best() {
    return Simd.available() ? SimdKernels.create() : new PlainKernels();
  }

  static int padded(int n) {
    return (n + PAD - 1) / PAD * PAD;
  }
}
