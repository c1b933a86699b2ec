package org.thirring.core.model;

import org.thirring.core.InvalidInputException;

/** Checks on lists of sites. */
public final class Sites {
  private Sites() {}

  /** Flags the listed sites among 0 to count − 1, and refuses one that is repeated or outside. */
  public static boolean[] mark(int count, int[] sites) {
    boolean[] marked = new boolean[count];
    for (int site : sites) {
      if (site < 0 || site >= count) {
        throw new InvalidInputException(
            "site " + site + " is out of range: the sites are 0 to " + (count - 1));
      }
      if (marked[site]) {
        throw new InvalidInputException("site " + site + " is repeated");
      }
      marked[site] = true;
    }
    return marked;
  }
}
