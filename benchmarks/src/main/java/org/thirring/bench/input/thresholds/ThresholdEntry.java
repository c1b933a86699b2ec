package org.thirring.bench.input.thresholds;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.thirring.core.ratio.Threshold;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Numbers;

/**
 * One line of thresholds.json: the bond density above which {@code free-site} beats {@code
 * propagator}, or else the strategy that wins throughout.
 *
 * @param band the half-width of the hysteresis band
 * @param switchSeconds the measured cost of one switch
 * @param forks the forks behind the answer
 * @param note anything unusual about it
 */
public record ThresholdEntry(
    String lattice,
    int sites,
    String backend,
    String workload,
    @Nullable Double crossover,
    @Nullable Double low,
    @Nullable Double high,
    @Nullable String winner,
    @Nullable Double band,
    @Nullable Double switchSeconds,
    @Nullable Integer forks,
    @Nullable String note) {
  private static final double USUAL_BAND = 0.05;

  /** Needs a crossover within its interval, or a winner. */
  public ThresholdEntry {
    if (!lattice.matches("ring|[0-9]+(x[0-9]+)*|matrix:.+")) {
      throw new BadInputException("'" + lattice + "' is not ring, extents or matrix:HASH");
    }
    if (sites < 1) {
      throw new BadInputException("sites must be positive");
    }
    if (crossover == null && !"propagator".equals(winner) && !"free-site".equals(winner)) {
      throw new BadInputException("it needs a crossover, or the winner propagator or free-site");
    }
    for (Double density : Arrays.asList(crossover, low, high, band)) {
      if (density != null && !(density >= 0 && density <= 1)) {
        throw new BadInputException(density + " is not a bond density from 0 to 1");
      }
    }
    if (crossover != null
        && ((low != null && low > crossover) || (high != null && high < crossover))) {
      throw new BadInputException("the crossover lies outside its interval");
    }
  }

  /** The setting for {@code switching}. Without a crossover it stays with the winner. */
  public Threshold threshold() {
    if (crossover == null) {
      return new Threshold("free-site".equals(winner) ? 0 : 1, 0);
    }
    return new Threshold(crossover, band == null ? USUAL_BAND : band);
  }

  /** The answer in a few words. */
  public String verdict() {
    if (crossover == null) {
      return "no crossing: " + winner + " wins";
    }
    return Numbers.density(crossover)
        + (low == null || high == null
            ? ""
            : " (95%: " + Numbers.range(low, high, Numbers::density) + ")");
  }

  /** Lattice, backend and workload, for people. */
  public String label() {
    return String.join(", ", geometry().label(), backend, workload);
  }

  /** Its lattice. */
  public Geometry geometry() {
    return new Geometry(lattice, sites, false);
  }
}
