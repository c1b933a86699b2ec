package org.thirring.core.ratio.internal.dense;

/** A matrix of order at most four, whose determinant is a proposal's ratio. */
final class SmallMatrix {
  private static final int MAX = Border.MAX_RANK;

  private final double[] entries = new double[MAX * MAX];
  private final double[] work = new double[MAX * MAX];
  private final int[] order = new int[MAX];
  int size;

  /** After {@link #determinant()}: about how much it magnifies an absolute error of an entry. */
  double amplification;

  double get(int row, int column) {
    return entries[MAX * row + column];
  }

  void set(int row, int column, double value) {
    entries[MAX * row + column] = value;
  }

  /** LU with row pivoting, kept for {@link #solveForUnit}. */
  double determinant() {
    double largest = 1;
    for (int i = 0; i < size; i++) {
      order[i] = MAX * i;
      for (int j = MAX * i; j < MAX * i + size; j++) {
        work[j] = entries[j];
        largest = Math.abs(entries[j]) > largest ? Math.abs(entries[j]) : largest;
      }
    }
    double product = 1;
    double smallest = Double.MAX_VALUE;
    for (int k = 0; k < size; k++) {
      int best = k;
      for (int i = k + 1; i < size; i++) {
        best = Math.abs(work[order[i] + k]) > Math.abs(work[order[best] + k]) ? i : best;
      }
      int pivotRow = order[best];
      order[best] = order[k];
      order[k] = pivotRow;
      double pivot = work[pivotRow + k];
      if (pivot == 0) {
        amplification = Double.POSITIVE_INFINITY;
        return 0;
      }
      product *= best == k ? pivot : -pivot;
      smallest = Math.abs(pivot) < smallest ? Math.abs(pivot) : smallest;
      for (int i = k + 1; i < size; i++) {
        double factor = work[order[i] + k] / pivot;
        work[order[i] + k] = factor;
        for (int j = k + 1; j < size; j++) {
          work[order[i] + j] -= factor * work[pivotRow + j];
        }
      }
    }
    amplification = largest / smallest;
    return product;
  }

  /** One column of the inverse. */
  void solveForUnit(int column, double[] into) {
    for (int i = 0; i < size; i++) {
      double sum = order[i] == MAX * column ? 1 : 0;
      for (int j = 0; j < i; j++) {
        sum -= work[order[i] + j] * into[j];
      }
      into[i] = sum;
    }
    for (int i = size - 1; i >= 0; i--) {
      double sum = into[i];
      for (int j = i + 1; j < size; j++) {
        sum -= work[order[i] + j] * into[j];
      }
      into[i] = sum / work[order[i] + i];
    }
  }
}
