package org.thirring.bench.input;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.thirring.core.statistics.GammaMethod;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.TextFiles;

/**
 * A user's columns of numbers, one measurement a line. Comments, blank lines and text above the
 * table are skipped. Whatever else is left out, at the table's start or end, gets a warning.
 */
public final class ColumnFile {
  private static final long MAX_BYTES = 256L << 20;
  private static final int MAX_COLUMNS = 10_000;
  private static final int MAX_TITLE_LINES = 20;
  private static final int MAX_CLOSING_LINES = 100;
  private static final int LOOK_AHEAD = 1000;
  private static final Pattern BLANK = Pattern.compile("[\\s,;\"]*+");

  /** These look like comments, and skipping one would silently drop a measurement. */
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/A|NV|[A-Z/0]{3,10}[!?])(?=[\\s,;\"]|$)");

  /** Gnuplot's tables end each row with i, o or u: in range, out of range or undefined. */
  private static final Pattern GNUPLOT_FLAG = Pattern.compile("(?<=\\S)[\\s,;]++[iou]$");

  private static final Pattern INDEXED_HEADER = Pattern.compile("[,;]0(?:[,;]\\d++)*+");
  private static final Pattern LATER_CURVE = Pattern.compile("(Curve|Surface) [1-9]\\d* of \\d.*");

  private final Path file;
  private final NumberCells numbers = new NumberCells();
  private final Preamble above = new Preamble();
  private final List<TextLine> below = new ArrayList<>();
  private final LastCells lastCells = new LastCells();
  private final List<String> warnings = new ArrayList<>();
  private Separator separator = Separator.SPACE;
  private boolean flagged;
  private List<String> names = List.of();
  private double[][] columns = new double[0][];
  private int rows;
  private int firstLine;
  private TextLine lastRow = TextLine.NONE;
  private String firstFault = "";

  private ColumnFile(Path file) {
    this.file = file;
  }

  /** Refuses a file that is too short, ragged, ambiguous or not finite, and names the line. */
  public static ColumnFile read(Path file) {
    ColumnFile table = new ColumnFile(file);
    try (EndAwareReader text = new EndAwareReader(TextFiles.open(file, MAX_BYTES))) {
      int lines = table.parse(new BufferedReader(text, 1 << 16));
      table.finish(lines, text.endedLine);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    return table;
  }

  /** The header's names, or else the columns' numbers. */
  public List<String> names() {
    return named()
        ? names
        : IntStream.rangeClosed(1, columns.length).mapToObj(c -> "" + c).toList();
  }

  boolean named() {
    return !names.isEmpty();
  }

  /** What was left out or is open to doubt, each with its file and line. */
  public List<String> warnings() {
    return warnings;
  }

  /** The numbers, as [column][row]. They are not copied. */
  public double[][] columns() {
    return columns;
  }

  private int parse(BufferedReader in) throws IOException {
    List<TextLine> ahead = new ArrayList<>();
    int number = 0;
    for (String raw = in.readLine(); raw != null; raw = in.readLine()) {
      TextLine line = TextLine.of(++number, raw);
      if (raw.indexOf('#') >= 0 && SPREADSHEET_ERROR.matcher(raw).find()) {
        throw refusal(number, NumberCells.quoted(raw) + " holds a spreadsheet's error, no number");
      }
      if (BLANK.matcher(line.text()).matches()) {
        continue;
      }
      if (columns.length > 0) {
        take(line);
      } else if (ahead.isEmpty() && (line.comment() || isTitle(line.text()))) {
        addAbove(line);
      } else if (ahead.add(line) && ahead.size() == LOOK_AHEAD) {
        begin(ahead);
      }
    }
    if (ahead.isEmpty()) {
      throw above.titles().isEmpty()
          ? refusal(Math.max(1, number), "the file is empty: it ends before any number")
          : notNumbers();
    }
    if (columns.length == 0) {
      begin(ahead);
    }
    return number;
  }

  /** Above a column of row numbers, pandas starts its header 0,1,2 with an empty cell. */
  private static boolean isTitle(String text) {
    return !NumberCells.startsWithNumber(text) || INDEXED_HEADER.matcher(text).matches();
  }

  private void addAbove(TextLine line) {
    above.add(line);
    if (above.titles().size() > MAX_TITLE_LINES) {
      throw notNumbers();
    }
  }

  private BadInputException notNumbers() {
    List<TextLine> titles = above.titles();
    if (titles.size() == 1) {
      return refusal(
          titles.get(0).number(),
          "the file has only the header "
              + titles.get(0).quoted()
              + "; add the rows of numbers, one measurement a line");
    }
    TextLine line = titles.get(1);
    return refusal(line.number(), "expected a row of numbers, and found " + line.quoted());
  }

  /** Settles the layout from the first lines, and takes them in. */
  private void begin(List<TextLine> ahead) {
    List<TextLine> content = ahead.stream().filter(line -> !line.comment()).toList();
    flagged =
        2 * content.stream().filter(line -> GNUPLOT_FLAG.matcher(line.text()).find()).count()
            > content.size();
    TextLine first = content.get(tableStart(content.stream().map(this::withoutFlag).toList()));
    int start = ahead.indexOf(first);
    for (TextLine line : ahead.subList(0, start)) {
      if (!line.comment() && NumberCells.startsWithNumber(line.text())) {
        warn(line.number(), "left out " + line.quoted() + " as a header: it is unlike the rows");
      }
      if (line.comment() || NumberCells.hasWord(line.text())) {
        addAbove(line);
      }
    }
    List<String> body =
        content.stream()
            .filter(line -> line.number() >= first.number())
            .map(this::withoutFlag)
            .filter(text -> text.equals(withoutFlag(first)) || !isText(text))
            .toList();
    separator =
        Separator.of(body, above.header().text())
            .or(() -> Optional.of(Separator.COMMA).filter(comma -> above.namesTwoColumns()))
            .orElseThrow(
                () ->
                    refusal(
                        first.number(),
                        first.quoted()
                            + " is either two columns or one number with a decimal comma; add a"
                            + " line that names the columns"));
    int count = separator.split(body.get(0)).size();
    if (count > MAX_COLUMNS) {
      throw refusal(first.number(), count + " columns are more than the limit of " + MAX_COLUMNS);
    }
    columns = new double[count][16];
    firstLine = first.number();
    List<String> header = separator.split(above.header().text());
    boolean setting = above.header().text().matches(".*[=:].*");
    if (header.size() == count
        && count > 1
        && !setting
        && header.stream().anyMatch(NumberCells::isFraction)) {
      // A row with a broken first cell is no header; this refuses it.
      throw refusal(above.header().number(), add(above.header()));
    }
    ahead.subList(start, ahead.size()).forEach(this::take);
  }

  /**
   * The table starts at the first line, unless that is a count or a title with a number in front:
   * then at the first of several rows of equal width.
   */
  private int tableStart(List<String> lines) {
    int last = Math.min(MAX_TITLE_LINES, lines.size() - GammaMethod.MIN_POINTS);
    for (int i = 0; i <= last; i++) {
      List<String> next = lines.subList(i, i + GammaMethod.MIN_POINTS);
      String header = i > 0 && isText(lines.get(i - 1)) ? lines.get(i - 1) : above.header().text();
      Separator likely = Separator.of(next.subList(1, next.size()), header).orElse(Separator.SPACE);
      int width = likely.split(lines.get(i)).size();
      Predicate<String> row = line -> !isText(line) && likely.split(line).size() == width;
      if (next.stream().allMatch(row)) {
        boolean countAboveNames = i == 2 && lines.get(0).matches("\\d+") && isText(lines.get(1));
        return countAboveNames || lines.subList(0, i).stream().noneMatch(row) ? i : 0;
      }
    }
    return 0;
  }

  private static boolean isText(String line) {
    return !NumberCells.startsWithNumber(line) || NumberCells.hasWord(line);
  }

  private String withoutFlag(TextLine line) {
    return flagged ? GNUPLOT_FLAG.matcher(line.text()).replaceFirst("") : line.text();
  }

  /** A line that is no row is held back: it is a fault only if rows follow it. */
  private void take(TextLine line) {
    if (line.comment()) {
      checkComment(line);
      return;
    }
    if (above.titles().stream().anyMatch(title -> title.text().equals(line.text()))) {
      return; // A restarted program wrote its header again.
    }
    if (flagged && line.text().endsWith("u") && !isText(withoutFlag(line))) {
      throw refusal(line.number(), "gnuplot marks this point as undefined");
    }
    String fault = add(line);
    if (!fault.isEmpty()) {
      firstFault = below.isEmpty() ? fault : firstFault;
      below.add(line);
    }
    if (!below.isEmpty() && (fault.isEmpty() || below.size() > MAX_CLOSING_LINES)) {
      throw refusal(below.get(0).number(), firstFault);
    }
  }

  private void checkComment(TextLine line) {
    if (LATER_CURVE.matcher(line.text()).matches()) {
      throw refusal(line.number(), "a second curve starts here; give each a file of its own");
    }
    List<String> again = Preamble.inComment(line, separator, columns.length);
    if (!again.isEmpty()) {
      List<String> header = header(false);
      if (!again.equals(header) && header.containsAll(again)) {
        throw refusal(line.number(), "the columns change their order here; split the file");
      }
    }
  }

  private List<String> header(boolean counted) {
    List<String> given = above.names(separator, columns.length + (flagged ? 1 : 0), counted);
    return given.subList(0, Math.min(given.size(), columns.length));
  }

  /** Adds a row and returns nothing, or else returns why the line is none. */
  private String add(TextLine line) {
    List<String> cells = separator.split(withoutFlag(line));
    double[] values = new double[cells.size()];
    for (int c = 0; c < values.length; c++) {
      try {
        values[c] = numbers.parse(cells.get(c), line.number());
      } catch (NumberFormatException unusable) {
        return "column " + (c + 1) + ": " + unusable.getMessage();
      }
    }
    if (values.length != columns.length || values.length == 0) {
      return "the rows are ragged: this one has "
          + (values.length + " columns, and line " + firstLine + " has " + columns.length);
    }
    for (int c = 0; c < values.length; c++) {
      if (rows == columns[c].length) {
        columns[c] = Arrays.copyOf(columns[c], rows + rows / 2);
      }
      columns[c][rows] = values[c];
    }
    rows++;
    lastRow = line;
    lastCells.add(cells.get(cells.size() - 1));
    return "";
  }

  private void finish(int lines, boolean endedLine) {
    if (!below.isEmpty()) {
      leaveOutEnd(endedLine ? 0 : lines);
    } else if (rows > GammaMethod.MIN_POINTS && !flagged && lastRow.number() == lines) {
      checkLastRow(endedLine);
    }
    Optional<NumberCells.Ambiguity> ambiguity = numbers.ambiguity();
    if (ambiguity.isPresent()) {
      throw refusal(ambiguity.get().line(), ambiguity.get().cause());
    }
    if (rows < GammaMethod.MIN_POINTS) {
      throw refusal(
          lines,
          "the series is too short: it ends after "
              + (rows + " rows, and an error takes at least " + GammaMethod.MIN_POINTS));
    }
    Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], rows));
    boolean counted = columns.length > 1 && FirstRow.counts(columns[0]);
    names = header(counted);
    if (counted && named() && names.get(0).isEmpty()) {
      warn(firstLine, "left out column 1, which has no name in the header and counts the rows");
      names = names.subList(1, names.size());
      columns = Arrays.copyOfRange(columns, 1, columns.length);
    }
    if (rows > GammaMethod.MIN_POINTS) {
      FirstRow.doubt(columns).ifPresent(this::heed);
    }
  }

  private void heed(FirstRow doubt) {
    warn(firstLine, doubt.message());
    if (doubt.certain()) {
      Arrays.setAll(columns, c -> Arrays.copyOfRange(columns[c], 1, rows));
    }
  }

  /** Text and a cut line may end a table. A whole row with a bad number may not. */
  private void leaveOutEnd(int unendedLine) {
    TextLine line = below.get(0);
    String text = withoutFlag(line);
    boolean cut =
        line.number() == unendedLine
            ? !NumberCells.hasWord(text) && !firstFault.endsWith("not finite")
            : !isText(text) && below.size() == 1 && separator.split(text).size() < columns.length;
    if (rows < GammaMethod.MIN_POINTS || !(cut || isText(text))) {
      throw refusal(line.number(), firstFault);
    }
    warn(
        line.number(),
        cut
            ? "left out the last line, " + line.quoted() + ", which is cut short"
            : "left out the text after the table, from " + line.quoted() + " on");
  }

  private void checkLastRow(boolean endedLine) {
    boolean broken = lastCells.breaksFormat();
    if (broken && !endedLine) {
      rows--;
      warn(
          lastRow.number(), "left out the last line, " + lastRow.quoted() + ", which is cut short");
    } else if (broken || (!endedLine && lastCells.endsShort())) {
      warn(lastRow.number(), "the last line, " + lastRow.quoted() + ", may be cut; it is counted");
    }
  }

  private void warn(int line, String message) {
    warnings.add(file + ", line " + line + ": " + message);
  }

  private BadInputException refusal(int line, String cause) {
    return new BadInputException(file + ", line " + line + ": " + cause);
  }

  /** Notes whether the text ends with a line end, which a file cut in mid-write does not. */
  private static final class EndAwareReader extends FilterReader {
    private boolean endedLine;

    EndAwareReader(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      if (count > 0) {
        endedLine = buffer[offset + count - 1] == '\n' || buffer[offset + count - 1] == '\r';
      }
      return count;
    }
  }
}
