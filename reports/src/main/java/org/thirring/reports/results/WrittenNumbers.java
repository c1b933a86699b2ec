package org.thirring.reports.results;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the numbers of one table. A value such as 1,234 has two readings, so the table's other
 * numbers decide which mark is the decimal one.
 */
final class WrittenNumbers {
  private static final char UNDECIDED = '?';
  private static final int MAX_LENGTH = 400;
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern TWO_READINGS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,])(\\d{2,3}\\1)*\\d{3}(?!\\1)([.,]\\d*)?");
  private static final Pattern SPACING = Pattern.compile("(?<=\\d)[\\h'’](?=\\d{3})");
  private static final Pattern MAGNITUDE = Pattern.compile("≈ ?10⁻([⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3})");

  private final char decimalMark;
  private final boolean assumed;

  private WrittenNumbers(char decimalMark, boolean assumed) {
    this.decimalMark = decimalMark;
    this.assumed = assumed;
  }

  /**
   * Learns the decimal mark from a table's scores and errors.
   *
   * @param likely the marks to take as decimal where only one is in use and no number settles it
   */
  static WrittenNumbers of(Stream<String> cells, String likely) {
    Set<Character> proven = new HashSet<>();
    Set<Character> doubtful = new HashSet<>();
    cells
        .filter(cell -> cell.length() <= MAX_LENGTH)
        .map(WrittenNumbers::tidy)
        .forEach(
            cell -> {
              if (TWO_READINGS.matcher(cell).matches()) {
                doubtful.add(cell.charAt(cell.length() - 4));
              } else if (cell.contains(".") || cell.contains(",")) {
                proven.add(evidentMark(cell));
              }
            });
    if (proven.size() == 1) {
      return new WrittenNumbers(proven.iterator().next(), false);
    }
    char only = proven.isEmpty() && doubtful.size() == 1 ? doubtful.iterator().next() : UNDECIDED;
    return likely.indexOf(only) >= 0
        ? new WrittenNumbers(only, true)
        : new WrittenNumbers(UNDECIDED, false);
  }

  /** A number with no table around it. */
  static double alone(String cell) {
    return of(Stream.of(cell), ".").parse(cell);
  }

  /** Whether this mark was taken as the decimal one without proof. */
  boolean assumes(char mark) {
    return assumed && decimalMark == mark;
  }

  /** NaN for a blank; a NumberFormatException carries a message for the user. */
  double parse(String written) {
    if (written.length() > MAX_LENGTH) {
      throw notANumber(written);
    }
    String cell = tidy(written);
    if (cell.startsWith("≈")) {
      return magnitude(cell);
    }
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "", "nan", "n/a", "na", "#n/a", "-", "\uFFFD" -> Double.NaN;
      case "+inf", "inf", "infinity", "+infinity", "∞" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity", "-∞" -> Double.NEGATIVE_INFINITY;
      default -> finite(cell);
    };
  }

  private double finite(String cell) {
    char mark = TWO_READINGS.matcher(cell).matches() ? decimalMark : evidentMark(cell);
    if (mark == UNDECIDED) {
      throw new NumberFormatException(
          ResultFiles.quote(cell)
              + " is ambiguous: it may be "
              + cell.replace(',', '.')
              + " or "
              + cell.replaceAll("[.,]", "")
              + "; save the file with decimal points and no thousands separators");
    }
    String grouping = mark == '.' ? "," : ".";
    String plain = cell.replace(grouping, "").replace(',', '.');
    if (!PLAIN.matcher(plain).matches()
        || (cell.contains(grouping) && !GROUPED.matcher(cell).matches())) {
      throw notANumber(cell);
    }
    return Double.parseDouble(plain);
  }

  /** The last mark is the decimal one, unless it occurs twice. */
  private static char evidentMark(String cell) {
    int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (last < 0) {
      return '.';
    }
    char mark = cell.charAt(last);
    return cell.indexOf(mark) == last ? mark : mark == '.' ? ',' : '.';
  }

  /** JMH's text shows a tiny score as "≈ 10⁻⁴". A wrong encoding may have destroyed the power. */
  private static double magnitude(String cell) {
    Matcher power = MAGNITUDE.matcher(cell);
    if (!power.matches()) {
      return cell.equals("≈ 0") ? 0 : Double.NaN;
    }
    int exponent = 0;
    for (int i = 0; i < power.group(1).length(); i++) {
      exponent = 10 * exponent + "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(power.group(1).charAt(i));
    }
    return Double.parseDouble("1e-" + exponent);
  }

  private static String tidy(String cell) {
    return SPACING.matcher(cell.replace('\u00a0', ' ').strip().replace('−', '-')).replaceAll("");
  }

  private static NumberFormatException notANumber(String cell) {
    return new NumberFormatException(ResultFiles.quote(cell) + " is not a number");
  }
}
