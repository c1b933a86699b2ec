package org.thirring.core.model;

/** The numbered pairs of sites that can hold a bond. Two links may join the same pair. */
public final class Links {
  private final int[] ends;

  /** The links at a site are touching[starts[site]] up to touching[starts[site + 1]]. */
  final int[] starts;

  final int[] touching;

  /** The site at the other end of each entry of touching. */
  final int[] across;

  Links(int sites, int[] ends) {
    this.ends = ends;
    starts = new int[sites + 1];
    for (int site : ends) {
      starts[site + 1]++;
    }
    for (int site = 0; site < sites; site++) {
      starts[site + 1] += starts[site];
    }
    touching = new int[ends.length];
    across = new int[ends.length];
    int[] next = starts.clone();
    for (int end = 0; end < ends.length; end++) {
      int place = next[ends[end]]++;
      touching[place] = end / 2;
      across[place] = ends[end ^ 1];
    }
  }

  /** The number of sites, linked or not. */
  public int sites() {
    return starts.length - 1;
  }

  /** The number of links. */
  public int count() {
    return ends.length / 2;
  }

  /** The site where a link starts. */
  public int first(int link) {
    return ends[2 * link];
  }

  /** The site where a link ends. */
  public int second(int link) {
    return ends[2 * link + 1];
  }
}
