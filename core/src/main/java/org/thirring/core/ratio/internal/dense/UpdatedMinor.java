package org.thirring.core.ratio.internal.dense;

import java.util.Arrays;
import java.util.function.Supplier;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;
import org.thirring.core.SignedLog;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.linalg.Vectors;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.ratio.internal.SiteList;
import org.thirring.core.ratio.internal.Slots;

/**
 * Keeps the inverse current by the low-rank updates of {@link Border}, 2n² flops for each rank.
 *
 * <p>Round-off is held in three ways. The residual is measured at intervals, sooner after a violent
 * update, and the inverse is rebuilt when it has grown. A ratio whose small matrix would magnify
 * the residual too much gets one step of iterative refinement. One that cancels within the small
 * matrix itself, or belongs to an ill-conditioned minor, is computed from two fresh factorisations.
 */
final class UpdatedMinor implements Minor {
  /** The relative error that a ratio may have by estimate; the promise to users is 1e-9. */
  private static final double TOLERANCE = 3e-11;

  private static final double REBUILD_ABOVE = 1e-11;
  private static final double CANCELLING = 1e5;
  private static final double BEYOND_REFINEMENT = 1e-10;

  private final Vectors vectors = new Vectors();
  private final Source source;
  private final double zeroBelow;
  private final Supplier<SquareMatrix> matrices;
  private final DelayedMatrix inverse;
  private final Slots slots;
  private final Border border;
  private final Residual residual;
  private final double[][] solvedColumns;
  private final double[] factors = new double[Border.MAX_RANK];
  private final double[] scratch;
  private final double[] defect;

  /** Kept apart from the border's: an update is stable only with the K of its own vectors. */
  private final SmallMatrix refinedSmall = new SmallMatrix();

  private @Nullable RefactoredMinor fallback;

  private double log;
  private int sign = 1;
  private double freshResidual;

  /** Round-off taken on since the last check, in units of a harmless update. */
  private double exposure;

  private double ratio;
  private boolean hasVectors;

  /** Ratios below zeroBelow stand for zero, and get no further care. */
  UpdatedMinor(
      Source source,
      SquareMatrix matrix,
      Supplier<SquareMatrix> matrices,
      int delay,
      double zeroBelow) {
    int n = source.sites();
    this.source = source;
    this.zeroBelow = zeroBelow;
    this.matrices = matrices;
    inverse = new DelayedMatrix(matrix, n, delay);
    slots = new Slots(n);
    border = new Border(n);
    residual = new Residual(source);
    solvedColumns = new double[Border.MAX_RANK][n];
    scratch = new double[n];
    defect = new double[n];
  }

  @Override
  public void reset(boolean[] flags, boolean member) {
    slots.reset(flags, member);
    rebuild("reset");
  }

  private void rebuild(String reason) {
    if (!FlightRecorder.isInitialized()) {
      rebuild();
      return;
    }
    RebuildEvent.record(reason, slots.size, residual.value, this::rebuild);
  }

  private void rebuild() {
    slots.sort();
    log = residual.rebuild(inverse, slots);
    sign = inverse.stored.sign();
    freshResidual = residual.value;
    exposure = 0;
  }

  @Override
  public double propose(SiteList entering, SiteList leaving) {
    border.entering = entering;
    border.leaving = leaving;
    SmallMatrix small = border.small;
    small.size = leaving.count + entering.count;
    for (int i = 0; i < leaving.count; i++) {
      int slot = slots.slotOf[leaving.get(i)];
      border.units[i].unit(slot);
      for (int j = 0; j < leaving.count; j++) {
        small.set(i, j, -inverse.get(slot, slots.slotOf[leaving.get(j)]));
      }
    }
    source.border(inverse, slots, border);
    hasVectors = false;
    ratio = signedDeterminant(small);
    // The residual is only a sample of the error, so a large amplification gets a margin.
    double margin = Math.max(1, small.amplification / 16);
    double error =
        margin
            * small.amplification
            * (residual.value * residual.inverseSize + 1e-15 * (1 + exposure));
    if (!(error <= TOLERANCE || Math.abs(ratio) < zeroBelow)) {
      boolean refinable =
          Math.max(small.amplification, residual.inverseSize) < CANCELLING
              && residual.value < BEYOND_REFINEMENT;
      ratio = refinable ? refined() : refactored();
    }
    return ratio;
  }

  private double signedDeterminant(SmallMatrix small) {
    double determinant = small.determinant();
    return border.leaving.count == 1 ? -determinant : determinant;
  }

