package org.thirring.core.ratio.internal.dense;

import org.thirring.core.model.SparseMatrix;
import org.thirring.core.ratio.internal.Slots;

/** A few weighted slots: one row or column of D within a minor, or a unit vector. */
final class SparseVector {
  final int[] slots;
  final double[] values;
  int count;

  SparseVector(int capacity) {
    slots = new int[capacity];
    values = new double[capacity];
  }

  void unit(int slot) {
    slots[0] = slot;
    values[0] = 1;
    count = 1;
  }

  void gather(SparseMatrix matrix, int row, Slots within) {
    count = 0;
    for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
      int slot = within.slotOf[matrix.column(entry)];
      if (slot >= 0) {
        slots[count] = slot;
        values[count++] = matrix.value(entry);
      }
    }
  }

  double dot(double[] dense) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += values[k] * dense[slots[k]];
    }
    return sum;
  }
}
