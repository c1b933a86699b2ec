package org.thirring.core.linalg;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.array.operation.AXPY;
import org.ojalgo.array.operation.DOT;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/**
 * ojAlgo on its row arrays. Products call the AXPY and DOT routines that ojAlgo's own products are
 * made of: they work in place at any size, and the JIT vectorises AXPY on row arrays.
 */
final class OjAlgoBackend implements Backend {
  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public SquareMatrix matrix(int capacity) {
    return new Matrix(capacity);
  }

  @Override
  public Eliminator eliminator() {
    return new OjAlgoEliminator(this);
  }

  @Override
  public String description() {
    return "ojAlgo " + OjAlgoUtils.getVersion() + ", 1 thread";
  }

  private static final class Matrix implements SquareMatrix {
    static {
      // ojAlgo has no setting for one matrix: this holds for the whole JVM.
      OjAlgoUtils.limitThreadsTo(1);
    }

    /**
     * A chain hovers among a few sizes, and ojAlgo's workspace fits one size only. Those not in use
     * give way when the heap runs short.
     */
    private static final int KEPT_SIZES = 8;

    private final double[][] rows;
    private final Map<Integer, SoftReference<Workspace>> workspaces = new HashMap<>();
    private final LogProduct determinant = new LogProduct();
    private int size;

    Matrix(int capacity) {
      rows = new double[capacity][capacity];
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public void resize(int size) {
      this.size = size;
    }

    @Override
    public double get(int row, int column) {
      return rows[row][column];
    }

    @Override
    public void set(int row, int column, double value) {
      rows[row][column] = value;
    }

    @Override
    public void getRow(int row, double[] into) {
      System.arraycopy(rows[row], 0, into, 0, size);
    }

    @Override
    public void setRow(int row, double[] values) {
      System.arraycopy(values, 0, rows[row], 0, size);
    }

    @Override
    public void addOuterProducts(double[][] u, double[][] v, int rank) {
      for (int i = 0; i < size; i++) {
        for (int k = 0; k < rank; k++) {
          AXPY.invoke(rows[i], 0, u[k][i], v[k], 0, 0, size);
        }
      }
    }

    @Override
    public void multiply(double[][] x, double[][] y, int count) {
      for (int i = 0; i < size; i++) {
        for (int k = 0; k < count; k++) {
          y[k][i] = DOT.invoke(rows[i], 0, x[k], 0, 0, size);
        }
      }
    }

    @Override
    public void multiplyTransposed(double[][] x, double[][] y, int count) {
      for (int k = 0; k < count; k++) {
        Arrays.fill(y[k], 0, size, 0);
      }
      for (int i = 0; i < size; i++) {
        for (int k = 0; k < count; k++) {
          AXPY.invoke(y[k], 0, x[k][i], rows[i], 0, 0, size);
        }
      }
    }

    @Override
    public double factorize() {
      determinant.reset();
      return size == 0 ? 0 : factorize(workspace());
    }

    private double factorize(Workspace workspace) {
      workspace.lu.decompose(workspace.view);
      MatrixStore<Double> upper = workspace.lu.getU();
      int[] order = workspace.lu.getPivotOrder().clone();
      for (int k = 0; k < size; k++) {
        determinant.times(upper.doubleValue(k, k));
        while (order[k] != k) {
          int target = order[k];
          order[k] = order[target];
          order[target] = target;
          determinant.times(-1);
        }
      }
      return determinant.log();
    }

    @Override
    public double invert() {
      determinant.reset();
      if (size == 0) {
        return 0;
      }
      Workspace workspace = workspace();
      double log = factorize(workspace);
      if (Double.isFinite(log)) {
        // ojAlgo expects zeros here, and takes the identity for granted where it did not pivot.
        workspace.inverse.reset();
        workspace.inverse.fillDiagonal(workspace.lu.isPivoted() ? 0.0 : 1.0);
        MatrixStore<Double> inverse = workspace.lu.getInverse(workspace.inverse);
        for (int i = 0; i < size; i++) {
          for (int j = 0; j < size; j++) {
            rows[i][j] = inverse.doubleValue(i, j);
          }
        }
      }
      return log;
    }

    @Override
    public int sign() {
      return determinant.sign();
    }

    private Workspace workspace() {
      if (workspaces.size() >= (size > 1024 ? 1 : KEPT_SIZES) && !workspaces.containsKey(size)) {
        workspaces.clear();
      }
      SoftReference<Workspace> kept = workspaces.get(size);
      Workspace workspace = kept == null ? null : kept.get();
      if (workspace == null) {
        workspace = new Workspace(rows, size);
        workspaces.put(size, new SoftReference<>(workspace));
      }
      return workspace;
    }
  }

  private static final class Workspace {
    private final MatrixStore<Double> view;
    private final LU<Double> lu;
    private final R064Store inverse;

    Workspace(double[][] rows, int size) {
      view = RawStore.wrap(rows).limits(size, size);
      lu = LU.R064.make(view);
      inverse = R064Store.FACTORY.make(size, size);
    }
  }
}
