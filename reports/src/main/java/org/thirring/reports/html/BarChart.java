package org.thirring.reports.html;

import java.util.ArrayList;
import java.util.List;
import org.thirring.reports.html.Drawing.AxisUnit;
import org.thirring.reports.html.Drawing.ChartAxis;
import org.thirring.reports.html.Drawing.Kind;
import org.thirring.reports.html.Drawing.Mark;
import org.thirring.reports.html.Drawing.Style;

/** Horizontal bars, grouped by category in the order of adding and coloured by series. */
public final class BarChart extends Plot<BarChart> {
  private final Rows rows = new Rows();
  private final List<Mark> marks = new ArrayList<>();
  private ChartAxis axis;

  private BarChart(String title, String valueLabel) {
    super(title);
    axis = ChartAxis.labelled(valueLabel);
  }

  /** An empty chart with a linear axis from zero. */
  public static BarChart of(String title, String valueLabel) {
    return new BarChart(title, valueLabel);
  }

  /** Makes the axis logarithmic. Bars become dots, since their length would mean nothing. */
  public BarChart log() {
    axis = axis.logarithmic();
    return this;
  }

  /** Declares that values are in seconds, so that labels read "20 ns" or "1.5 ms". */
  public BarChart inSeconds() {
    axis = axis.in(AxisUnit.SECONDS);
    return this;
  }

  /** Declares that values are in bytes, so that labels read "48 B". */
  public BarChart inBytes() {
    axis = axis.in(AxisUnit.BYTES);
    return this;
  }

  /** Adds a bar. A series with an empty name stays out of the legend. */
  public BarChart bar(String category, String series, double value) {
    return bar(category, series, value, Double.NaN, Double.NaN);
  }

  /** Adds a bar with its interval. */
  public BarChart bar(String category, String series, double value, double low, double high) {
    rows.add(series, Style.BARS, "", Point.of(value, rows.named(category), low, high));
    return this;
  }

  /** Shows the forks behind a bar as dots. */
  public BarChart forks(String category, String series, double[] values) {
    rows.addForks(series, "", rows.named(category), values);
    return this;
  }

  /** Adds a labelled line across all bars, such as a target. */
  public BarChart mark(String label, double value) {
    marks.add(Mark.upright(label, value, Double.NaN, Double.NaN));
    return this;
  }

  @Override
  BarChart self() {
    return this;
  }

  @Override
  Drawing drawing() {
    return rows.drawing(Kind.BARS, axis, marks);
  }
}
