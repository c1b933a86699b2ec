package org.thirring.bench.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What stands between the cells of a row of numbers. */
enum Separator {
  SPACE,
  COMMA,
  SEMICOLON;

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern SPACE_BETWEEN_NUMBERS = Pattern.compile("[^,\\s]\\s++[^,\\s]");
  private static final Pattern ONE_NUMBER = Pattern.compile("[-+]?\\d++(,\\d++)?([eE][-+]?\\d++)?");
  private static final Pattern NOT_TWO_NUMBERS = Pattern.compile("[^,]*+(,0\\d.*)?|-0,.*");

  /** Judges from the first rows and the line above them; empty where "1,5" could be either. */
  static Optional<Separator> of(List<String> rows, String header) {
    String first = QUOTED.matcher(rows.get(0)).replaceAll("0");
    if (first.contains(";")) {
      return Optional.of(SEMICOLON);
    }
    if (!first.contains(",") || SPACE_BETWEEN_NUMBERS.matcher(first).find()) {
      return Optional.of(SPACE);
    }
    if (header.contains(",") || !rows.stream().allMatch(ONE_NUMBER.asMatchPredicate())) {
      return Optional.of(COMMA);
    }
    return !header.isEmpty() || rows.stream().anyMatch(NOT_TWO_NUMBERS.asMatchPredicate())
        ? Optional.of(SPACE)
        : Optional.empty();
  }

  /** The cells without their quotes. Empty cells at the end of the line are dropped. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i < line.length() && line.charAt(i) == '"') {
        quoted = !quoted;
      } else if (i == line.length() || (!quoted && separates(line.charAt(i)))) {
        if (i > start || this != SPACE) {
          cells.add(line.substring(start, i).replace("\"", "").strip());
        }
        start = i + 1;
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Names between tabs may hold spaces. */
  List<String> splitNames(String line) {
    return this == SPACE && line.contains("\t")
        ? List.of(line.replace("\"", "").split(" *\t\\s*", -1))
        : split(line);
  }

  private boolean separates(char c) {
    return switch (this) {
      case SPACE -> c == ' ' || c == '\t';
      case COMMA -> c == ',';
      case SEMICOLON -> c == ';';
    };
  }
}
