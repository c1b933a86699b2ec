package org.thirring.reports.results;

import java.util.Set;
import org.thirring.reports.io.BadInputException;

/** One line of a CSV or text table. Score and error stay text until the whole table is known. */
record TableRow(int line, ResultKey key, String score, String error, String unit) {
  static final Set<String> MODES = Set.of("thrpt", "avgt", "sample", "ss");

  static BadInputException bad(String file, int line, String cause) {
    return new BadInputException(file + ", line " + line + ": " + cause);
  }
}
