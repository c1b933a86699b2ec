import java.util.Arrays;
import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.SquareMatrix;

/** A whole backend in plain loops; library.md shows how to verify and measure it. */
public final class LoopBackend implements Backend {
  public String name() {
    return "loops";
  }

  public SquareMatrix matrix(int capacity) {
    return new Loops(capacity);
  }

  private static final class Loops implements SquareMatrix {
    private final double[][] a;
    private final int[] pivots;
    private int n;
    private int sign = 1;

    Loops(int capacity) {
      a = new double[capacity][capacity];
      pivots = new int[capacity];
    }

    public int size() {
      return n;
    }

    public void resize(int size) {
      n = size;
    }

    public double get(int row, int column) {
      return a[row][column];
    }

    public void set(int row, int column, double value) {
      a[row][column] = value;
    }

    public int sign() {
      return sign;
    }

    public void addOuterProducts(double[][] u, double[][] v, int rank) {
      for (int i = 0; i < n; i++) for (int k = 0; k < rank; k++) add(a[i], u[k][i], v[k]);
    }

    public void multiply(double[][] x, double[][] y, int count) {
      for (int k = 0; k < count; k++)
        for (int i = 0; i < n; i++) {
          double sum = 0;
          for (int j = 0; j < n; j++) sum += a[i][j] * x[k][j];
          y[k][i] = sum;
        }
    }

    public void multiplyTransposed(double[][] x, double[][] y, int count) {
      for (int k = 0; k < count; k++) {
        Arrays.fill(y[k], 0, n, 0);
        for (int i = 0; i < n; i++) add(y[k], x[k][i], a[i]);
      }
    }

    // Correct, but an LU factorisation would take a third of the work.
    public double factorize() {
      return invert();
    }

    // Gauss-Jordan elimination in place, with row pivoting.
    public double invert() {
      double log = 0;
      sign = 1;
      for (int k = 0; k < n; k++) {
        int best = k;
        for (int i = k + 1; i < n; i++) if (Math.abs(a[i][k]) > Math.abs(a[best][k])) best = i;
        double[] row = a[best];
        a[best] = a[k];
        a[k] = row;
        pivots[k] = best;
        double pivot = row[k];
        if (pivot == 0) return Double.NEGATIVE_INFINITY;
        if ((pivot < 0) != (best != k)) sign = -sign;
        log += Math.log(Math.abs(pivot));
        row[k] = 1;
        for (int j = 0; j < n; j++) row[j] /= pivot;
        for (int i = 0; i < n; i++) {
          if (i == k) continue;
          double factor = a[i][k];
          a[i][k] = 0;
          add(a[i], -factor, row);
        }
      }
      for (int k = n - 1; k >= 0; k--)
        for (int i = 0; i < n; i++) {
          double kept = a[i][k];
          a[i][k] = a[i][pivots[k]];
          a[i][pivots[k]] = kept;
        }
      return log;
    }

    private void add(double[] to, double factor, double[] from) {
      for (int j = 0; j < n; j++) to[j] += factor * from[j];
    }
  }
}
