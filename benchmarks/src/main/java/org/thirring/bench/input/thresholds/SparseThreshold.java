package org.thirring.bench.input.thresholds;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.io.Numbers;

/**
 * The bond density above which {@code dissection} beats {@code propagator}, by the time for an
 * independent sample of the bond count.
 *
 * @param crossover null, like the bounds of its 95% interval, where the curves do not cross
 * @param winner null where they do
 * @param paysFromSites the size from which dissection beats the dense strategies at U = 1/4, on
 *     lattices of this dimension, or the smallest size measured; null where that was not measured
 */
public record SparseThreshold(
    String lattice,
    int sites,
    String backend,
    @Nullable Double crossover,
    @Nullable Double low,
    @Nullable Double high,
    @Nullable String winner,
    @Nullable Integer paysFromSites) {
  /** Needs a lattice and a backend. */
  public SparseThreshold {
    Objects.requireNonNull(lattice);
    Objects.requireNonNull(backend);
  }

  /** The finding, as sentences. */
  public String text() {
    String interval =
        low == null || high == null ? "" : " (" + Numbers.range(low, high, Numbers::density) + ")";
    return lattice
        + " on "
        + backend
        + ": "
        + (crossover == null
            ? winner + " is faster at every density measured"
            : "dissection beats propagator above bond density "
                + Numbers.density(crossover)
                + interval)
        + ", per independent sample."
        + (paysFromSites == null
            ? ""
            : " At U = 1/4 it beats the dense strategies from " + paysFromSites + " sites on.");
  }
}
