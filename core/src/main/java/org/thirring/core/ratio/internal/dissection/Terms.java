package org.thirring.core.ratio.internal.dissection;

import org.thirring.core.model.SparseMatrix;

/** The entries of a sparse matrix, sorted by the leaf that holds them. */
final class Terms {
  /** A leaf's entries are numbered from starts[id] up to starts[id + 1]. */
  final int[] starts;

  final int[] rows;
  final int[] columns;
  final double[] values;

  /** Multiplies each row by its sign. */
  Terms(Tree tree, SparseMatrix matrix, byte[] signs) {
    int count = matrix.start(matrix.size());
    int[] homes = new int[count];
    starts = new int[tree.root.end + 1];
    for (int row = 0; row < matrix.size(); row++) {
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        homes[entry] = tree.homeOf(row, matrix.column(entry));
        starts[homes[entry] + 1]++;
      }
    }
    for (int id = 0; id < tree.root.end; id++) {
      starts[id + 1] += starts[id];
    }
    rows = new int[count];
    columns = new int[count];
    values = new double[count];
    int[] next = starts.clone();
    for (int row = 0; row < matrix.size(); row++) {
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        int place = next[homes[entry]]++;
        rows[place] = row;
        columns[place] = matrix.column(entry);
        values[place] = signs[row] * matrix.value(entry);
      }
    }
  }
}
