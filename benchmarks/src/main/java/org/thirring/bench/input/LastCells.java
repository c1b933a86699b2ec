package org.thirring.bench.input;

import java.util.Arrays;

/** How long the cells at the ends of the rows are, which tells whether the last one was cut. */
final class LastCells {
  private static final int LONGEST = 40;

  private final int[] rowsByLength = new int[LONGEST + 1];
  private int rows;
  private int latest;
  private boolean latestLacksExponent;
  private int withExponent;

  /** A cell's length is counted from its decimal mark, where a fixed format holds it constant. */
  void add(String cell) {
    int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    latest = Math.min(LONGEST, cell.length() - Math.max(mark, cell.startsWith("-") ? 1 : 0));
    latestLacksExponent = Math.max(cell.lastIndexOf('-'), cell.lastIndexOf('+')) <= 0;
    withExponent += latestLacksExponent ? 0 : 1;
    rowsByLength[latest]++;
    rows++;
  }

  /** Whether the last cell is shorter than most. */
  boolean endsShort() {
    return 2 * Arrays.stream(rowsByLength, latest + 1, LONGEST + 1).sum() > rows;
  }

  /** Whether all other rows share a format that the last one falls short of. */
  boolean breaksFormat() {
    return (latestLacksExponent && withExponent == rows - 1)
        || Arrays.stream(rowsByLength, latest + 1, LONGEST + 1).anyMatch(n -> n == rows - 1);
  }
}
