package org.thirring.bench.study.paper;

import java.util.List;

/**
 * How one method fares on the paper's grid.
 *
 * @param wrong points whose condensate or density is more than 5 errors from the exact value
 */
public record Tally(String method, int points, int reliable, int wrong, int wrongYetReliable) {
  /** The headings of {@link #row}. */
  public static final List<String> HEADER =
      List.of("Method", "Points", "Marked reliable", "Wrong by 5 errors", "Wrong yet reliable");

  /** The cells of a table. */
  public List<String> row() {
    return List.of(method, "" + points, "" + reliable, "" + wrong, "" + wrongYetReliable);
  }
}
