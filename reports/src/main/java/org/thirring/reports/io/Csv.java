package org.thirring.reports.io;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Builds CSV in which a spreadsheet takes numbers as numbers, and never text as a formula. */
public final class Csv {
  private static final CSVFormat FORMAT = CSVFormat.DEFAULT;
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*+[-=+@]");

  private final StringBuilder text = new StringBuilder();

  private Csv() {}

  /** Starts a file with its header. */
  public static Csv of(String... header) {
    return of(List.of(header));
  }

  /** Starts a file with its header. */
  public static Csv of(List<String> header) {
    return new Csv().row(header);
  }

  /** Adds a row. Null, and a number that is not finite, give an empty cell. */
  public Csv row(@Nullable Object... cells) {
    return row(Arrays.asList(cells));
  }

  /** Adds a row. Null, and a number that is not finite, give an empty cell. */
  public Csv row(List<?> cells) {
    text.append(FORMAT.format(cells.stream().map(Csv::cell).toArray())).append('\n');
    return this;
  }

  /** The file's text. */
  public String render() {
    return text.toString();
  }

  private static String cell(@Nullable Object value) {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      return "";
    }
    String cell = value.toString();
    return FORMULA.matcher(cell).lookingAt() && !NUMBER.matcher(cell).matches() ? "'" + cell : cell;
  }
}
