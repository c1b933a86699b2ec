package org.thirring.core.linalg;

/**
 * The O(n) work around an update. It is the same on every backend, so it favours none. An instance
 * serves one thread. Public for the strategies' sake; programs have no need of it.
 */
public final class Vectors {
  private final Kernels kernels = Kernels.best();

  /** On the Vector API where that is available. */
  public Vectors() {}

  /** x · y over the first n entries. */
  public double dot(double[] x, double[] y, int n) {
    return kernels.dot(x, y, n);
  }

  /** y += Σ factors[k] x[k] over k below the count, on the first n entries. */
  public void addCombination(double[] y, double[] factors, double[][] x, int count, int n) {
    kernels.addCombination(y, factors, x, count, 0, n);
  }

  /** y = factor · x on the first n entries, a multiple of 8. */
  public void scale(double[] x, double factor, double[] y, int n) {
    kernels.scaleLine(x, y, 0, n, factor);
  }

  /** Zeroes those of the first n entries that are below the floor; returns the sum of squares. */
  public double trim(double[] x, int n, double floor) {
    return kernels.trim(x, n, floor);
  }
}
