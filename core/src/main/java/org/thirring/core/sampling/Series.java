package org.thirring.core.sampling;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * One replica's rows in bounded memory: at most 4096 bins of equal size. Each bin keeps its mean,
 * which gives values and errors, and its first row, which gives the variance of a single row and
 * with it the autocorrelation time below the bin size.
 */
public final class Series {
  private static final int MAX_BINS = 4096;

  final long binSize;
  final double[][] means;
  final double[][] firstRows;
  double[] diagnostics = new double[0];
  private final double[] offsets;
  private int bin;
  private long filled;

  /** Rows that do not fill a last bin, fewer than one in 2048, are never asked for. */
  Series(int columns, long rows) {
    binSize = (rows - 1) / MAX_BINS + 1;
    means = new double[columns][(int) (rows / binSize)];
    firstRows = new double[columns][means[0].length];
    offsets = new double[columns];
  }

  long rows() {
    return bin * binSize + filled;
  }

  long capacity() {
    return means[0].length * binSize;
  }

  /** Sums offsets from the bin's first row, so that a constant column stays exactly constant. */
  void add(double[] row) {
    for (int c = 0; c < row.length; c++) {
      if (filled == 0) {
        firstRows[c][bin] = row[c];
      }
      offsets[c] += row[c] - firstRows[c][bin];
    }
    if (++filled == binSize) {
      for (int c = 0; c < row.length; c++) {
        means[c][bin] = firstRows[c][bin] + offsets[c] / binSize;
        offsets[c] = 0;
      }
      filled = 0;
      bin++;
    }
  }

  /** Ends the series, with NaN in every bin. */
  void abandon() {
    for (int c = 0; c < means.length; c++) {
      Arrays.fill(means[c], Double.NaN);
      Arrays.fill(firstRows[c], Double.NaN);
    }
    bin = means[0].length;
    filled = 0;
  }

  void save(DataOutput out) throws IOException {
    out.writeLong(rows());
    for (int c = 0; c < means.length; c++) {
      out.writeDouble(offsets[c]);
      for (int b = 0; b < bin + Long.signum(filled); b++) {
        out.writeDouble(means[c][b]);
        out.writeDouble(firstRows[c][b]);
      }
    }
    out.writeInt(diagnostics.length);
    for (double diagnostic : diagnostics) {
      out.writeDouble(diagnostic);
    }
  }

  void restore(DataInput in) throws IOException {
    long rows = in.readLong();
    if (rows < 0 || rows > capacity()) {
      throw new IOException("it holds " + rows + " measurements of " + capacity());
    }
    bin = (int) (rows / binSize);
    filled = rows % binSize;
    for (int c = 0; c < means.length; c++) {
      offsets[c] = in.readDouble();
      for (int b = 0; b < bin + Long.signum(filled); b++) {
        means[c][b] = in.readDouble();
        firstRows[c][b] = in.readDouble();
      }
    }
    int count = in.readInt();
    if (count < 0 || count > 1 << 20) {
      throw new IOException("it holds " + count + " diagnostics");
    }
    diagnostics = new double[count];
    for (int i = 0; i < count; i++) {
      diagnostics[i] = in.readDouble();
    }
  }
}
