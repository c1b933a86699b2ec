package org.thirring.bench.input;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.thirring.reports.io.BadInputException;

/** A cursor over the lines of a matrix file, whose errors name the file and the current line. */
final class MatrixLines {
  private static final int MAX_LINE = 1024;
  private static final int MAX_QUOTE = 40;
  private static final Pattern WHOLE = Pattern.compile("\\+?\\d++");
  private static final Pattern REAL =
      Pattern.compile("[+-]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eEdD][+-]?\\d++)?");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private final String source;
  private final String text;
  private final Iterator<String> lines;
  private int number;

  MatrixLines(String source, String text) {
    this.source = source;
    this.text = text;
    this.lines = text.lines().iterator();
  }

  /** The words after the %%MatrixMarket mark, which a title may precede. */
  List<String> banner() {
    while (lines.hasNext()) {
      String line = advance();
      if (line.regionMatches(true, 0, "%%MatrixMarket", 0, 14)
          || line.regionMatches(true, 0, "%MatrixMarket", 0, 13)) {
        List<String> words = words(line);
        return words.subList(1, words.size());
      }
    }
    number = 1;
    throw error(
        text.isBlank()
            ? "the file is empty"
            : "not a Matrix Market file, which starts like"
                + " '%%MatrixMarket matrix coordinate real general'");
  }

  /** The words of the next line that is neither blank nor a comment; none at the end. */
  List<String> next() {
    while (lines.hasNext()) {
      String line = advance();
      if (holdsData(line)) {
        return words(line);
      }
    }
    return List.of();
  }

  /** How many more lines {@link #next()} will give. */
  long remaining() {
    return text.lines().skip(number).filter(line -> holdsData(clean(line))).count();
  }

  /** A count or an index; one too long for a long reads as the largest long. */
  long whole(String word, String what) {
    if (!WHOLE.matcher(word).matches()) {
      throw error(what + " must be a whole number without a sign, not " + quote(word));
    }
    return word.length() > 18 ? Long.MAX_VALUE : Long.parseLong(word);
  }

  /** A finite number, also with Fortran's D exponent or a decimal comma. */
  double real(String written) {
    String word = written.replace('\u2212', '-');
    if (!REAL.matcher(word).matches()) {
      throw error(quote(written) + " is not a finite real number");
    }
    if (THOUSANDS.matcher(word).matches()) {
      throw error("the comma in " + quote(word) + " may mark decimals or thousands; use a point");
    }
    double value = Double.parseDouble(word.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    if (Double.isInfinite(value)) {
      throw error(quote(word) + " is beyond the range of a double");
    }
    return value;
  }

  BadInputException error(String cause) {
    return new BadInputException(source + ", line " + number + ": " + cause);
  }

  static String quote(String word) {
    String start = word.length() > MAX_QUOTE ? word.substring(0, MAX_QUOTE) + "..." : word;
    return "'" + start.replaceAll("\\p{Cc}", "?") + "'";
  }

  private String advance() {
    number++;
    return clean(lines.next());
  }

  private List<String> words(String line) {
    if (line.length() > MAX_LINE) {
      throw error("the line is longer than the format's " + MAX_LINE + " characters");
    }
    return Collections.list(new StringTokenizer(line)).stream().map(String::valueOf).toList();
  }

  private static String clean(String line) {
    return line.replace('\u00a0', ' ').strip();
  }

  private static boolean holdsData(String line) {
    return !line.isEmpty() && line.charAt(0) != '%';
  }
}
