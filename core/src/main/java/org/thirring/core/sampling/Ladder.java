package org.thirring.core.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Bonds;
import org.thirring.core.ratio.DeterminantRatio;

/**
 * Learns Z(j), the summed weight of the configurations with j bonds, in one climb from the empty
 * lattice.
 *
 * <p>Z(j+1)/Z(j) = U ⟨f |C'/C|⟩/(j+1), averaged over configurations of j bonds and over one of
 * their f open links. Each rung alternates a move with such a trial, and then adds a bond. Nothing
 * has to be accepted against a barrier, so its height costs no time.
 */
final class Ladder {
  /** Rungs this far below the peak, in ln Z, do not count. */
  private static final double NEGLIGIBLE = 25;

  /** Slopes are rounded to this, so that all strategies learn the same bits. */
  private static final double GRAIN = 0x1p-12;

  /** Saving the bonds at every new peak would cost O(N²) beyond this many rungs. */
  private static final int MAX_SAVED_RUNG = 2048;

  private final Bonds bonds;
  private final DeterminantRatio ratio;
  private final double coupling;
  private final UniformRandomProvider random;
  private final BagChain mover;
  private final int trials;

  /** Takes empty bonds with their ratio, and the number of trials on each rung. */
  Ladder(
      Bonds bonds,
      DeterminantRatio ratio,
      double coupling,
      int trials,
      UniformRandomProvider random) {
    this.bonds = bonds;
    this.ratio = ratio;
    this.coupling = coupling;
    this.trials = trials;
    this.random = random;
    mover = new BagChain(bonds, ratio, coupling, random);
  }

  /**
   * Climbs until no bond fits.
   *
   * @param onePeak Z(j) has a single maximum among j ≥ 1, so the climb may stop well past it
   */
  BondProfile climb(int sites, boolean onePeak) {
    double[] logZ = new double[sites / 2 + 1];
    int[] start = bonds.state();
    List<int[]> states = new ArrayList<>(List.of(start));
    double logEmpty = Math.rint(ratio.weight().log() / GRAIN) * GRAIN;
    int top = 0;
    int peak = 0;
    double variance = 0;
    while (coupling > 0 && top < sites / 2) {
      Rung rung = new Rung();
      if (!rung.measure() || !rung.ascend()) {
        break;
      }
      logZ[top + 1] = logZ[top] + Math.rint(rung.slope(top) / GRAIN) * GRAIN;
      variance += rung.variance();
      top++;
      if (!onePeak && top % (1 + sites / 256) == 0) {
        states.add(bonds.state());
      }
      if (peak == 0 || logZ[top] > logZ[peak]) {
        peak = top;
        if (top <= MAX_SAVED_RUNG) {
          start = bonds.state();
        }
      } else if (onePeak && logZ[top] < logZ[peak] - NEGLIGIBLE) {
        break;
      }
    }
    // Trials are correlated, and a fast climb lags behind equilibrium: allow for both.
    double error = Math.sqrt(4 * variance + top * GRAIN * GRAIN) + (double) top / trials;
    return new BondProfile(
        logEmpty,
        Arrays.copyOf(logZ, top + 1),
        peak,
        error,
        peak > MAX_SAVED_RUNG ? bonds.state() : start,
        states);
  }

  /**
   * The trials at one bond count. Ratios are in units of exp(offset), which keeps them in range.
   */
  private final class Rung {
    private double offset = Double.NaN;
    private long count;
    private double sum;
    private double squares;
    private double largest;

    /** Near close packing open links are rare, so a rung waits for one up to 20 times as long. */
    boolean measure() {
      while (count < trials || (sum == 0 && count < 20L * trials)) {
        mover.move();
        count++;
        int open = bonds.openCount();
        if (open > 0) {
          double change = propose(bonds.open(random.nextInt(open)));
          ratio.reject();
          sum += open * change;
          squares += open * change * open * change;
          largest = Math.max(largest, change);
        }
      }
      return sum > 0;
    }

    /** Adds a bond, preferring heavy configurations as the next rung does. */
    boolean ascend() {
      for (long attempt = 0; attempt < 100L * trials; attempt++) {
        if (bonds.openCount() > 0) {
          int link = bonds.open(random.nextInt(bonds.openCount()));
          if (random.nextDouble() * largest < propose(link)) {
            ratio.accept();
            bonds.add(link);
            return true;
          }
          ratio.reject();
        }
        mover.move();
      }
      return false;
    }

    double slope(int from) {
      double unit = from == 0 ? offset : 0;
      return unit + StrictMath.log(coupling) + StrictMath.log(sum / count / (from + 1));
    }

    /** Of the slope, for independent trials. */
    double variance() {
      return Math.max(0, squares / (sum * sum) - 1.0 / count);
    }

    private double propose(int link) {
      double change = Math.abs(ratio.proposeAdd(link));
      if (bonds.count() > 0) {
        return change;
      }
      SignedLog proposed = ratio.proposed();
      if (proposed.sign() == 0) {
        return 0;
      }
      if (Double.isNaN(offset)) {
        offset = proposed.log();
      }
      return Math.exp(proposed.log() - offset);
    }
  }
}
