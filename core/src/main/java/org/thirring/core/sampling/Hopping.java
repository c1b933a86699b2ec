package org.thirring.core.sampling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.internal.Equilibration;

/** The scale and the structure of a lattice or a user's matrix, and the models that lie near it. */
sealed interface Hopping {
  static Hopping of(Model model) {
    return model instanceof Staggered lattice ? new BuiltIn(lattice) : new OfMatrix(model);
  }

  /** Twice a typical hop, which is 1 for staggered fermions. */
  double unit();

  /** The largest magnitude off the diagonal, at μ = 0 and before any balancing. */
  double largestHop();

  /** The least magnitude on the diagonal. */
  double lightest();

  /** A typical magnitude on the diagonal. */
  double typicalMass();

  /** Up to signs of rows, the two hops of each link have opposite signs and no mass is negative. */
  boolean staggered();

  /** Staggered and without a chemical potential: a single phase, and no weight is 0 with a mass. */
  boolean balanced();

  /** The model with a function applied to each mass, taken as not negative. */
  Model withMasses(Mass mass);

  /** The same at μ = 0, for a staggered model. */
  Model withoutMu();

  /** A site's new mass. */
  interface Mass {
    /** From its present one, and a factor of at least 1 by which its entries stand out. */
    double from(double mass, double scale);
  }

  /** Needs no matrix, so it is quick at any size. */
  record BuiltIn(Staggered lattice) implements Hopping {
    @Override
    public double unit() {
      return 1;
    }

    @Override
    public double largestHop() {
      return 0.5;
    }

    @Override
    public double lightest() {
      return Math.abs(lattice.mass());
    }

    @Override
    public double typicalMass() {
      return lightest();
    }

    @Override
    public boolean staggered() {
      return true;
    }

    @Override
    public boolean balanced() {
      return lattice.mu() == 0;
    }

    @Override
    public Model withMasses(Mass mass) {
      double sign = lattice.mass() < 0 ? -1 : 1;
      return new Staggered(lattice.extents(), sign * mass.from(lightest(), 1), lattice.mu());
    }

    @Override
    public Model withoutMu() {
      return new Staggered(lattice.extents(), lattice.mass(), 0);
    }
  }

  /** Takes medians of what no similarity changes, so that no single entry sets the scale. */
  final class OfMatrix implements Hopping {
    /** Allows for a file that was written with few digits. */
    private static final double EQUAL_HOPS = 1e-4;

    private final SparseMatrix matrix;
    private final double[] masses;
    private final double[] hops;
    private final int[] signs;
    private final boolean[] odd;
    private double largestHop;
    private boolean staggered = true;
    private boolean equalHops = true;

    private OfMatrix(Model model) {
      matrix = model.balancedMatrix();
      int n = matrix.size();
      masses = IntStream.range(0, n).mapToDouble(x -> Math.abs(matrix.get(x, x))).toArray();
      hops = new double[n];
      signs = new int[n];
      odd = new boolean[n];
      int[] queue = new int[n];
      // A mass fixes the signs of its component, so massive sites go first.
      IntStream.range(0, n).filter(x -> masses[x] > 0).forEach(x -> explore(x, queue));
      IntStream.range(0, n).forEach(x -> explore(x, queue));
      SparseMatrix given = model.matrix();
      for (int x = 0; x < n; x++) {
        for (int entry = given.start(x); entry < given.start(x + 1); entry++) {
          double hop = given.column(entry) == x ? 0 : Math.abs(given.value(entry));
          largestHop = Math.max(largestHop, hop);
        }
      }
      Arrays.sort(masses);
      Arrays.sort(hops);
    }

    private void explore(int root, int[] queue) {
      if (signs[root] != 0) {
        return;
      }
      signs[root] = matrix.get(root, root) < 0 ? -1 : 1;
      queue[0] = root;
      for (int head = 0, tail = 1; head < tail; head++) {
        int x = queue[head];
        for (int entry = matrix.start(x); entry < matrix.start(x + 1); entry++) {
          int y = matrix.column(entry);
          if (y == x) {
            staggered &= signs[x] * matrix.value(entry) > 0;
            continue;
          }
          double quotient = matrix.get(y, x) / matrix.value(entry);
          int sign = quotient > 0 ? -signs[x] : signs[x];
          if (signs[y] == 0) {
            signs[y] = sign;
            odd[y] = !odd[x];
            queue[tail++] = y;
          }
          staggered &= quotient != 0 && signs[y] == sign;
          equalHops &= Math.abs(Math.abs(quotient) - 1) < EQUAL_HOPS;
          hops[x] = Math.max(hops[x], Math.abs(meanHop(x, entry)));
        }
      }
    }

    private double meanHop(int x, int entry) {
      double hop = matrix.value(entry);
      return hop * Math.sqrt(Math.abs(matrix.get(matrix.column(entry), x) / hop));
    }

    @Override
    public double unit() {
      return 2 * hops[(hops.length - 1) / 2];
    }

    @Override
    public double largestHop() {
      return largestHop;
    }

    @Override
    public double lightest() {
      return masses[0];
    }

    @Override
    public double typicalMass() {
      return masses[(masses.length - 1) / 2];
    }

    @Override
    public boolean staggered() {
      return staggered;
    }

    @Override
    public boolean balanced() {
      return staggered && equalHops;
    }

    @Override
    public Model withMasses(Mass mass) {
      return at(mass, true);
    }

    @Override
    public Model withoutMu() {
      return at((mass, scale) -> mass, false);
    }

    /**
     * How far each site's entries exceed the usual ones, beyond the rounding to powers of two.
     * Scale can pass freely from even to odd sites, so each kind has its own median.
     */
    private double[] scales() {
      double[] sizes = new Equilibration(matrix).siteScales();
      double[] scales = new double[sizes.length];
      for (boolean kind : new boolean[] {false, true}) {
        int[] sites = IntStream.range(0, odd.length).filter(x -> odd[x] == kind).toArray();
        double[] sorted = Arrays.stream(sites).mapToDouble(x -> sizes[x]).sorted().toArray();
        for (int x : sites) {
          double scale = sizes[x] / sorted[sorted.length / 2];
          scales[x] = scale > 4 ? scale : 1;
        }
      }
      return scales;
    }

    private Model at(Mass mass, boolean keepMu) {
      double[] scales = scales();
      SparseMatrix.Builder changed = SparseMatrix.builder(matrix.size());
      for (int x = 0; x < matrix.size(); x++) {
        double own = matrix.get(x, x);
        double sign = own == 0 ? signs[x] : Math.signum(own);
        changed.add(x, x, sign * mass.from(Math.abs(own), scales[x]));
        for (int entry = matrix.start(x); entry < matrix.start(x + 1); entry++) {
          if (matrix.column(entry) != x) {
            changed.add(x, matrix.column(entry), keepMu ? matrix.value(entry) : meanHop(x, entry));
          }
        }
      }
      return MatrixModel.of(changed.build());
    }
  }
}
