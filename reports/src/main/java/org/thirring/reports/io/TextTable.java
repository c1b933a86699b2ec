package org.thirring.reports.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A table for the console. Columns of numbers are aligned to the right. */
public final class TextTable {
  private static final Pattern NUMERIC = Pattern.compile("[-+±<>≈]? ?\\d.*|[-–]?|n/a");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028-\\u202e\\u2066-\\u2069]");
  private static final int WIDEST_PADDING = 160;

  private final List<List<String>> rows = new ArrayList<>();

  private TextTable() {}

  /** Starts a table with its header. */
  public static TextTable of(String... header) {
    return of(List.of(header));
  }

  /** Starts a table with its header. */
  public static TextTable of(List<String> header) {
    return new TextTable().row(header);
  }

  /** Adds a row; it may be shorter than the header. */
  public TextTable row(Object... cells) {
    return row(List.of(cells));
  }

  /** Adds a row; it may be shorter than the header. */
  public TextTable row(List<?> cells) {
    rows.add(cells.stream().map(cell -> printable(String.valueOf(cell))).toList());
    return this;
  }

  /** The text with each control character, which could steer a terminal, turned into a space. */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /** The lines, each ending in a line feed. */
  public String render() {
    int columns = rows.stream().mapToInt(List::size).max().orElse(0);
    int[] width = new int[columns];
    boolean[] left = new boolean[columns];
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < rows.get(r).size(); c++) {
        String cell = rows.get(r).get(c);
        width[c] = Math.min(WIDEST_PADDING, Math.max(width[c], cell.length()));
        left[c] = left[c] || (r > 0 && !NUMERIC.matcher(cell).matches());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < row.size(); c++) {
        String padding = " ".repeat(Math.max(0, width[c] - row.get(c).length()));
        line.append(left[c] ? row.get(c) + padding : padding + row.get(c)).append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
