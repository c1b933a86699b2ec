package org.thirring.core.ratio.internal;

import java.util.Arrays;
import org.thirring.core.model.SparseMatrix;

/**
 * An exact test for zero weight. Unless each row of a minor can be paired with a column of its own
 * through a non-zero entry, every term of the determinant vanishes. An odd run at m = 0 is such a
 * case, and no size of a rounded determinant could prove it.
 */
public final class Matching {
  private Matching() {}

  /** Searches breadth first for an augmenting path from each row; O(n · entries) at worst. */
  public static boolean exists(SparseMatrix matrix, Slots within) {
    int n = matrix.size();
    int[] rowOf = new int[n];
    int[] columnOf = new int[n];
    int[] reachedFrom = new int[n];
    int[] seenBy = new int[n];
    int[] queue = new int[n + 1];
    Arrays.fill(rowOf, -1);
    Arrays.fill(columnOf, -1);
    Arrays.fill(seenBy, -1);
    for (int slot = 0; slot < within.size; slot++) {
      int root = within.siteAt[slot];
      queue[0] = root;
      int unpaired = -1;
      for (int head = 0, tail = 1; head < tail && unpaired < 0; head++) {
        int row = queue[head];
        for (int entry = matrix.start(row);
            entry < matrix.start(row + 1) && unpaired < 0;
            entry++) {
          int column = matrix.column(entry);
          if (within.slotOf[column] >= 0 && seenBy[column] != root) {
            seenBy[column] = root;
            reachedFrom[column] = row;
            unpaired = rowOf[column] < 0 ? column : -1;
            queue[tail++] = rowOf[column];
          }
        }
      }
      if (unpaired < 0) {
        return false;
      }
      while (unpaired >= 0) {
        int row = reachedFrom[unpaired];
        int released = columnOf[row];
        rowOf[unpaired] = row;
        columnOf[row] = unpaired;
        unpaired = released;
      }
    }
    return true;
  }
}
