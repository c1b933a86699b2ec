package org.thirring.reports.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lays out a table: columns of numbers go to the right, and a long table gets a filter. */
final class Table {
  private static final int LONG = 30;
  private static final int LONGEST_LABEL = 24;
  private static final int LONGEST_NUMBER = 36;

  /** Whatever starts like a number, unless it is a commit's hash. */
  private static final Pattern NUMBER =
      Pattern.compile("(?!\\d++[a-f]\\p{XDigit}{3})[-+−±×<>≤≥≈~\\[( ]*\\.?\\d.*");

  private static final Pattern BLANK = Pattern.compile("[-–—? ]*|n/a|NaN|none|unknown");

  private Table() {}

  static Map<String, Object> view(
      List<String> header, List<List<String>> rows, Function<List<String>, Tone> tone) {
    for (List<String> row : rows) {
      if (row.size() != header.size()) {
        throw new IllegalArgumentException("row " + row + " does not fit the columns " + header);
      }
    }
    List<Boolean> numeric =
        IntStream.range(0, header.size()).mapToObj(column -> isNumeric(rows, column)).toList();
    List<Map<String, Object>> body = new ArrayList<>();
    for (List<String> row : rows) {
      String tint = tone.apply(row).cssClass();
      body.add(Map.of("tone", tint, "cells", cells(row, numeric)));
    }
    return Map.of("header", cells(header, numeric), "rows", body, "long", rows.size() > LONG);
  }

  private static boolean isNumeric(List<List<String>> rows, int column) {
    List<String> filled =
        rows.stream()
            .map(row -> row.get(column))
            .filter(cell -> !BLANK.matcher(cell).matches())
            .toList();
    long numbers = filled.stream().filter(cell -> NUMBER.matcher(cell).matches()).count();
    return 2 * numbers > filled.size()
        && filled.stream().allMatch(cell -> cell.length() <= LONGEST_NUMBER);
  }

  private static List<Map<String, Object>> cells(List<String> row, List<Boolean> numeric) {
    return IntStream.range(0, row.size())
        .mapToObj(
            i -> {
              boolean prose = !numeric.get(i) && row.get(i).length() > LONGEST_LABEL;
              return Map.<String, Object>of(
                  "text", row.get(i), "number", numeric.get(i), "prose", prose);
            })
        .toList();
  }
}
