package org.thirring.bench.harness.primitive;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.thirring.core.RoundOffException;
import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.model.ExactSolution;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.SparseMatrix;

/** One operation of a backend on a dense random matrix, which needs pivoting. */
final class MatrixOperation implements Operation {
  private final Primitive kernel;
  private final int size;
  private final int rank;
  private final SquareMatrix matrix;
  private final double[][] original;
  private final double[][] u;
  private final double[][] v;
  private final double[][] products;

  MatrixOperation(Primitive kernel, Backend backend, int size) {
    this.kernel = kernel;
    this.size = size;
    rank = kernel == Primitive.RANK_SIXTEEN ? 16 : 2;
    SplittableRandom random = new SplittableRandom(size);
    original = vectors(random, size, size);
    u = vectors(random, rank, size);
    v = vectors(random, rank, size);
    products = new double[2][size];
    matrix = backend.matrix(size);
    matrix.resize(size);
    load();
  }

  private static double[][] vectors(SplittableRandom random, int count, int size) {
    return Stream.generate(() -> random.doubles(size, -1, 1).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  private void load() {
    for (int row = 0; row < size; row++) {
      matrix.setRow(row, original[row]);
    }
  }

  /**
   * A factorisation destroys its matrix, so loading it counts in the time, as it does in a chain.
   */
  @Override
  public double run() {
    switch (kernel) {
      case MULTIPLY -> {
        matrix.multiply(v, products, 2);
        return products[1][0];
      }
      case FACTORIZE, REBUILD -> {
        load();
        return kernel == Primitive.REBUILD ? matrix.invert() : matrix.factorize();
      }
      default -> {
        matrix.addOuterProducts(u, v, rank);
        return matrix.get(0, 0);
      }
    }
  }

  @Override
  public void check() {
    load();
    double result = run();
    double error = kernel == Primitive.FACTORIZE ? Math.abs(result - logDeterminant()) : 0;
    for (int i = 0; kernel != Primitive.FACTORIZE && i < size; i++) {
      error = Math.max(error, Math.abs(errorInRow(i, size - 1 - i)));
    }
    if (!(error < 1e-8)) {
      throw new RoundOffException("wrong kernel: " + kernel.label + " is off by " + error);
    }
  }

  private double errorInRow(int i, int j) {
    double sum = 0;
    switch (kernel) {
      case MULTIPLY -> {
        for (int k = 0; k < size; k++) {
          sum += original[i][k] * v[i % 2][k];
        }
        return sum - products[i % 2][i];
      }
      case REBUILD -> {
        for (int k = 0; k < size; k++) {
          sum += original[i][k] * (matrix.get(k, i) + (i == j ? 0 : matrix.get(k, j)));
        }
        return sum - 1;
      }
      default -> {
        for (int k = 0; k < rank; k++) {
          sum += u[k][i] * v[k][j];
        }
        return original[i][j] + sum - matrix.get(i, j);
      }
    }
  }

  private double logDeterminant() {
    SparseMatrix.Builder entries = SparseMatrix.builder(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        entries.add(i, j, original[i][j]);
      }
    }
    return ExactSolution.weight(MatrixModel.of(entries.build()), new int[0]).log();
  }
}
