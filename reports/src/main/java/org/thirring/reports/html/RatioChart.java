package org.thirring.reports.html;

import java.util.List;
import org.thirring.reports.html.Drawing.AxisUnit;
import org.thirring.reports.html.Drawing.ChartAxis;
import org.thirring.reports.html.Drawing.Kind;
import org.thirring.reports.html.Drawing.Mark;
import org.thirring.reports.html.Drawing.Style;
import org.thirring.reports.io.Numbers;

/**
 * Ratios with their intervals around 1, a row each. A verdict shows as a colour, a shape and a
 * word. All rows are equally high, so two charts of the same rows line up side by side.
 */
public final class RatioChart extends Plot<RatioChart> {
  private final Rows rows = new Rows();
  private final ChartAxis axis;
  private double tolerance = Double.NaN;

  private RatioChart(String title, String axisLabel) {
    super(title);
    axis = ChartAxis.labelled(axisLabel).logarithmic().in(AxisUnit.CHANGE);
  }

  /** An empty chart. */
  public static RatioChart of(String title, String axisLabel) {
    return new RatioChart(title, axisLabel);
  }

  /** Shades the changes that are too small to count, such as 0.05 for 5%. */
  public RatioChart tolerance(double fraction) {
    tolerance = fraction;
    return this;
  }

  /**
   * Adds a row. A ratio that is zero, infinite or unknown is written out and not drawn.
   *
   * @param forks the ratio of each fork or pair of forks; may be empty
   */
  public RatioChart row(
      String name,
      String verdict,
      Tone tone,
      double ratio,
      double low,
      double high,
      double[] forks) {
    String words = (Double.isNaN(ratio) ? verdict : Numbers.change(ratio) + " " + verdict).strip();
    if (!axis.shows(ratio)) {
      return remark(name, words);
    }
    int row = rows.next(name);
    rows.add(verdict, Style.POINTS, tone.cssClass(), new Point(ratio, row, low, high, words));
    rows.addForks(verdict, tone.cssClass(), row, forks);
    return this;
  }

  /** Adds a row that has words in place of a ratio. */
  public RatioChart remark(String name, String text) {
    rows.add("", Style.REMARKS, Tone.PLAIN.cssClass(), Point.of(1, rows.next(name)).withNote(text));
    return this;
  }

  @Override
  RatioChart self() {
    return this;
  }

  @Override
  Drawing drawing() {
    Mark same = Mark.upright("", 1, 1 / (1 + tolerance), 1 + tolerance);
    return rows.drawing(Kind.RATIOS, axis, List.of(same));
  }
}
