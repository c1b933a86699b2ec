package org.thirring.core.ratio;

import org.thirring.core.ratio.internal.Labels;

/** Where a ratio comes from. */
public enum Strategy {
  /** The propagator D⁻¹ on the occupied sites: best with few bonds. */
  PROPAGATOR,
  /** The fermion matrix D on the free sites: best with many bonds. */
  FREE_SITE,
  /** A table of the determinants of open runs: O(1), but only on the ring. */
  SEGMENT,
  /** One of the two dense strategies, chosen by the bond density and a {@link Threshold}. */
  SWITCHING,

  /**
   * D on the free sites as a sparse matrix, by nested dissection: best on all but small lattices.
   * Its proposals are fast in the order of {@link DeterminantRatio#sweepOrder}.
   */
  DISSECTION;

  /** The name on the command line and in files. */
  public String label() {
    return Labels.of(this);
  }

  /** The strategy with this label. */
  public static Strategy named(String label) {
    return Labels.parse("strategy", values(), label);
  }
}
