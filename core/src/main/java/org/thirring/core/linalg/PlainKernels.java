package org.thirring.core.linalg;

/** The kernels as ordinary loops, for a JVM without the Vector API. */
final class PlainKernels implements Kernels {
  @Override
  public String description() {
    return "plain loops (no Vector API)";
  }

  @Override
  public void addOuterProducts(
      double[] a,
      int stride,
      int top,
      int bottom,
      int left,
      int right,
      double[][] u,
      double[][] v,
      int rank) {
    for (int i = top; i < bottom; i++) {
      int row = i * stride;
      for (int k = 0; k < rank; k += 2) {
        int other = Math.min(k + 1, rank - 1);
        double u0 = u[k][i];
        double u1 = other == k ? 0 : u[other][i];
        double[] v0 = v[k];
        double[] v1 = v[other];
        for (int j = ORIGIN + left; j < ORIGIN + right; j++) {
          a[row + j] += u0 * v0[j] + u1 * v1[j];
        }
      }
    }
  }

  @Override
  public void multiplyPair(
      double[] a, int stride, int n, double[] x0, double[] x1, double[] y0, double[] y1) {
    for (int i = 0; i < n; i++) {
      int row = i * stride;
      double even0 = 0;
      double even1 = 0;
      double odd0 = 0;
      double odd1 = 0;
      for (int j = ORIGIN; j < ORIGIN + n; j += 2) {
        even0 += a[row + j] * x0[j];
        even1 += a[row + j] * x1[j];
        odd0 += a[row + j + 1] * x0[j + 1];
        odd1 += a[row + j + 1] * x1[j + 1];
      }
      y0[i] = even0 + odd0;
      y1[i] = even1 + odd1;
    }
  }

  @Override
  public void multiplyTransposedPair(
      double[] a, int stride, int n, double[] x0, double[] x1, double[] y0, double[] y1) {
    for (int i = 0; i < n; i++) {
      int row = i * stride;
      double f0 = x0[i];
      double f1 = x1[i];
      for (int j = ORIGIN; j < ORIGIN + n; j++) {
        double element = a[row + j];
        y0[j] += f0 * element;
        y1[j] += f1 * element;
      }
    }
  }

  @Override
  public void extendPanel(
      double[] source,
      int from,
      double[] panel,
      int line,
      int depth,
      double[] factors,
      int index,
      int n,
      double scale) {
    int end = ORIGIN + depth * line;
    System.arraycopy(source, from, panel, end, n);
    for (int q = ORIGIN; q < end; q += line) {
      double factor = factors[q + index];
      for (int j = 0; j < n; j++) {
        panel[end + j] += factor * panel[q + j];
      }
    }
    scaleLine(panel, panel, end, n, scale);
  }

  @Override
  public void scaleLine(double[] source, double[] target, int at, int n, double scale) {
    for (int j = at; j < at + n; j++) {
      target[j] = scale * source[j];
    }
  }

  @Override
  public void addPanel(
      double[] a, int stride, int n, boolean lower, double[] u, double[] v, int line, int depth) {
    for (int i = 0; i < n; i++) {
      int row = ORIGIN + i * stride;
      int width = lower ? i + 1 : n;
      for (int q = ORIGIN; q < ORIGIN + depth * line; q += line) {
        double factor = u[q + i];
        for (int j = 0; j < width; j++) {
          a[row + j] += factor * v[q + j];
        }
      }
    }
  }

  @Override
  public double dot(double[] x, double[] y, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  @Override
  public void addCombination(
      double[] y, double[] factors, double[][] x, int count, int from, int to) {
    for (int k = 0; k < count; k++) {
      addMultiple(y, factors[k], x[k], from, to);
    }
  }

  @Override
  public void addMultiple(double[] y, double factor, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += factor * x[i];
    }
  }

  @Override
  public double trim(double[] x, int n, double floor) {
    double squares = 0;
    for (int i = 0; i < n; i++) {
      x[i] = Math.abs(x[i]) < floor ? 0 : x[i];
      squares += x[i] * x[i];
    }
    return squares;
  }
}
