package org.thirring.reports.html;

import java.util.ArrayList;
import java.util.List;
import org.thirring.reports.html.Drawing.AxisUnit;
import org.thirring.reports.html.Drawing.ChartAxis;
import org.thirring.reports.html.Drawing.ChartSeries;
import org.thirring.reports.html.Drawing.Kind;
import org.thirring.reports.html.Drawing.Mark;
import org.thirring.reports.html.Drawing.Style;

/** Curves over a numeric x. Series of one name share a colour and an entry in the legend. */
public final class Chart extends Plot<Chart> {
  private final List<ChartSeries> series = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private ChartAxis horizontal;
  private ChartAxis vertical;

  private Chart(String title, String horizontalLabel, String verticalLabel) {
    super(title);
    horizontal = ChartAxis.labelled(horizontalLabel);
    vertical = ChartAxis.labelled(verticalLabel);
  }

  /** An empty chart with linear axes. */
  public static Chart of(String title, String xLabel, String yLabel) {
    return new Chart(title, xLabel, yLabel);
  }

  /** Makes x logarithmic, with ticks at powers of two if the data lie there. */
  public Chart logX() {
    horizontal = horizontal.logarithmic();
    return this;
  }

  /** Makes y logarithmic. */
  public Chart logY() {
    vertical = vertical.logarithmic();
    return this;
  }

  /** Declares that y is in seconds, so that ticks and tooltips read "20 ns" or "1.5 ms". */
  public Chart yInSeconds() {
    vertical = vertical.in(AxisUnit.SECONDS);
    return this;
  }

  /** Declares that y is a ratio, so that ticks and tooltips read "+5%". */
  public Chart yAsChange() {
    vertical = vertical.in(AxisUnit.CHANGE);
    return this;
  }

  /** Names the places x = 0, 1, 2 and so on, such as commits. The axis shows as many as fit. */
  public Chart labelsX(List<String> names) {
    horizontal = horizontal.counting(names);
    return this;
  }

  /** Fixes the ends of the y axis; NaN leaves an end to the data. */
  public Chart yRange(double low, double high) {
    vertical = vertical.between(low, high);
    return this;
  }

  /** Adds markers with error bars, joined in the given order. */
  public Chart line(String name, List<Point> points) {
    return add(name, Style.LINE, points);
  }

  /** Adds markers with error bars. */
  public Chart points(String name, List<Point> points) {
    return add(name, Style.POINTS, points);
  }

  /** Adds a solid curve with its interval shaded. */
  public Chart band(String name, List<Point> points) {
    return add(name, Style.BAND, points);
  }

  /** Adds markers, joined in the given order, with their intervals as one shaded band. */
  public Chart ribbon(String name, List<Point> points) {
    return add(name, Style.RIBBON, points);
  }

  /** Adds a dashed curve: an exact solution, a fit or a limit. */
  public Chart reference(String name, List<Point> points) {
    return add(name, Style.REFERENCE, points);
  }

  /** Adds a labelled vertical line. */
  public Chart markX(String label, double x) {
    return markX(label, x, Double.NaN, Double.NaN);
  }

  /** Adds a labelled vertical line with its interval shaded. */
  public Chart markX(String label, double x, double low, double high) {
    marks.add(Mark.upright(label, x, low, high));
    return this;
  }

  /** Rings the place where two curves cross, and shades the interval of its x. */
  public Chart crossing(String label, double x, double y, double low, double high) {
    marks.add(new Mark(label, true, x, low, high, y, Tone.PLAIN));
    return this;
  }

  /** Marks a change for better or worse, somewhere between low and high. */
  public Chart change(String label, double x, double low, double high, Tone tone) {
    marks.add(new Mark(label, true, x, low, high, Double.NaN, tone));
    return this;
  }

  /** Adds a labelled horizontal line. */
  public Chart markY(String label, double y) {
    marks.add(new Mark(label, false, y, Double.NaN, Double.NaN, Double.NaN, Tone.PLAIN));
    return this;
  }

  private Chart add(String name, Style style, List<Point> points) {
    series.add(new ChartSeries(name, style, List.copyOf(points)));
    return this;
  }

  @Override
  Chart self() {
    return this;
  }

  @Override
  Drawing drawing() {
    return new Drawing(Kind.CURVES, horizontal, vertical, series, marks);
  }
}
