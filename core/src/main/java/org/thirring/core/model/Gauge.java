package org.thirring.core.model;

import java.util.Arrays;

/**
 * Takes a diagonal similarity S D S⁻¹ out of a matrix, which changes no principal minor.
 *
 * <p>With S = exp p, the potential p minimises Σ (½ ln |D[x, y]/D[y, x]| + p[x] − p[y])² over the
 * pairs that are joined both ways. That is a Laplace equation on their graph, solved by conjugate
 * gradients. It undoes a rescaled site, and spreads a boundary link's μ evenly over time.
 */
final class Gauge {
  /** A potential below this is round-off, and leaves the matrix as it is. */
  private static final double FLAT = 1e-9;

  private final SparseMatrix matrix;
  private final boolean[] twoWay;
  private final double[] source;

  private Gauge(SparseMatrix matrix) {
    this.matrix = matrix;
    twoWay = new boolean[matrix.start(matrix.size())];
    source = new double[matrix.size()];
    for (int x = 0; x < matrix.size(); x++) {
      for (int entry = matrix.start(x); entry < matrix.start(x + 1); entry++) {
        double back = matrix.get(matrix.column(entry), x);
        twoWay[entry] = back != 0;
        if (twoWay[entry]) {
          source[x] += (Math.log(Math.abs(back)) - Math.log(Math.abs(matrix.value(entry)))) / 2;
        }
      }
    }
  }

  static SparseMatrix removedFrom(SparseMatrix matrix) {
    double[] potential = new Gauge(matrix).potential();
    if (Arrays.stream(potential).allMatch(p -> Math.abs(p) < FLAT)) {
      return matrix;
    }
    SparseMatrix.Builder balanced = SparseMatrix.builder(matrix.size());
    for (int x = 0; x < matrix.size(); x++) {
      for (int entry = matrix.start(x); entry < matrix.start(x + 1); entry++) {
        int y = matrix.column(entry);
        double root = StrictMath.exp((potential[x] - potential[y]) / 2);
        balanced.add(x, y, matrix.value(entry) * root * root);
      }
    }
    return balanced.build();
  }

  private double[] potential() {
    int n = source.length;
    double[] potential = new double[n];
    double[] residual = source.clone();
    double[] direction = source.clone();
    double[] image = new double[n];
    double square = dot(residual, residual);
    double goal = 1e-26 * Math.max(n, square);
    for (int iteration = 0; square > goal && iteration < 2 * n; iteration++) {
      laplacian(direction, image);
      double length = square / dot(direction, image);
      for (int x = 0; x < n; x++) {
        potential[x] += length * direction[x];
        residual[x] -= length * image[x];
      }
      double before = square;
      square = dot(residual, residual);
      for (int x = 0; x < n; x++) {
        direction[x] = residual[x] + square / before * direction[x];
      }
    }
    return potential;
  }

  private void laplacian(double[] field, double[] into) {
    for (int x = 0; x < field.length; x++) {
      double sum = 0;
      for (int entry = matrix.start(x); entry < matrix.start(x + 1); entry++) {
        sum += twoWay[entry] ? field[x] - field[matrix.column(entry)] : 0;
      }
      into[x] = sum;
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
