package org.thirring.reports.results;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** Counts samples in bins of equal logarithmic width, so that a million of them stay small. */
final class Histogram {
  private static final int BINS_IN_A_DECADE = 16;
  private static final int MOST_DECADES = 15;

  private final SortedMap<Integer, Double> bins = new TreeMap<>();

  void add(double value, double count) {
    double decade = Math.log10(value);
    if (Math.abs(decade) < MOST_DECADES && count > 0 && Double.isFinite(count)) {
      bins.merge((int) Math.round(BINS_IN_A_DECADE * decade), count, Double::sum);
    }
  }

  /** By each bin's centre. An empty bin stands on either side of every stretch of filled ones. */
  SortedMap<Double, Double> counts() {
    if (bins.isEmpty()) {
      return Collections.emptySortedMap();
    }
    SortedMap<Double, Double> counts = new TreeMap<>();
    for (int filled : bins.keySet()) {
      for (int bin = filled - 1; bin <= filled + 1; bin++) {
        counts.put(Math.pow(10, (double) bin / BINS_IN_A_DECADE), bins.getOrDefault(bin, 0.0));
      }
    }
    return Collections.unmodifiableSortedMap(counts);
  }
}