  /**
   * Each entry of K is a constant minus lᵀ M⁻¹ r. With x = W r and y = lᵀ W, the correction y · (r
   * − M x) leaves an error of second order in that of W.
   */
  private double refined() {
    computeVectors();
    int n = slots.size;
    int r = border.leaving.count;
    SmallMatrix small = refinedSmall;
    small.size = border.small.size;
    for (int j = 0; j < small.size; j++) {
      if (j < r) {
        Arrays.fill(defect, 0, n, 0);
        defect[border.units[j].slots[0]] = 1;
      } else {
        source.column(border.entering.get(j - r), slots, defect);
      }
      source.multiply(slots, border.columns[j], scratch);
      for (int i = 0; i < n; i++) {
        defect[i] -= scratch[i];
      }
      for (int i = 0; i < small.size; i++) {
        // The first-order value is taken anew from x, so that both terms share its rounding.
        double value;
        if (i < r) {
          value = -border.units[i].dot(border.columns[j]);
        } else {
          int site = border.entering.get(i - r);
          source.row(site, slots, scratch);
          value = j < r ? 0 : source.get(site, border.entering.get(j - r));
          value -= vectors.dot(scratch, border.columns[j], n);
        }
        small.set(i, j, value - vectors.dot(border.rows[i], defect, n));
      }
    }
    return signedDeterminant(small);
  }

  private double refactored() {
    if (fallback == null) {
      fallback = new RefactoredMinor(source, matrices.get());
    }
    fallback.resetTo(slots);
    return fallback.propose(border.entering, border.leaving);
  }

  private void computeVectors() {
    if (!hasVectors) {
      source.borderVectors(inverse, slots, border);
      for (int i = 0; i < border.leaving.count; i++) {
        inverse.combineRows(border.units[i], border.rows[i]);
      }
      hasVectors = true;
    }
  }

  @Override
  public void accept() {
    computeVectors();
    moveSlots();
    if (!(border.small.amplification < CANCELLING && residual.allowsUpdates())) {
      rebuild("cancellation");
      return;
    }
    log += Math.log(Math.abs(ratio));
    sign = ratio < 0 ? -sign : sign;
    double violence = update() * border.small.amplification / 32;
    exposure += 1 + violence * (1 + violence * violence / 100);
    if (!(exposure < 128 + slots.size)) {
      exposure = 0;
      double limit = Math.max(REBUILD_ABOVE, 30 * freshResidual);
      if (!(residual.measure(inverse, slots) <= Math.min(limit, 1e-6))) {
        rebuild("residual");
      }
    }
  }

  /** Entering sites take the slots of leaving ones, or new ones; the last slots close any gaps. */
  private void moveSlots() {
    int rank = border.small.size;
    int r = border.leaving.count;
    int a = border.entering.count;
    if (a > r) {
      inverse.resize(slots.size + a - r);
    }
    for (int i = 0; i < a; i++) {
      int slot = i < r ? vacate(i) : slots.size++;
      slots.put(border.entering.get(i), slot);
      inverse.clear(slot);
      for (int k = 0; k < rank; k++) {
        border.columns[k][slot] = k == r + i ? -1 : 0;
        border.rows[k][slot] = k == r + i ? -1 : 0;
      }
    }
    for (int i = a; i < r; i++) {
      int slot = vacate(i);
      int last = --slots.size;
      if (slot != last) {
        slots.put(slots.siteAt[last], slot);
        inverse.copy(last, slot);
        for (int k = 0; k < rank; k++) {
          border.columns[k][slot] = border.columns[k][last];
          border.rows[k][slot] = border.rows[k][last];
        }
      }
    }
    if (a < r) {
      inverse.resize(slots.size);
    }
  }

  private int vacate(int leaver) {
    int site = border.leaving.get(leaver);
    int slot = slots.slotOf[site];
    slots.slotOf[site] = -1;
    return slot;
  }

  /** Adds (columns · K⁻¹) · rows, and returns about the norm of what it added. */
  private double update() {
    int n = slots.size;
    int rank = border.small.size;
    double squares = 0;
    for (int k = 0; k < rank; k++) {
      border.small.solveForUnit(k, factors);
      Arrays.fill(solvedColumns[k], 0, n, 0);
      vectors.addCombination(solvedColumns[k], factors, border.columns, rank, n);
      squares +=
          vectors.trim(solvedColumns[k], n, Source.NEGLIGIBLE)
              * vectors.trim(border.rows[k], n, Source.NEGLIGIBLE);
    }
    inverse.add(solvedColumns, border.rows, rank);
    return Math.sqrt(squares);
  }

  @Override
  public SignedLog determinant() {
    return new SignedLog(sign, log);
  }

  @Override
  public double inverseSize() {
    return residual.inverseSize;
  }

  @Override
  public double trace(SparseMatrix factor) {
    return source.trace(inverse, slots, factor);
  }
}
