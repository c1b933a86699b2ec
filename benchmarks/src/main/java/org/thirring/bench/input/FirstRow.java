package org.thirring.bench.input;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A doubt about a first row that is all numbers: pandas names columns 0, 1, 2, and many programs
 * start with the count of rows.
 *
 * @param certain whether the other rows show that it is no measurement
 */
record FirstRow(boolean certain, String message) {
  private static final int ROWS_FOR_A_RANGE = 20;

  /** Judges [column][row]. */
  static Optional<FirstRow> doubt(double[][] columns) {
    int rest = columns[0].length - 1;
    double[] first = Arrays.stream(columns).mapToDouble(column -> column[0]).toArray();
    boolean whole = Arrays.stream(first).allMatch(FirstRow::isWhole);
    boolean far = rest >= ROWS_FOR_A_RANGE && Arrays.stream(columns).anyMatch(FirstRow::startsFar);
    boolean unlike =
        whole
            && !counts(columns[0])
            && (far || Arrays.stream(columns).anyMatch(FirstRow::isFractional));
    boolean numbering =
        IntStream.range(0, first.length).allMatch(c -> first[c] == c + first[0])
            && (first[0] == 0 || (first[0] == 1 && first.length > 1));
    boolean size = whole && Arrays.stream(first).anyMatch(cell -> cell == rest);
    if (numbering || size) {
      String what = size ? "the count of rows" : "a header that numbers the columns";
      if (unlike) {
        return Optional.of(new FirstRow(true, "left out the first row, which is " + what));
      }
      if (size || first.length > 1 || first[0] < others(columns[0]).getMin()) {
        return kept("may be " + what);
      }
    }
    return far ? kept("lies far from all others, like a header or a cold start") : Optional.empty();
  }

  /** Whether the column goes up by one from row to row. */
  static boolean counts(double[] column) {
    return isWhole(column[0])
        && IntStream.range(0, column.length).allMatch(row -> column[row] == column[0] + row);
  }

  private static Optional<FirstRow> kept(String doubt) {
    return Optional.of(
        new FirstRow(
            false, "the first row " + doubt + "; it is counted, unless you put # before it"));
  }

  private static boolean startsFar(double[] column) {
    DoubleSummaryStatistics rest = others(column);
    double range = rest.getMax() - rest.getMin();
    return column[0] > rest.getMax() + range || column[0] < rest.getMin() - range;
  }

  private static boolean isFractional(double[] column) {
    return 20 * Arrays.stream(column).skip(1).filter(FirstRow::isWhole).count() < column.length;
  }

  private static DoubleSummaryStatistics others(double[] column) {
    return Arrays.stream(column).skip(1).summaryStatistics();
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value);
  }
}
