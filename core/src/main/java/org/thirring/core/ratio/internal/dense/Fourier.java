package org.thirring.core.ratio.internal.dense;

/** The discrete Fourier transform of one length n, in O(n · the sum of n's prime factors). */
final class Fourier {
  private final int length;

  /** Complex numbers lie in pairs, the real part first. */
  private final double[] roots;

  private final double[] line;
  private final double[] mixed;

  Fourier(int length) {
    this.length = length;
    roots = new double[2 * length];
    line = new double[2 * length];
    mixed = new double[2 * length];
    for (int k = 0; k < length; k++) {
      roots[2 * k] = Math.cos(2 * Math.PI * k / length);
      roots[2 * k + 1] = -Math.sin(2 * Math.PI * k / length);
    }
  }

  /** x[d] = Σ x[k] e^(−2πikd/n), for the numbers from the first on, which lie a step apart. */
  void transform(double[] values, int first, int step) {
    split(values, first, step, 0, length);
    for (int k = 0; k < length; k++) {
      System.arraycopy(line, 2 * k, values, 2 * (first + k * step), 2);
    }
  }

  /** Cooley and Tukey's recursion, on the smallest factor of n. */
  private void split(double[] values, int first, int step, int into, int n) {
    if (n == 1) {
      System.arraycopy(values, 2 * first, line, 2 * into, 2);
      return;
    }
    int parts = 2;
    while (n % parts != 0) {
      parts++;
    }
    int each = n / parts;
    for (int part = 0; part < parts; part++) {
      split(values, first + part * step, step * parts, into + part * each, each);
    }
    for (int d = 0; d < n; d++) {
      double re = 0;
      double im = 0;
      for (int part = 0, turn = 0; part < parts; part++, turn = (turn + d) % n) {
        int at = 2 * (into + part * each + d % each);
        int root = 2 * turn * (length / n);
        re += line[at] * roots[root] - line[at + 1] * roots[root + 1];
        im += line[at] * roots[root + 1] + line[at + 1] * roots[root];
      }
      mixed[2 * d] = re;
      mixed[2 * d + 1] = im;
    }
    System.arraycopy(mixed, 0, line, 2 * into, 2 * n);
  }
}
