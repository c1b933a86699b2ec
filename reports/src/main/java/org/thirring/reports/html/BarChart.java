package org.thirring.reports.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thirring.reports.html.Drawing.Axis;
import org.thirring.reports.html.Drawing.Mark;
import org.thirring.reports.html.Drawing.Series;
import org.thirring.reports.html.Drawing.Style;

/** Horizontal bars, grouped by category in the order of adding and coloured by series. */
public final class BarChart {
  private final String title;
  private final Map<String, Integer> rows = new LinkedHashMap<>();
  private final Map<String, List<Point>> bars = new LinkedHashMap<>();
  private final List<Mark> marks = new ArrayList<>();
  private Axis axis;
  private String caption = "";
  private boolean wide;

  private BarChart(String title, String valueLabel) {
    this.title = title;
    axis = Axis.labelled(valueLabel);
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
    axis = axis.inSeconds();
    return this;
  }

  /** Sets the text below the chart. */
  public BarChart caption(String text) {
    caption = text;
    return this;
  }

  /** Gives the chart a row to itself. */
  public BarChart wide() {
    wide = true;
    return this;
  }

  /** Adds a bar. A series with an empty name stays out of the legend. */
  public BarChart bar(String category, String series, double value) {
    return bar(category, series, value, Double.NaN, Double.NaN);
  }

  /** Adds a bar with its interval. */
  public BarChart bar(String category, String series, double value, double low, double high) {
    int next = rows.size();
    int row = rows.computeIfAbsent(category, unused -> next);
    bars.computeIfAbsent(series, unused -> new ArrayList<>()).add(Point.of(value, row, low, high));
    return this;
  }

  /** Adds a labelled line across all bars, such as a target. */
  public BarChart mark(String label, double value) {
    marks.add(new Mark(label, true, value, Double.NaN, Double.NaN));
    return this;
  }

  Figure figure() {
    List<Series> series = new ArrayList<>();
    bars.forEach((name, points) -> series.add(new Series(name, Style.BARS, points)));
    Drawing drawing =
        new Drawing(axis, Axis.labelled(""), List.copyOf(rows.keySet()), series, marks);
    return Figure.of(title, caption, wide, drawing);
  }
}
