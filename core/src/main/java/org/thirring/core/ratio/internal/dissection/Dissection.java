package org.thirring.core.ratio.internal.dissection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.linalg.Backend;
import org.thirring.core.ratio.internal.Fermions;
import org.thirring.core.ratio.internal.SiteList;
import org.thirring.core.ratio.internal.SiteRatio;

/**
 * C = det D[free] by nested dissection. A proposal costs O(1) within the present leaf, and a move
 * to another leaf recomputes the blocks between the two. A sweep in the tree's order thus costs
 * O(N^1.5) in two dimensions and O(N²) in three, and builds every block afresh.
 *
 * <p>Each leaf gives the whole determinant by another order of elimination. The running check
 * compares that with the last one times the ratios accepted since.
 */
public final class Dissection implements SiteRatio {
  /** In ln C, between two leaves. */
  private static final double HOPELESS = 1e-6;

  private static final int NONE = -1;

  private final Tree tree;
  private final Fermions fermions;
  private final Fronts fronts;
  private final Complements complements;
  private final Leaf leaf;
  private final byte[] signs;
  private final int[] sites = new int[4];
  private @Nullable Traces traces;
  private int count;

  /** The leaf that proposals ask for, the one that is entered, and the last that was outdated. */
  private int wanted;

  private int entered = NONE;
  private int outdated = NONE;
  private boolean withinLeaf;

  /** Of the pending proposal. Like the weight, it is that of the scaled matrix with signed rows. */
  private double ratio;

  /** The weight is exp(log) · gain. */
  private double log;

  private double gain;
  private int rowSigns;
  private int freeSites;
  private boolean traced;

  /** The tree must be that of the model whose matrix the fermions hold. */
  public Dissection(Tree tree, Fermions fermions, Backend backend) {
    this.tree = tree;
    this.fermions = fermions;
    fronts = new Fronts(tree, fermions, backend);
    complements = new Complements(tree, fronts);
    leaf = new Leaf(tree, fronts, complements, backend, fermions.zeroBelow());
    signs = fronts.symmetry.signs;
  }

  @Override
  public List<int[]> sweepOrder() {
    return tree.order();
  }

  @Override
  public void reset(boolean[] occupied) {
    fronts.reset(occupied);
    complements.forget();
    entered = NONE;
    traced = false;
    freeSites = 0;
    rowSigns = 1;
    for (int site = 0; site < occupied.length; site++) {
      freeSites += occupied[site] ? 0 : 1;
      rowSigns *= occupied[site] ? 1 : signs[site];
    }
    Block whole = complements.whole();
    if (whole.size > 0) {
      throw SiteRatio.zeroWeight();
    }
    log = whole.log;
    gain = whole.sign;
  }

  @Override
  public void approach(int link) {
    wanted = tree.leafOf[link];
  }

  @Override
  public double propose(SiteList taken, SiteList released) {
    count = 0;
    for (int k = 0; k < taken.count; k++) {
      sites[count++] = taken.get(k);
    }
    for (int k = 0; k < released.count; k++) {
      sites[count++] = released.get(k);
      if (complements.isHeldElsewhere(released.get(k), wanted)) {
        complements.outdateSite(released.get(k));
        entered = NONE;
      }
    }
    if (entered != wanted) {
      enter(wanted);
    }
    withinLeaf = true;
    int sign = 1;
    for (int k = 0; k < count; k++) {
      withinLeaf &= leaf.has(sites[k]);
      sign *= signs[sites[k]];
    }
    for (int k = taken.count; withinLeaf && k < count; k++) {
      complements.hold(sites[k], entered);
    }
    ratio = withinLeaf ? leaf.ratio(sites, count) : acrossLeaves();
    return fermions.unscaled(sign * ratio, taken, released);
  }

  private void enter(int id) {
    entered = NONE;
    leaf.enter(id);
    double drift = leaf.log - log - Math.log(leaf.sign * gain);
    if (!(Math.abs(drift) <= HOPELESS)) {
      throw new RoundOffException(
          "round-off is out of control: two orders of elimination give weights that differ by "
              + (Double.isNaN(drift) ? "their sign" : "a share of " + (float) Math.abs(drift))
              + ". The matrix is too ill-conditioned for double precision, as happens at a"
              + " chemical potential far above the mass");
    }
    log = leaf.log;
    gain = leaf.sign;
    entered = id;
    outdated = NONE;
  }

  /** The quotient of two whole determinants, which share the blocks that the sites are not in. */
  private double acrossLeaves() {
    Block whole = complements.whole();
    double logBefore = whole.log;
    int signBefore = whole.sign;
    toggleAnywhere();
    whole = complements.whole();
    toggleAnywhere();
    return whole.size > 0 ? 0 : signBefore * whole.sign * Math.exp(whole.log - logBefore);
  }

  private void toggleAnywhere() {
    fronts.toggle(sites, count);
    for (int k = 0; k < count; k++) {
      complements.outdateSite(sites[k]);
    }
    entered = NONE;
  }

  @Override
  public void accept(SiteList taken, SiteList released) {
    traced = false;
    freeSites += released.count - taken.count;
    for (int k = 0; k < count; k++) {
      rowSigns *= signs[sites[k]];
    }
    gain *= ratio;
    if (!(Math.abs(gain) > 1e-100 && Math.abs(gain) < 1e100)) {
      log += Math.log(Math.abs(gain));
      gain = Math.signum(gain);
    }
    if (!withinLeaf) {
      toggleAnywhere();
      return;
    }
    fronts.toggle(sites, count);
    for (int k = 0; k < count; k++) {
      if (k < taken.count) {
        complements.hold(sites[k], wanted);
      } else {
        complements.letGo(sites[k]);
      }
    }
    if (outdated != wanted) {
      outdated = wanted;
      complements.outdate(wanted);
    }
    if (entered != wanted || !leaf.change(sites, count)) {
      entered = NONE;
    }
  }

  @Override
  public SignedLog weight() {
    return SignedLog.of(rowSigns * gain)
        .times(new SignedLog(1, log - freeSites * Math.log(fermions.scale)));
  }

  @Override
  public double massDerivative() {
    return fermions.scale * traces().mass;
  }

  @Override
  public double muDerivative() {
    return fermions.muDerivative.isPresent() ? fermions.scale * traces().mu : Double.NaN;
  }

  /** Both traces take one visit of every leaf. */
  private Traces traces() {
    if (traces == null) {
      traces =
          new Traces(
              new Terms(tree, fermions.identity, signs),
              fermions.muDerivative.map(factor -> new Terms(tree, factor, signs)).orElse(null));
    }
    if (!traced) {
      traces.mass = 0;
      traces.mu = 0;
      for (Node node : tree.leaves) {
        enter(node.id);
        traces.mass += leaf.trace(traces.byMass);
        traces.mu += traces.byMu == null ? 0 : leaf.trace(traces.byMu);
      }
      // A proposal may be pending in another leaf.
      entered = NONE;
      traced = true;
    }
    return traces;
  }

  private static final class Traces {
    private final Terms byMass;
    private final @Nullable Terms byMu;
    private double mass;
    private double mu;

    Traces(Terms byMass, @Nullable Terms byMu) {
      this.byMass = byMass;
      this.byMu = byMu;
    }
  }
}
