package org.thirring.core.linalg;

/** The O(n) work around an update. It is the same on every backend, so it favours none. */
public final class Vectors {
  private Vectors() {}

  /** x · y over the first n entries. */
  public static double dot(double[] x, double[] y, int n) {
    return Kernels.BEST.dot(x, y, n);
  }

  /** y += Σ factors[k] x[k] over k below the count, on the first n entries. */
  public static void addCombination(double[] y, double[] factors, double[][] x, int count, int n) {
    Kernels.BEST.addCombination(y, factors, x, count, 0, n);
  }

  /**
   * Zeroes those of the first n entries that are below the floor; returns the largest magnitude.
   */
  public static double trim(double[] x, int n, double floor) {
    return Kernels.BEST.trim(x, n, floor);
  }
}
