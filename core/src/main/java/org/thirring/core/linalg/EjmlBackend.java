package org.thirring.core.linalg;

import java.util.Arrays;
import org.ejml.EjmlVersion;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/** EJML's procedural interface on row-major matrices, with every workspace reused. */
final class EjmlBackend implements Backend {
  @Override
  public String name() {
    return "ejml";
  }

  @Override
  public SquareMatrix matrix(int capacity) {
    return new Matrix(capacity);
  }

  @Override
  public Eliminator eliminator() {
    return new EjmlEliminator(this);
  }

  @Override
  public String description() {
    return "EJML " + EjmlVersion.VERSION + ", 1 thread";
  }

  /**
   * EJML has no row stride, so a new width moves every row. A few spare columns, which products
   * multiply by zero, make that rare while the size hovers.
   */
  private static final class Matrix implements SquareMatrix {
    private static final int SPARE = 8;

    private final int capacity;
    private final DMatrixRMaj a;
    private final DMatrixRMaj left = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj right = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj in = new DMatrixRMaj(1, 1);
    private final DMatrixRMaj out = new DMatrixRMaj(1, 1);
    private final Decomposition lu = new Decomposition();
    private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(lu);
    private final LogProduct determinant = new LogProduct();

    Matrix(int capacity) {
      this.capacity = capacity;
      a = new DMatrixRMaj(capacity, capacity);
      a.reshape(0, 0);
    }

    @Override
    public int size() {
      return a.numRows;
    }

    @Override
    public void resize(int size) {
      if (size > a.numCols || size < a.numCols - SPARE) {
        a.numRows = Math.min(size, a.numRows);
        // After a jump the matrix is filled anew and factorised, which needs it square.
        setWidth(Math.abs(size - a.numCols) > 2 * SPARE ? size : Math.min(capacity, size + 2));
      }
      a.numRows = size;
    }

    private void setWidth(int width) {
      int old = a.numCols;
      for (int k = 1; k < a.numRows && width != old; k++) {
        int row = width < old ? k : a.numRows - k;
        System.arraycopy(a.data, row * old, a.data, row * width, Math.min(old, width));
      }
      a.numCols = width;
    }

    @Override
    public double get(int row, int column) {
      return a.unsafe_get(row, column);
    }

    @Override
    public void set(int row, int column, double value) {
      a.unsafe_set(row, column, value);
    }

    @Override
    public void getRow(int row, double[] into) {
      System.arraycopy(a.data, row * a.numCols, into, 0, size());
    }

    @Override
    public void setRow(int row, double[] values) {
      System.arraycopy(values, 0, a.data, row * a.numCols, size());
    }

    @Override
    public void addOuterProducts(double[][] u, double[][] v, int rank) {
      if (rank > 2) {
        CommonOps_DDRM.multAddTransA(
            rows(u, rank, size(), left), rows(v, rank, a.numCols, right), a);
        return;
      }
      // At rank 2 that product is no faster, and half of all JVMs compile it to far slower code.
      for (int k = 0; k < rank; k++) {
        left.reshape(1, size());
        System.arraycopy(u[k], 0, left.data, 0, size());
        right.reshape(1, a.numCols);
        System.arraycopy(v[k], 0, right.data, 0, size());
        Arrays.fill(right.data, size(), a.numCols, 0);
        VectorVectorMult_DDRM.addOuterProd(1, left, right, a);
      }
    }

    @Override
    public void multiply(double[][] x, double[][] y, int count) {
      CommonOps_DDRM.multTransB(rows(x, count, a.numCols, in), a, out);
      copyOut(y, count);
    }

    @Override
    public void multiplyTransposed(double[][] x, double[][] y, int count) {
      CommonOps_DDRM.mult(rows(x, count, size(), in), a, out);
      copyOut(y, count);
    }

    private DMatrixRMaj rows(double[][] vectors, int count, int width, DMatrixRMaj panel) {
      panel.reshape(count, width);
      for (int k = 0; k < count; k++) {
        System.arraycopy(vectors[k], 0, panel.data, k * width, size());
        Arrays.fill(panel.data, k * width + size(), (k + 1) * width, 0);
      }
      return panel;
    }

    private void copyOut(double[][] vectors, int count) {
      for (int k = 0; k < count; k++) {
        System.arraycopy(out.data, k * out.numCols, vectors[k], 0, size());
      }
    }

    @Override
    public double factorize() {
      determinant.reset();
      if (size() > 0) {
        setWidth(size());
        solver.setA(a);
        determinant.times(lu.permutationSign());
        for (int k = 0; k < size(); k++) {
          determinant.times(lu.getLU().unsafe_get(k, k));
        }
      }
      return forgetIfUnusable(determinant.log());
    }

    @Override
    public double invert() {
      double log = factorize();
      if (size() > 0 && Double.isFinite(log)) {
        solver.invert(a);
        return Double.isFinite(CommonOps_DDRM.elementSum(a)) ? log : forgetIfUnusable(Double.NaN);
      }
      return log;
    }

    /** Spare columns are multiplied by zero, so no infinity may stay behind in them. */
    private double forgetIfUnusable(double log) {
      if (Double.isNaN(log) || log == Double.POSITIVE_INFINITY) {
        Arrays.fill(a.data, 0);
      }
      return log;
    }

    @Override
    public int sign() {
      return determinant.sign();
    }
  }

  /** EJML's own determinant is a plain product of pivots, which overflows. */
  private static final class Decomposition extends LUDecompositionAlt_DDRM {
    double permutationSign() {
      return pivsign;
    }
  }
}
