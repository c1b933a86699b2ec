package org.thirring.reports.html;

import java.util.List;
import org.thirring.reports.html.Drawing.ChartAxis;
import org.thirring.reports.html.Drawing.Kind;
import org.thirring.reports.html.Drawing.Style;

/** Who wins where: a strip along x for each row, in the order of adding. */
public final class WinnerMap extends Plot<WinnerMap> {
  private final Rows rows = new Rows();
  private ChartAxis axis;

  private WinnerMap(String title, String xLabel) {
    super(title);
    axis = ChartAxis.labelled(xLabel);
  }

  /** An empty map with a linear axis. */
  public static WinnerMap of(String title, String xLabel) {
    return new WinnerMap(title, xLabel);
  }

  /** Makes x logarithmic. */
  public WinnerMap logX() {
    axis = axis.logarithmic();
    return this;
  }

  /** Adds a stretch of one row. A winner has the colour of the curves of the same name. */
  public WinnerMap span(String row, String winner, double from, double to) {
    rows.add(winner, Style.BARS, "", Point.of(from, rows.named(row), from, to));
    return this;
  }

  /** Marks where the winner changes, with the interval of that place. */
  public WinnerMap boundary(String row, String label, double at, double low, double high) {
    rows.add("", Style.POINTS, "plain", new Point(at, rows.named(row), low, high, label));
    return this;
  }

  @Override
  WinnerMap self() {
    return this;
  }

  @Override
  Drawing drawing() {
    return rows.drawing(Kind.MAP, axis, List.of());
  }
}
