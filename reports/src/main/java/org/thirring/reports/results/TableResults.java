package org.thirring.reports.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thirring.reports.io.BadInputException;

/** Finds every CSV or text table in a file, and turns their rows into results. */
final class TableResults {
  private static final Pattern COLOUR = Pattern.compile("\\x1b\\[[\\d;?]*+[A-Za-z]|\\uFEFF|\\x1a");

  /** Gradle's progress bar, also the end of one that JMH's text overwrote, and its task lines. */
  private static final Pattern PROGRESS =
      Pattern.compile(
          "(?m)(?:<?[=-]{0,20}> )?\\d{0,3}% (?:EXECUTING|CONFIGURING|INITIALIZING|WAITING)"
              + "(?: \\[[\\dhms ]{1,20}\\])?|^> (?:IDLE|(?:Task )?:\\S++).*");

  private static final Pattern HEADER_WORD = Pattern.compile("(?i)\\bunits?\\b");
  private static final Pattern LINE_END = Pattern.compile("\\r*+\\n|\\r++");
  private static final int MAX_LINES = 2_000_000;

  private final String file;
  private final List<BenchmarkResult> results = new ArrayList<>();
  private final Warnings warnings;

  private TableResults(String file) {
    this.file = file;
    warnings = new Warnings(file);
  }

  static ResultFile read(String file, String text) {
    // The last line is empty if the file ends with a line end, which a truncated one does not.
    String plain = COLOUR.matcher(text).replaceAll("");
    if (plain.contains("% EXECUTING")) {
      plain = PROGRESS.matcher(plain).replaceAll("");
    }
    List<String> lines = List.of(LINE_END.split(plain, MAX_LINES + 1));
    if (lines.size() > MAX_LINES) {
      throw new BadInputException(file + ": past the limit of " + MAX_LINES + " lines");
    }
    TableResults reader = new TableResults(file);
    reader.readTables(lines);
    return new ResultFile(file, reader.results, reader.warnings.all());
  }

  private void readTables(List<String> lines) {
    int logStart = 0;
    int header = nextHeader(lines, 0);
    if (header == lines.size()) {
      throw withoutTable(lines);
    }
    while (header < lines.size()) {
      int next = nextHeader(lines, header + 1);
      int end = header + 1;
      while (end < next && !ConsoleLog.isPartOfRun(lines.get(end))) {
        end++;
      }
      Layout layout = layoutUnder(lines.get(header)).orElseThrow();
      List<String> body = new ArrayList<>(lines.subList(header + 1, end));
      if (end < lines.size()) {
        body.add("");
      }
      ConsoleLog log = new ConsoleLog(lines.subList(logStart, header), logStart + 1, warnings);
      add(layout, layout.rows(body, header + 2, warnings), log);
      log.reportLost();
      logStart = end;
      header = next;
    }
    if (lines.subList(logStart, lines.size()).stream().anyMatch(ConsoleLog::isPartOfRun)) {
      warnings.add(
          "cut",
          logStart + 1,
          "the run that starts here did not finish: the log ends before its table, so its results"
              + " are left out");
    }
    if (results.isEmpty()) {
      throw new BadInputException(
          warnings.all().stream()
                  .findFirst()
                  .orElse(file + ": holds no results, only the header of JMH's table")
              + "; "
              + ResultFiles.AFTER_FAILURE);
    }
  }

  private int nextHeader(List<String> lines, int from) {
    int line = from;
    while (line < lines.size() && layoutUnder(lines.get(line)).isEmpty()) {
      line++;
    }
    return line;
  }

  private BadInputException withoutTable(List<String> lines) {
    String cause =
        "not a JMH result file: it has no JSON array, and no table with the columns Benchmark,"
            + " Mode, Score and Unit; have JMH write one with -rf json";
    if (lines.stream().anyMatch(ConsoleLog::isPartOfRun)) {
      cause = "the log is truncated: it ends before JMH's table of results; let the run finish";
    } else if (lines.stream().anyMatch(line -> line.contains("\\begin{tabular}"))) {
      cause =
          "is a LaTeX table, which leaves out the mode; give that run's console log, or run JMH"
              + " again with -rf json";
    }
    return new BadInputException(file + ": " + cause);
  }

  private Optional<Layout> layoutUnder(String line) {
    return HEADER_WORD.matcher(line).find()
        ? CsvLayout.under(file, line).or(() -> TextLayout.under(file, line))
        : Optional.empty();
  }

  private void add(Layout layout, List<TableRow> rows, ConsoleLog log) {
    WrittenNumbers numbers =
        WrittenNumbers.of(
            rows.stream().flatMap(row -> Stream.of(row.score(), row.error())),
            layout.likelyDecimalMarks());
    if (numbers.assumes(',') || (numbers.assumes('.') && !layout.trustsDecimalPoint())) {
      String mark = numbers.assumes(',') ? "comma" : "point";
      warn(
          mark, rows.get(0), "the " + mark + " in numbers is ambiguous; read as a decimal " + mark);
    }
    // Where a key is repeated, a secondary metric belongs to the nearest row above it.
    Map<ResultKey, TableRow> owners = new HashMap<>();
    rows.forEach(row -> owners.putIfAbsent(row.key(), row));
    Map<TableRow, Map<String, Metric>> secondary = new HashMap<>();
    List<TableRow> primary = new ArrayList<>();
    for (TableRow row : rows) {
      ResultKey key = row.key();
      owners.put(key, row);
      String[] name = key.benchmark().split(":", 2);
      boolean derived = name.length == 2 && !name[0].isEmpty();
      TableRow owner =
          derived
              ? owners.get(new ResultKey(name[0], key.params(), key.mode(), key.threads()))
              : null;
      if (owner != null) {
        Map<String, Metric> metrics =
            secondary.computeIfAbsent(owner, absent -> new LinkedHashMap<>());
        SecondaryNames.put(metrics, name[0], name[1], metric(row, numbers));
      } else if (TimeUnits.fits(row.unit(), key.mode())) {
        primary.add(row);
      } else if (derived) {
        warn("orphan", row, "left out a secondary metric whose benchmark has no row");
      } else {
        throw TableRow.bad(
            file,
            row.line(),
            ResultFiles.quote(row.unit()) + " is not a JMH unit; the row is truncated or damaged");
      }
    }
    if (results.size() + primary.size() > ResultFiles.MAX_RESULTS) {
      throw new BadInputException(
          file + ": past the limit of " + ResultFiles.MAX_RESULTS + " results");
    }
    for (TableRow row : primary) {
      if (row.score().startsWith("≈")) {
        warn("tiny", row, "JMH printed only a score's order of magnitude; -rf json keeps it all");
      }
      Map<String, Metric> others = secondary.getOrDefault(row, Map.of());
      results.add(
          log.complete(
              new BenchmarkResult(row.key(), metric(row, numbers), others, Setup.UNKNOWN)));
    }
  }

  private Metric metric(TableRow row, WrittenNumbers numbers) {
    try {
      if (row.score().startsWith("≈") && Double.isNaN(numbers.parse(row.score()))) {
        warn("garbled", row, "a tiny score's power of ten was lost to the file's encoding");
      }
      return new Metric(
          numbers.parse(row.score()), numbers.parse(row.error()), row.unit(), List.of());
    } catch (NumberFormatException malformed) {
      throw TableRow.bad(file, row.line(), String.valueOf(malformed.getMessage()));
    }
  }

  private void warn(String kind, TableRow row, String message) {
    warnings.add(kind, row.line(), message);
  }
}
