package org.thirring.core.ratio.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The sites of a principal minor, and the row and column that each has in it. */
public final class Slots {
  public final int[] siteAt;

  /** Negative for a site outside. */
  public final int[] slotOf;

  public int size;

  public Slots(int sites) {
    siteAt = new int[sites];
    slotOf = new int[sites];
    Arrays.fill(slotOf, -1);
  }

  public static int[] sitesWhere(boolean[] flags, boolean value) {
    return IntStream.range(0, flags.length).filter(site -> flags[site] == value).toArray();
  }

  public void reset(boolean[] flags, boolean member) {
    clear();
    for (int site = 0; site < flags.length; site++) {
      if (flags[site] == member) {
        put(site, size++);
      }
    }
  }

  /** Becomes the other set after a change, in the order of the sites, which keeps D banded. */
  public void resetTo(Slots other, SiteList entering, SiteList leaving) {
    clear();
    for (int site = 0; site < slotOf.length; site++) {
      if (other.slotOf[site] >= 0 ? !leaving.contains(site) : entering.contains(site)) {
        put(site, size++);
      }
    }
  }

  /** Puts the members in the order of the sites. */
  public void sort() {
    size = 0;
    for (int site = 0; site < slotOf.length; site++) {
      if (slotOf[site] >= 0) {
        put(site, size++);
      }
    }
  }

  public void put(int site, int slot) {
    siteAt[slot] = site;
    slotOf[site] = slot;
  }

  private void clear() {
    Arrays.fill(slotOf, -1);
    size = 0;
  }
}
