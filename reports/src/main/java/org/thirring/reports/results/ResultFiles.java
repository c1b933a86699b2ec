package org.thirring.reports.results;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.TextFiles;
import org.thirring.reports.io.TextTable;

/** Reads JMH's JSON, CSV, SCSV and text output, whatever the file is called. */
public final class ResultFiles {
  static final String RUN_FILE = "jmh.json";
  static final String AFTER_FAILURE =
      "JMH writes no row for a benchmark that fails, so see its log or run it again with -foe true";
  static final int MAX_RESULTS = 500_000;
  private static final long MAX_JSON_BYTES = 1L << 30;
  private static final int MAX_TABLE_BYTES = 64 << 20;
  private static final int HEAD = 4096;
  private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{|\\[\\s*+([\\[\\]{\"]|$))");

  private ResultFiles() {}

  /**
   * Reads a result file, the jmh.json in a run's folder, or the new.json in a gate's.
   *
   * @throws BadInputException if it is empty, damaged, past a limit or not from JMH
   */
  public static ResultFile read(Path fileOrFolder) {
    Path file = locate(fileOrFolder);
    try (BufferedReader in = TextFiles.open(file, MAX_JSON_BYTES)) {
      return withWarnings(file, read(file, in));
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  static ResultFile read(Path file, BufferedReader in) throws IOException {
    char[] buffer = new char[HEAD];
    in.mark(HEAD);
    String head = new String(buffer, 0, Math.max(0, in.read(buffer)));
    in.reset();
    if (head.isBlank() && head.length() < HEAD) {
      throw new BadInputException(
          file + ": the file is empty; JMH fills it only when its run finishes");
    }
    ResultFile content =
        JSON_START.matcher(head).lookingAt()
            ? JsonResults.read(file.toString(), in)
            : TableResults.read(file.toString(), text(file, in));
    if (content.results().isEmpty()) {
      throw new BadInputException(file + ": holds no results; " + AFTER_FAILURE);
    }
    return content;
  }

  private static ResultFile withWarnings(Path file, ResultFile content) {
    List<String> warnings = new ArrayList<>(content.warnings());
    content.results().stream()
        .map(BenchmarkResult::key)
        .flatMap(key -> Stream.concat(Stream.of(key.benchmark()), key.params().values().stream()))
        .filter(text -> text.chars().anyMatch(c -> c > '~'))
        .findFirst()
        .filter(text -> TextFiles.isLegacy(file))
        .map(text -> file + ": not UTF-8, so " + quote(text) + " was read as Windows-1252")
        .ifPresent(warnings::add);
    try {
      if (Sidecar.beside(file).filter(Sidecar::smoke).isPresent()) {
        warnings.add(file + " comes from plan smoke, which is too short to rely on");
      }
    } catch (BadInputException damaged) {
      // The results are whole. Whoever needs the file beside them will say what is wrong with it.
    }
    return new ResultFile(content.name(), content.results(), warnings);
  }

  static Path locate(Path fileOrFolder) {
    return Stream.of(RUN_FILE, "new.json")
        .map(fileOrFolder::resolve)
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(fileOrFolder);
  }

  /** Quotes a piece of the input, cut to a length that suits a message. */
  static String quote(String text) {
    return "'" + TextTable.printable(text.length() > 80 ? text.substring(0, 80) + "…" : text) + "'";
  }

  private static String text(Path file, Reader in) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      if (text.length() + count > MAX_TABLE_BYTES) {
        throw TextFiles.tooLarge(file, MAX_TABLE_BYTES);
      }
      text.append(buffer, 0, count);
    }
    return text.toString();
  }
}
