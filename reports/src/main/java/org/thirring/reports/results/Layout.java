package org.thirring.reports.results;

import java.util.List;

/** How the lines under one header become rows. */
interface Layout {
  /** The rows among these lines, of which the first has the given number in the file. */
  List<TableRow> rows(List<String> lines, int firstLine, Warnings warnings);

  /** The marks to take as decimal where no number settles it. */
  String likelyDecimalMarks();

  /** Whether 1.234 may be read with a decimal point, and no warning. */
  boolean trustsDecimalPoint();
}
