package org.thirring.bench.input;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.io.TextTable;

/**
 * Reads the cells of one file: decimal points or decimal commas, grouped thousands, and Fortran's
 * exponents. A lone comma is decimal, unless the file leaves open that it groups thousands.
 */
final class NumberCells {
  private static final int MAX_LENGTH = 400;
  private static final String UNSIGNED = "(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eEdD][-+]?\\d++)?";

  /** Fortran drops the E before an exponent of three digits. */
  private static final Pattern BARE_EXPONENT = Pattern.compile("([-+]?\\d*+\\.\\d++)([-+]\\d{3})");

  private static final String NOT_FINITE = "(?i:nan|inf|infinity|∞)";
  private static final Pattern NUMBER = Pattern.compile("[-+]?" + UNSIGNED);
  private static final Pattern START =
      Pattern.compile(
          "[\\s,;\"]*+[-+]?(?:" + UNSIGNED + "|" + NOT_FINITE + ")(?:[\\s,;.\"]|[-+]\\d{3}\\b|$)");
  private static final Pattern WORD =
      Pattern.compile("(?<![\\p{L}\\d.])(?!" + NOT_FINITE + "\\b)\\p{L}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d++)?");

  /** Why a file cannot be read with certainty. */
  record Ambiguity(int line, String cause) {}

  private final Matcher number = NUMBER.matcher("");
  private boolean decimalPoint;
  private boolean decimalComma;
  private @Nullable Ambiguity thousands;
  private @Nullable Ambiguity mixture;

  static boolean startsWithNumber(String line) {
    return START.matcher(line).lookingAt();
  }

  static boolean hasWord(String text) {
    return WORD.matcher(text).find();
  }

  static boolean isFraction(String cell) {
    return cell.contains(".") && NUMBER.matcher(cell).matches();
  }

  static String quoted(String text) {
    return "'" + TextTable.printable(text.length() > 40 ? text.substring(0, 40) + "…" : text) + "'";
  }

  /** The finite number in a cell; the exception's message says why there is none. */
  double parse(String cell, int line) {
    String text = cell;
    if (cell.length() > MAX_LENGTH || !number.reset(cell).matches()) {
      Matcher bare = BARE_EXPONENT.matcher(cell);
      text = bare.matches() ? bare.group(1) + "e" + bare.group(2) : ungrouped(cell);
    }
    if (text.indexOf(',') < 0) {
      decimalPoint |= text.indexOf('.') >= 0;
    } else if (!GROUPED.matcher(cell).matches() || !text.equals(cell)) {
      decimalComma = true;
    } else if (thousands == null) {
      thousands =
          new Ambiguity(
              line,
              "the comma in "
                  + quoted(cell)
                  + " may be decimal or group thousands; save the file"
                  + " with decimal points and without grouping");
    }
    if (decimalPoint && decimalComma && mixture == null) {
      mixture = new Ambiguity(line, "the file mixes decimal points and decimal commas");
    }
    double value = Double.parseDouble(text.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    if (!Double.isFinite(value)) {
      throw new NumberFormatException(quoted(cell) + " is not finite");
    }
    return value;
  }

  Optional<Ambiguity> ambiguity() {
    return Optional.ofNullable(mixture != null || decimalComma ? mixture : thousands);
  }

  private static String ungrouped(String cell) {
    Matcher grouped = GROUPED.matcher(cell);
    if (cell.length() <= MAX_LENGTH && grouped.matches()) {
      return cell.replace(grouped.group(1), "");
    }
    if (cell.isEmpty()) {
      throw new NumberFormatException("the cell is empty");
    }
    boolean special = cell.matches("[-+]?" + NOT_FINITE);
    throw new NumberFormatException(
        quoted(cell) + (special ? " is not finite" : " is not a number"));
  }
}
