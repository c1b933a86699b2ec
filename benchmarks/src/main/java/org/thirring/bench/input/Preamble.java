package org.thirring.bench.input;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/** The text above a table of numbers, and the names of the columns in it. */
final class Preamble {
  private static final int KEPT_COMMENTS = 50;
  private static final Pattern LABEL = Pattern.compile("(?i)^(columns? ?[:=]|fields\\b:?) *");

  /** A row of units or a rule, under the names. */
  private static final Pattern UNITS = Pattern.compile("(?:[-=\\s,;]|[\\[(][^\\])]*+[\\])])++");

  private static final Pattern TWO_NAMES = Pattern.compile("[^\\s,]++, ?[^\\s,]++");

  private final List<TextLine> titles = new ArrayList<>();
  private final Deque<TextLine> comments = new ArrayDeque<>();

  void add(TextLine line) {
    if (!line.comment()) {
      titles.add(line);
      return;
    }
    comments.addFirst(line);
    if (comments.size() > KEPT_COMMENTS) {
      comments.removeLast();
    }
  }

  List<TextLine> titles() {
    return titles;
  }

  TextLine header() {
    return titles.isEmpty() ? TextLine.NONE : titles.get(titles.size() - 1);
  }

  /** Whether a comment reads like "bonds,steps", so that "66,35" under it is two columns. */
  boolean namesTwoColumns() {
    return comments.stream()
        .map(line -> LABEL.matcher(line.text()).replaceFirst(""))
        .anyMatch(TWO_NAMES.asMatchPredicate());
  }

  /**
   * The cells of the last title line, or else of the last comment, that has one for each column;
   * empty if none has. R leaves out the name of its column of row numbers.
   */
  List<String> names(Separator separator, int count, boolean counted) {
    if (!titles.isEmpty()) {
      boolean units = titles.size() > 1 && UNITS.matcher(header().text()).matches();
      String text = titles.get(titles.size() - (units ? 2 : 1)).text();
      List<String> given = new ArrayList<>(count == 1 ? List.of(text) : separator.splitNames(text));
      if (counted && given.size() == count - 1 && text.startsWith("\"")) {
        given.add(0, "");
      }
      if (given.size() == count
          && (count == 1 || given.stream().noneMatch(NumberCells::isFraction))) {
        return given;
      }
    }
    return comments.stream()
        .map(line -> inComment(line, separator, count))
        .filter(names -> !names.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The names in a comment, if it is no more than one for each column. */
  static List<String> inComment(TextLine line, Separator separator, int count) {
    String text = LABEL.matcher(line.text()).replaceFirst("");
    for (Separator between : List.of(separator, Separator.COMMA, Separator.SPACE)) {
      List<String> names = between.splitNames(text);
      if (count > 1
          && names.size() == count
          && names.stream().allMatch(name -> NumberCells.hasWord(name) && !name.contains("="))) {
        return names.stream().map(name -> name.replaceFirst(",$", "")).toList();
      }
    }
    return List.of();
  }
}
