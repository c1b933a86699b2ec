package org.thirring.core.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.thirring.core.InvalidInputException;

/** An immutable square matrix in compressed rows, with columns in order and no stored zeros. */
public final class SparseMatrix {
  private final int[] starts;
  private final int[] columns;
  private final double[] values;

  private SparseMatrix(int[] starts, int[] columns, double[] values) {
    this.starts = starts;
    this.columns = columns;
    this.values = values;
  }

  /** Starts a matrix of this order, all zero. */
  public static Builder builder(int size) {
    return new Builder(size);
  }

  /** The number of rows, and of columns. */
  public int size() {
    return starts.length - 1;
  }

  /** The entries of a row are numbered from start(row) up to start(row + 1). */
  public int start(int row) {
    return starts[row];
  }

  /** The column of a numbered entry. */
  public int column(int entry) {
    return columns[entry];
  }

  /** The value of a numbered entry. */
  public double value(int entry) {
    return values[entry];
  }

  /** Any element, by a search of its row. */
  public double get(int row, int column) {
    int entry = Arrays.binarySearch(columns, starts[row], starts[row + 1], column);
    return entry < 0 ? 0 : values[entry];
  }

  /** The matrix times a number. */
  public SparseMatrix times(double factor) {
    return new SparseMatrix(starts, columns, Arrays.stream(values).map(v -> v * factor).toArray());
  }

  /** Rows as columns. */
  public SparseMatrix transposed() {
    Builder result = builder(size());
    for (int source = 0; source < size(); source++) {
      for (int entry = starts[source]; entry < starts[source + 1]; entry++) {
        result.add(columns[entry], source, values[entry]);
      }
    }
    return result.build();
  }

  /** Collects entries in any order. Entries at one place add up. */
  public static final class Builder {
    private final int size;
    private int count;
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] values = new double[16];

    private Builder(int size) {
      if (size < 1) {
        throw new InvalidInputException("a matrix needs at least one row, not " + size);
      }
      this.size = size;
    }

    /** Adds a finite value at a place counted from 0. */
    public Builder add(int row, int column, double value) {
      if (row < 0 || row >= size || column < 0 || column >= size) {
        throw new InvalidInputException(
            "entry (" + row + ", " + column + ") lies outside a matrix of order " + size);
      }
      if (!Double.isFinite(value)) {
        throw new InvalidInputException("entry (" + row + ", " + column + ") is " + value);
      }
      if (value == 0) {
        return this;
      }
      if (count == rows.length) {
        rows = Arrays.copyOf(rows, 2 * count);
        columns = Arrays.copyOf(columns, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      rows[count] = row;
      columns[count] = column;
      values[count++] = value;
      return this;
    }

    /** The matrix of the entries so far. */
    public SparseMatrix build() {
      int[] order = sortedBy(rows, sortedBy(columns, IntStream.range(0, count).toArray()));
      int[] starts = new int[size + 1];
      IntStream.Builder keptColumns = IntStream.builder();
      DoubleStream.Builder keptValues = DoubleStream.builder();
      int next = 0;
      while (next < count) {
        int row = rows[order[next]];
        int column = columns[order[next]];
        double sum = 0;
        while (next < count && rows[order[next]] == row && columns[order[next]] == column) {
          sum += values[order[next++]];
        }
        if (!Double.isFinite(sum)) {
          throw new InvalidInputException("entry (" + row + ", " + column + ") overflows");
        }
        if (sum != 0) {
          starts[row + 1]++;
          keptColumns.add(column);
          keptValues.add(sum);
        }
      }
      for (int row = 0; row < size; row++) {
        starts[row + 1] += starts[row];
      }
      return new SparseMatrix(starts, keptColumns.build().toArray(), keptValues.build().toArray());
    }

    /** A stable counting sort of entry numbers. */
    private int[] sortedBy(int[] keys, int[] entries) {
      int[] next = new int[size + 1];
      for (int entry : entries) {
        next[keys[entry] + 1]++;
      }
      for (int key = 0; key < size; key++) {
        next[key + 1] += next[key];
      }
      int[] sorted = new int[entries.length];
      for (int entry : entries) {
        sorted[next[keys[entry]]++] = entry;
      }
      return sorted;
    }
  }
}
