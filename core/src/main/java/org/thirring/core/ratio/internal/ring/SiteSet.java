package org.thirring.core.ratio.internal.ring;

import java.util.Arrays;

/** Occupied sites as bits, with one more bit for each word, so that long runs are skipped fast. */
final class SiteSet {
  private final long[] words;
  private final long[] summary;

  SiteSet(int sites) {
    words = new long[(sites + 63) >> 6];
    summary = new long[(words.length + 63) >> 6];
  }

  void clear() {
    Arrays.fill(words, 0);
    Arrays.fill(summary, 0);
  }

  void flip(int site) {
    int word = site >> 6;
    long before = words[word];
    words[word] = before ^ 1L << site;
    if (before == 0 || words[word] == 0) {
      summary[word >> 6] ^= 1L << word;
    }
  }

  /** The next member after a site, around the ring. The set must not be empty. */
  int after(int site) {
    int word = site >> 6;
    long bits = words[word] & -2L << site;
    if (bits == 0) {
      int group = word >> 6;
      long used = summary[group] & -2L << word;
      while (used == 0) {
        group = group + 1 == summary.length ? 0 : group + 1;
        used = summary[group];
      }
      word = (group << 6) + Long.numberOfTrailingZeros(used);
      bits = words[word];
    }
    return (word << 6) + Long.numberOfTrailingZeros(bits);
  }

  /** The last member before a site, around the ring. The set must not be empty. */
  int before(int site) {
    int word = site >> 6;
    long bits = words[word] & ~(-1L << site);
    if (bits == 0) {
      int group = word >> 6;
      long used = summary[group] & ~(-1L << word);
      while (used == 0) {
        group = (group == 0 ? summary.length : group) - 1;
        used = summary[group];
      }
      word = (group << 6) + 63 - Long.numberOfLeadingZeros(used);
      bits = words[word];
    }
    return (word << 6) + 63 - Long.numberOfLeadingZeros(bits);
  }
}
