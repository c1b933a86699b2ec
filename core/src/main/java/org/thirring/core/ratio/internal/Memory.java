package org.thirring.core.ratio.internal;

import java.util.Locale;
import org.thirring.core.InvalidInputException;

/** The refusal of what cannot fit. */
public final class Memory {
  /** The entries of a larger matrix do not fit in one array. */
  public static final int MAX_ORDER = 46_000;

  private Memory() {}

  /** Refuses a need above the heap, where "about" or "at least" qualifies the need. */
  public static void require(String strategy, int sites, double bytes, String qualifier) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw refusal(strategy, sites, bytes, qualifier, "raise it with -Xmx");
    }
  }

  /** Refuses a matrix that no heap could hold. */
  public static void requireOrder(String strategy, int sites, double bytes, double order) {
    if (order > MAX_ORDER) {
      throw refusal(strategy, sites, bytes, "about", "no matrix may exceed order " + MAX_ORDER);
    }
  }

  private static InvalidInputException refusal(
      String strategy, int sites, double bytes, String qualifier, String remedy) {
    boolean dense = !strategy.equals("dissection") && !strategy.equals("segment");
    return new InvalidInputException(
        String.format(
            Locale.ROOT,
            "'%s' on %d sites cannot fit in memory: it needs %s %.1f GB and the heap has %.1f GB"
                + " (%s)",
            strategy,
            sites,
            qualifier,
            bytes / 1e9,
            Runtime.getRuntime().maxMemory() / 1e9,
            dense ? remedy + "; 'dissection' and the ring's 'segment' need far less" : remedy));
  }
}
