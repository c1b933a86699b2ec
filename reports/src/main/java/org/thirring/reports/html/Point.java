package org.thirring.reports.html;

/**
 * A value with the ends of its interval, NaN where unknown, and a note for its tooltip. A point
 * that its axes cannot show is left out, and the chart says how many were.
 */
public record Point(double x, double y, double low, double high, String note) {
  /** A point with no interval. */
  public static Point of(double x, double y) {
    return of(x, y, Double.NaN, Double.NaN);
  }

  /** A point whose y lies between low and high. */
  public static Point of(double x, double y, double low, double high) {
    return new Point(x, y, low, high, "");
  }

  /** A point at y ± error. */
  public static Point withError(double x, double y, double error) {
    return of(x, y, y - error, y + error);
  }

  /** The same point with a further line in its tooltip. */
  public Point withNote(String text) {
    return new Point(x, y, low, high, text);
  }
}
