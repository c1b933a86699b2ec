package org.thirring.bench.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.thirring.core.statistics.GammaMethod;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.TextFiles;

/**
 * A user's columns of numbers, one measurement a line. Comments, blank lines and a title are
 * skipped, and the last line of text above the numbers names the columns if it has as many cells.
 */
public final class ColumnFile {
  private static final long MAX_BYTES = 256L << 20;
  private static final int MAX_COLUMNS = 10_000;
  private static final int MAX_TITLE_LINES = 20;
  private static final int LOOK_AHEAD = 1000;
  private static final Pattern BLANK = Pattern.compile("[\\s,;\"]*+");

  /** These look like comments, and skipping one would silently drop a measurement. */
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/A|NV|[A-Z/0]{3,10}[!?])(?=[\\s,;\"]|$)");

  private record Line(int number, String text) {}

  private final Path file;
  private final NumberCells numbers = new NumberCells();
  private final List<Line> above = new ArrayList<>();
  private List<String> names = List.of();
  private double[][] columns = new double[0][];
  private int rows;
  private int firstLine;

  private ColumnFile(Path file) {
    this.file = file;
  }

  /** Refuses a file that is too short, ragged, ambiguous or not finite, and names the line. */
  public static ColumnFile read(Path file) {
    ColumnFile table = new ColumnFile(file);
    try (BufferedReader in = TextFiles.open(file, MAX_BYTES)) {
      table.parse(in);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    return table;
  }

  /** The header's names, or else the columns' numbers. */
  public List<String> names() {
    return names;
  }

  /** The numbers, as [column][row]. They are not copied. */
  public double[][] columns() {
    return columns;
  }

  private void parse(BufferedReader in) throws IOException {
    List<Line> ahead = new ArrayList<>();
    Separator separator = null;
    int number = 0;
    for (String raw = in.readLine(); raw != null; raw = in.readLine()) {
      Line line = new Line(++number, content(raw));
      if (raw.indexOf('#') >= 0 && SPREADSHEET_ERROR.matcher(raw).find()) {
        throw refusal(number, NumberCells.quoted(raw) + " holds a spreadsheet's error, no number");
      }
      if (BLANK.matcher(line.text()).matches()) {
        continue;
      }
      if (separator != null) {
        add(line, separator);
      } else if (ahead.isEmpty() && !NumberCells.startsWithNumber(line.text())) {
        addTitle(line);
      } else {
        ahead.add(line);
        separator = ahead.size() == LOOK_AHEAD ? begin(ahead) : null;
      }
    }
    if (ahead.isEmpty()) {
      throw above.isEmpty()
          ? refusal(Math.max(1, number), "the file is empty: it ends before any number")
          : notNumbers();
    }
    if (separator == null) {
      begin(ahead);
    }
    numbers
        .ambiguity()
        .ifPresent(
            doubt -> {
              throw refusal(doubt.line(), doubt.cause());
            });
    if (rows < GammaMethod.MIN_POINTS) {
      throw refusal(
          number,
          "the series is too short: it ends after "
              + rows
              + " rows, and an error takes at least "
              + GammaMethod.MIN_POINTS);
    }
    Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], rows));
  }

  /** Without a comment, and with the spaces and minus signs of word processors made plain. */
  private static String content(String raw) {
    String text = raw.replace('\u00a0', ' ').replace('\u202f', ' ').replace('\u2212', '-').strip();
    if (text.startsWith("%") || text.startsWith("#") || text.startsWith("//")) {
      return "";
    }
    int comment = text.indexOf(" #");
    return comment < 0 ? text : text.substring(0, comment).strip();
  }

  private void addTitle(Line line) {
    above.add(line);
    if (above.size() > MAX_TITLE_LINES) {
      throw notNumbers();
    }
  }

  private BadInputException notNumbers() {
    Line line = above.get(Math.min(1, above.size() - 1));
    return refusal(
        line.number(), "expected a row of numbers, and found " + NumberCells.quoted(line.text()));
  }

  /** Settles the layout from the first rows, and takes them in. */
  private Separator begin(List<Line> ahead) {
    Line first = ahead.get(0);
    Line header = above.isEmpty() ? new Line(0, "") : above.get(above.size() - 1);
    Separator separator =
        Separator.of(ahead.stream().map(Line::text).toList(), header.text())
            .orElseThrow(
                () ->
                    refusal(
                        first.number(),
                        NumberCells.quoted(first.text())
                            + " is either two columns or one number with a decimal comma; add a"
                            + " line that names the columns"));
    int count = separator.split(first.text()).size();
    if (count > MAX_COLUMNS) {
      throw refusal(first.number(), count + " columns are more than the limit of " + MAX_COLUMNS);
    }
    List<String> given = count == 1 ? List.of(header.text()) : separator.splitNames(header.text());
    boolean named = header.number() > 0 && given.size() == count;
    if (named && given.stream().anyMatch(NumberCells::isFraction)) {
      add(header, separator); // A row with a broken first cell is no header; this refuses it.
    }
    names = IntStream.range(0, count).mapToObj(c -> named ? given.get(c) : "" + (c + 1)).toList();
    columns = new double[count][16];
    firstLine = first.number();
    ahead.forEach(line -> add(line, separator));
    return separator;
  }

  private void add(Line line, Separator separator) {
    List<String> cells = separator.split(line.text());
    double[] values = new double[cells.size()];
    for (int c = 0; c < values.length; c++) {
      try {
        values[c] = numbers.parse(cells.get(c), line.number());
      } catch (NumberFormatException unusable) {
        throw refusal(line.number(), "column " + (c + 1) + ": " + unusable.getMessage());
      }
    }
    if (values.length != columns.length) {
      throw refusal(
          line.number(),
          "the rows are ragged: this one has "
              + values.length
              + " columns, and line "
              + firstLine
              + " has "
              + columns.length);
    }
    for (int c = 0; c < values.length; c++) {
      if (rows == columns[c].length) {
        columns[c] = Arrays.copyOf(columns[c], rows + rows / 2);
      }
      columns[c][rows] = values[c];
    }
    rows++;
  }

  private BadInputException refusal(int line, String cause) {
    return new BadInputException(file + ", line " + line + ": " + cause);
  }
}
