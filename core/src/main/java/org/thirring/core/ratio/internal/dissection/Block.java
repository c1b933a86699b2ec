package org.thirring.core.ratio.internal.dissection;

import org.thirring.core.linalg.Front;

/**
 * The Schur complement of a part of the lattice, and the determinant of what was eliminated. Its
 * rows are some sites, then any number that found no pivot and wait for a larger front.
 */
final class Block {
  final int[] sites;
  int named;
  int size;
  double log;
  int sign = 1;
  private double[] entries = new double[0];

  Block(int mostSites) {
    sites = new int[mostSites];
  }

  /** Takes the entries of a front; of a symmetric one, the lower triangle. */
  void store(Front front, boolean lower) {
    size = front.size();
    int needed = lower ? size * (size + 1) / 2 : size * size;
    if (entries.length < needed) {
      entries = new double[needed + needed / 8];
    }
    for (int i = 0, at = 0; i < size; i++) {
      int width = lower ? i + 1 : size;
      System.arraycopy(front.data(), front.start(i), entries, at, width);
      at += width;
    }
  }

  /** Adds entry (i, j) at (places[i], places[j]). Four rows share each look-up of a column. */
  void addTo(Front front, int[] places, boolean lower) {
    double[] data = front.data();
    double[] source = entries;
    int i = 0;
    int from = 0;
    for (; i + 4 <= size; i += 4) {
      int width = lower ? i + 1 : size;
      int more = lower ? 1 : 0;
      int from1 = from + width;
      int from2 = from1 + width + more;
      int from3 = from2 + width + 2 * more;
      int to0 = front.start(places[i]);
      int to1 = front.start(places[i + 1]);
      int to2 = front.start(places[i + 2]);
      int to3 = front.start(places[i + 3]);
      for (int j = 0; j < width; j++) {
        int column = places[j];
        data[to0 + column] += source[from + j];
        data[to1 + column] += source[from1 + j];
        data[to2 + column] += source[from2 + j];
        data[to3 + column] += source[from3 + j];
      }
      if (lower) {
        data[to1 + places[i + 1]] += source[from1 + i + 1];
        data[to2 + places[i + 1]] += source[from2 + i + 1];
        data[to2 + places[i + 2]] += source[from2 + i + 2];
        data[to3 + places[i + 1]] += source[from3 + i + 1];
        data[to3 + places[i + 2]] += source[from3 + i + 2];
        data[to3 + places[i + 3]] += source[from3 + i + 3];
      }
      from = from3 + width + 3 * more;
    }
    for (; i < size; i++) {
      int width = lower ? i + 1 : size;
      int to = front.start(places[i]);
      for (int j = 0; j < width; j++) {
        data[to + places[j]] += source[from + j];
      }
      from += width;
    }
  }
}
