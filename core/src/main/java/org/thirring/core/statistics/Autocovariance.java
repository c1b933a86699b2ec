package org.thirring.core.statistics;

import org.jspecify.annotations.Nullable;

/**
 * Γ(t): the sum of within-replica products at lag t, over the number of pairs. The first lags cost
 * O(n) each. A request for a later one computes all of them by Fourier transform, in O(n log n).
 */
final class Autocovariance {
  static final int DIRECT_LAGS = 128;

  private final double[][] deviations;
  private final int lastLag;
  private double @Nullable [] transformed;

  Autocovariance(double[][] deviations) {
    this.deviations = deviations;
    int longest = 0;
    for (double[] replica : deviations) {
      longest = Math.max(longest, replica.length);
    }
    lastLag = longest / 2 - 1;
  }

  int lastLag() {
    return lastLag;
  }

  double at(int lag) {
    long pairs = 0;
    for (double[] replica : deviations) {
      pairs += Math.max(0, replica.length - lag);
    }
    if (lag < DIRECT_LAGS) {
      return directSum(lag) / pairs;
    }
    if (transformed == null) {
      transformed = allSums();
    }
    return transformed[lag] / pairs;
  }

  private double directSum(int lag) {
    double sum = 0;
    for (double[] replica : deviations) {
      for (int i = lag; i < replica.length; i++) {
        sum += replica[i] * replica[i - lag];
      }
    }
    return sum;
  }

  /** The power spectrum is real and even, so a second forward transform inverts the first. */
  private double[] allSums() {
    double[] sums = new double[lastLag + 1];
    for (double[] replica : deviations) {
      int lags = Math.min(lastLag, replica.length - 1);
      int size = Integer.highestOneBit(replica.length + lags) * 2;
      double[] re = new double[size];
      double[] im = new double[size];
      System.arraycopy(replica, 0, re, 0, replica.length);
      fourier(re, im);
      for (int k = 0; k < size; k++) {
        re[k] = re[k] * re[k] + im[k] * im[k];
        im[k] = 0;
      }
      fourier(re, im);
      for (int lag = 0; lag <= lags; lag++) {
        sums[lag] += re[lag] / size;
      }
    }
    return sums;
  }

  /** Radix 2, in place on flat arrays: 16 bytes a point, and 4 more for the cosines. */
  private static void fourier(double[] re, double[] im) {
    int size = re.length;
    int shift = Integer.numberOfLeadingZeros(size) + 1;
    for (int i = 0; i < size; i++) {
      int mirrored = Integer.reverse(i) >>> shift;
      if (i < mirrored) {
        swap(re, i, mirrored);
        swap(im, i, mirrored);
      }
    }
    double[] cosines = new double[size / 2];
    for (int k = 0; k < cosines.length; k++) {
      cosines[k] = Math.cos(2 * Math.PI * k / size);
    }
    for (int half = 1; half < size; half *= 2) {
      int stride = size / (2 * half);
      for (int start = 0; start < size; start += 2 * half) {
        for (int k = 0; k < half; k++) {
          double cos = cosines[k * stride];
          double sin = cosines[Math.abs(size / 4 - k * stride)];
          int a = start + k;
          int b = a + half;
          double turnedRe = re[b] * cos + im[b] * sin;
          double turnedIm = im[b] * cos - re[b] * sin;
          re[b] = re[a] - turnedRe;
          im[b] = im[a] - turnedIm;
          re[a] += turnedRe;
          im[a] += turnedIm;
        }
      }
    }
  }

  private static void swap(double[] values, int i, int j) {
    double kept = values[i];
    values[i] = values[j];
    values[j] = kept;
  }
}
