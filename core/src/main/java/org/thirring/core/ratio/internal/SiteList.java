package org.thirring.core.ratio.internal;

/** The zero, one or two sites on one side of a proposal. */
public final class SiteList {
  public int count;
  private int first;
  private int second;

  public int get(int k) {
    return k == 0 ? first : second;
  }

  public void add(int site) {
    if (count++ == 0) {
      first = site;
    } else {
      second = site;
    }
  }

  public boolean contains(int site) {
    return (count > 0 && first == site) || (count > 1 && second == site);
  }
}
