package org.thirring.core.ratio.internal.dense;

import java.util.function.Supplier;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.internal.Fermions;
import org.thirring.core.ratio.internal.Matching;
import org.thirring.core.ratio.internal.SiteList;
import org.thirring.core.ratio.internal.SiteRatio;
import org.thirring.core.ratio.internal.Slots;

/**
 * Both dense strategies, which are one algorithm on two sources: C = det D · det G[occupied] = det
 * D[free].
 */
public final class DenseRatio implements SiteRatio {
  /** Without a mass, a smaller ratio may be the round-off of terms that cancel exactly. */
  private static final double SUSPECT = 1e-9;

  private static final int MOST_STORED = 1024;

  private final Fermions fermions;
  private final Minor minor;
  private final boolean onOccupied;
  private final SignedLog prefactor;
  private int freeSites;
  private boolean[] occupied = new boolean[0];

  private DenseRatio(Fermions fermions, Minor minor, boolean onOccupied, SignedLog prefactor) {
    this.fermions = fermions;
    this.minor = minor;
    this.onOccupied = onOccupied;
    this.prefactor = prefactor;
  }

  /**
   * Whether the propagator is kept by distance. A small one is faster to read when stored whole.
   */
  public static boolean isTabulated(Model model) {
    return model.sites() > MOST_STORED && !(model instanceof MatrixModel);
  }

  public static DenseRatio onOccupiedSites(Fermions fermions, RatioOptions options) {
    if (!isTabulated(fermions.model)) {
      SquareMatrix matrix = options.backend().matrix(fermions.sites);
      Propagator source = new StoredPropagator(fermions.matrix, matrix);
      Minor minor = minor(fermions, source, matrix, whole(fermions, options), options);
      return new DenseRatio(fermions, minor, true, source.determinantOfD());
    }
    Propagator source = LatticePropagator.of(fermions);
    Supplier<SquareMatrix> growing = () -> new GrowingMatrix(options.backend(), fermions.sites);
    Minor minor = minor(fermions, source, growing.get(), growing, options);
    return new DenseRatio(fermions, minor, true, source.determinantOfD());
  }

  public static DenseRatio onFreeSites(Fermions fermions, RatioOptions options) {
    Supplier<SquareMatrix> whole = whole(fermions, options);
    Minor minor = minor(fermions, new FreeSites(fermions.matrix), whole.get(), whole, options);
    return new DenseRatio(fermions, minor, false, SignedLog.ONE);
  }

  private static Supplier<SquareMatrix> whole(Fermions fermions, RatioOptions options) {
    return () -> options.backend().matrix(fermions.sites);
  }

  private static Minor minor(
      Fermions fermions,
      Source source,
      SquareMatrix matrix,
      Supplier<SquareMatrix> more,
      RatioOptions options) {
    return switch (options.workload()) {
      case UPDATE -> new UpdatedMinor(source, matrix, more, 1, fermions.zeroBelow());
      case DELAYED -> new UpdatedMinor(source, matrix, more, options.delay(), fermions.zeroBelow());
      case REFACTOR -> new RefactoredMinor(source, matrix);
    };
  }

  @Override
  public void reset(boolean[] flags) {
    if (!fermions.massless) {
      takeOver(flags);
      return;
    }
    Slots free = new Slots(fermions.sites);
    free.reset(flags, false);
    if (!Matching.exists(fermions.matrix, free)) {
      throw SiteRatio.zeroWeight();
    }
    try {
      takeOver(flags);
    } catch (RoundOffException hopeless) {
      throw fermions.exactZero.vanishes(free) ? SiteRatio.zeroWeight() : hopeless;
    }
    if (minor.inverseSize() * SUSPECT > 1 && fermions.exactZero.vanishes(free)) {
      throw SiteRatio.zeroWeight();
    }
  }

  /** Resets to a configuration known to have weight, and allocates nothing. */
  void takeOver(boolean[] flags) {
    occupied = flags;
    freeSites = 0;
    for (boolean taken : occupied) {
      freeSites += taken ? 0 : 1;
    }
    minor.reset(occupied, onOccupied);
  }

  double bondDensity() {
    return (fermions.sites - freeSites) / (double) fermions.sites;
  }

  @Override
  public double propose(SiteList taken, SiteList released) {
    double scaled = onOccupied ? minor.propose(taken, released) : minor.propose(released, taken);
    double ratio = fermions.unscaled(scaled, taken, released);
    boolean suspect = ratio != 0 && fermions.massless && Math.abs(scaled) < SUSPECT;
    return suspect && vanishesAfter(taken, released) ? 0 : ratio;
  }

  private boolean vanishesAfter(SiteList taken, SiteList released) {
    Slots free = new Slots(fermions.sites);
    free.reset(occupied, false);
    Slots after = new Slots(fermions.sites);
    after.resetTo(free, released, taken);
    return fermions.exactZero.vanishes(after);
  }

  @Override
  public void accept(SiteList taken, SiteList released) {
    freeSites += released.count - taken.count;
    minor.accept();
  }

  @Override
  public SignedLog weight() {
    SignedLog unscale = new SignedLog(1, -freeSites * Math.log(fermions.scale));
    return prefactor.times(minor.determinant()).times(unscale);
  }

  @Override
  public double massDerivative() {
    return fermions.scale * minor.trace(fermions.identity);
  }

  @Override
  public double muDerivative() {
    return fermions.muDerivative.isPresent()
        ? fermions.scale * minor.trace(fermions.muDerivative.get())
        : Double.NaN;
  }
}
