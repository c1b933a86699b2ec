package org.thirring.reports.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thirring.reports.io.BadInputException;

/** Finds every CSV or text table in a file, and turns their rows into results. */
final class TableResults {
  private static final Pattern COLOUR = Pattern.compile("\\x1b\\[[\\d;]*+[A-Za-z]|\\uFEFF|\\x1a");
  private static final Pattern HEADER_WORD = Pattern.compile("(?i)\\bunits?\\b");
  private static final Pattern LINE_END = Pattern.compile("\\r*+\\n|\\r++");
  private static final int MAX_LINES = 2_000_000;

  private final String file;
  private final List<BenchmarkResult> results = new ArrayList<>();
  private final Map<String, String> warnings = new LinkedHashMap<>();

  private TableResults(String file) {
    this.file = file;
  }

  static ResultFile read(String file, String text) {
    // The last line is empty if the file ends with a line end, which a truncated one does not.
    List<String> lines =
        List.of(LINE_END.split(COLOUR.matcher(text).replaceAll(""), MAX_LINES + 1));
    if (lines.size() > MAX_LINES) {
      throw new BadInputException(file + ": past the limit of " + MAX_LINES + " lines");
    }
    TableResults reader = new TableResults(file);
    Layout layout = null;
    int previous = 0;
    int header = 0;
    for (int i = 0; i <= lines.size(); i++) {
      Optional<Layout> next =
          i < lines.size() ? reader.layoutUnder(lines.get(i)) : Optional.empty();
      if (next.isPresent() || i == lines.size()) {
        if (layout != null) {
          reader.add(
              layout,
              layout.rows(lines.subList(header + 1, i), header + 2),
              new ConsoleLog(lines.subList(previous, header)));
        } else if (next.isEmpty()) {
          throw new BadInputException(
              file
                  + (text.contains("# Benchmark: ")
                      ? ": the log ends before JMH's table of results; it is truncated"
                      : ": not a JMH result file: it has no JSON array, and no table with the"
                          + " columns Benchmark, Mode, Score and Unit"));
        }
        layout = next.orElse(null);
        previous = header;
        header = i;
      }
    }
    return new ResultFile(file, reader.results, List.copyOf(reader.warnings.values()));
  }

  private Optional<Layout> layoutUnder(String line) {
    return HEADER_WORD.matcher(line).find()
        ? CsvLayout.under(file, line).or(() -> TextLayout.under(file, line))
        : Optional.empty();
  }

  private void add(Layout layout, List<Row> rows, ConsoleLog log) {
    WrittenNumbers numbers =
        WrittenNumbers.of(
            rows.stream().flatMap(row -> Stream.of(row.score(), row.error())),
            layout.likelyDecimalMarks());
    if (numbers.assumes(',') || (numbers.assumes('.') && !layout.trustsDecimalPoint())) {
      String mark = numbers.assumes(',') ? "comma" : "point";
      warn(
          mark, rows.get(0), "the " + mark + " in numbers is ambiguous; read as a decimal " + mark);
    }
    Set<ResultKey> keys = rows.stream().map(Row::key).collect(Collectors.toSet());
    Map<ResultKey, Map<String, Metric>> secondary = new HashMap<>();
    List<Row> primary = new ArrayList<>();
    for (Row row : rows) {
      ResultKey key = row.key();
      int colon = key.benchmark().indexOf(':');
      ResultKey owner =
          colon <= 0
              ? null
              : new ResultKey(
                  key.benchmark().substring(0, colon), key.params(), key.mode(), key.threads());
      if (owner != null && keys.contains(owner)) {
        secondary
            .computeIfAbsent(owner, absent -> new LinkedHashMap<>())
            .put(
                ResultFiles.secondaryName(key.benchmark().substring(colon + 1)),
                metric(row, numbers));
      } else if (TimeUnits.fits(row.unit(), key.mode())) {
        primary.add(row);
      } else if (owner != null) {
        warn("orphan", row, "left out secondary metrics whose benchmark has no row");
      } else {
        throw Row.bad(
            file,
            row.line(),
            ResultFiles.quote(row.unit()) + " is not a JMH unit; the row is truncated or damaged");
      }
    }
    if (results.size() + primary.size() > ResultFiles.MAX_RESULTS) {
      throw new BadInputException(
          file + ": past the limit of " + ResultFiles.MAX_RESULTS + " results");
    }
    for (Row row : primary) {
      if (row.score().startsWith("≈")) {
        warn("tiny", row, "JMH printed only a score's order of magnitude; -rf json keeps it all");
      }
      Map<String, Metric> others = secondary.getOrDefault(row.key(), Map.of());
      results.add(
          log.complete(
              new BenchmarkResult(row.key(), metric(row, numbers), others, Setup.UNKNOWN)));
    }
  }

  private Metric metric(Row row, WrittenNumbers numbers) {
    try {
      return new Metric(
          numbers.parse(row.score()), numbers.parse(row.error()), row.unit(), List.of());
    } catch (NumberFormatException malformed) {
      throw Row.bad(file, row.line(), String.valueOf(malformed.getMessage()));
    }
  }

  /** Each kind of warning is given once, for its first row. */
  private void warn(String kind, Row row, String message) {
    warnings.putIfAbsent(kind, file + ", line " + row.line() + ": " + message);
  }
}
