package org.thirring.reports.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** JMH's CSV and SCSV, also after a spreadsheet has saved them. */
final class CsvLayout implements Layout {
  private static final int MAX_HEADER = 100_000;
  private static final Set<String> REQUIRED = Set.of("benchmark", "mode", "score", "unit");
  private static final Pattern PACKED_ROW =
      Pattern.compile("[^#].*?\\W(thrpt|avgt|sample|ss)\\W++\\d");
  private static final Pattern COUNT =
      Pattern.compile("(\\d{1,3}(?:[.,\\h']\\d{3})|\\d{1,9})(?:[.,]0+)?");

  private final String file;
  private final CSVFormat format;
  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<String, Integer> params = new LinkedHashMap<>();
  private final int width;
  private boolean commaInHeader;

  private CsvLayout(String file, CSVFormat format, List<String> header) {
    this.file = file;
    this.format = format;
    int last = 0;
    for (int i = 0; i < header.size(); i++) {
      String title = header.get(i).replace('\u00a0', ' ').strip();
      String name = title.toLowerCase(Locale.ROOT).replace("mean", "score");
      if (name.startsWith("param:")) {
        params.put(title.substring("param:".length()).strip(), i);
      } else if (name.startsWith("score error") || name.equals("error")) {
        columns.putIfAbsent("error", i);
        commaInHeader = name.contains("99,9");
      } else {
        columns.putIfAbsent(name.equals("units") ? "unit" : name, i);
      }
      last = name.isEmpty() ? last : i;
    }
    width = last + 1;
  }

  /** The layout under this line, if it is a header. */
  static Optional<Layout> under(String file, String line) {
    if (line.length() > MAX_HEADER) {
      return Optional.empty();
    }
    return Stream.of(',', ';', '\t', '|')
        .flatMap(delimiter -> under(file, line, delimiter).stream())
        .findFirst();
  }

  private static Optional<Layout> under(String file, String line, char delimiter) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      CsvLayout layout = new CsvLayout(file, format, parser.iterator().next().toList());
      boolean textTable = delimiter == '\t' && layout.columns.containsKey("cnt");
      return layout.columns.keySet().containsAll(REQUIRED) && !textTable
          ? Optional.of(layout)
          : Optional.empty();
    } catch (IOException | UncheckedIOException otherDelimiter) {
      return Optional.empty();
    }
  }

  @Override
  public List<TableRow> rows(List<String> lines, int firstLine, Warnings warnings) {
    List<TableRow> rows = new ArrayList<>();
    int line = firstLine;
    try (CSVParser parser = CSVParser.parse(String.join("\n", lines), format)) {
      for (CSVRecord cells : parser) {
        if (isData(cells)) {
          rows.add(row(cells, line));
        } else if (cells.stream().anyMatch(cell -> PACKED_ROW.matcher(cell).lookingAt())) {
          warnings.add("unread", line, "left out a row that is not split like the header");
        }
        line = firstLine + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException malformed) {
      throw TableRow.bad(file, line, "a quote is never closed; the file is truncated or damaged");
    }
    return rows;
  }

  /** Titles and notes fill one cell; a row cut short inside its name does too, but has dots. */
  private boolean isData(CSVRecord cells) {
    long filled = cells.stream().filter(cell -> !cell.isBlank()).count();
    String name = cell(cells, "benchmark");
    return !name.startsWith("#") && (filled > 1 || (cells.size() == 1 && TextLayout.isName(name)));
  }

  private TableRow row(CSVRecord cells, int line) {
    if (cells.size() < width) {
      throw TableRow.bad(
          file, line, "only " + cells.size() + " of " + width + " cells; the row is truncated");
    }
    if (cells.stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
      throw TableRow.bad(
          file, line, "more cells than the header has; a number with a comma needs quotes");
    }
    String mode = cell(cells, "mode").toLowerCase(Locale.ROOT);
    if (!TableRow.MODES.contains(mode)) {
      throw TableRow.bad(file, line, ResultFiles.quote(mode) + " is not a JMH mode");
    }
    if (cell(cells, "benchmark").isEmpty() || cell(cells, "score").isEmpty()) {
      throw TableRow.bad(file, line, "the row lacks its benchmark or its score");
    }
    Map<String, String> values = new LinkedHashMap<>();
    params.forEach(
        (name, column) -> {
          if (!cells.get(column).isBlank()) {
            values.put(name, cells.get(column));
          }
        });
    return new TableRow(
        line,
        new ResultKey(cell(cells, "benchmark"), values, mode, threads(cells, line)),
        cell(cells, "score"),
        cell(cells, "error"),
        cell(cells, "unit"));
  }

  private int threads(CSVRecord cells, int line) {
    String written = cell(cells, "threads");
    Matcher count = COUNT.matcher(written);
    if (!written.isEmpty() && !count.matches()) {
      throw TableRow.bad(file, line, ResultFiles.quote(written) + " is not a count of threads");
    }
    return written.isEmpty() ? 0 : Integer.parseInt(count.group(1).replaceAll("\\D", ""));
  }

  private String cell(CSVRecord cells, String name) {
    Integer column = columns.get(name);
    return column == null || column >= cells.size()
        ? ""
        : cells.get(column).replace('\u00a0', ' ').strip();
  }

  @Override
  public String likelyDecimalMarks() {
    return commaInHeader ? "," : ".";
  }

  @Override
  public boolean trustsDecimalPoint() {
    return format.getDelimiterString().equals(",");
  }
}
