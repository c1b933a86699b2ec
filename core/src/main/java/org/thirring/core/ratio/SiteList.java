package org.thirring.core.ratio;

/** The zero, one or two sites on one side of a proposal. */
final class SiteList {
  int count;
  private int first;
  private int second;

  int get(int k) {
    return k == 0 ? first : second;
  }

  void add(int site) {
    if (count++ == 0) {
      first = site;
    } else {
      second = site;
    }
  }

  boolean contains(int site) {
    return (count > 0 && first == site) || (count > 1 && second == site);
  }
}
