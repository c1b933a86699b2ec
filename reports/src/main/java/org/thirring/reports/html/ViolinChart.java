package org.thirring.reports.html;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.thirring.reports.html.Drawing.AxisUnit;
import org.thirring.reports.html.Drawing.ChartAxis;
import org.thirring.reports.html.Drawing.Kind;
import org.thirring.reports.html.Drawing.Style;
import org.thirring.reports.io.Numbers;

/** Distributions of times on a logarithmic axis, a row each, with their percentiles marked. */
public final class ViolinChart extends Plot<ViolinChart> {
  private final Rows rows = new Rows();
  private final ChartAxis axis;

  private ViolinChart(String title, String axisLabel) {
    super(title);
    axis = ChartAxis.labelled(axisLabel).logarithmic().in(AxisUnit.SECONDS);
  }

  /** An empty chart. */
  public static ViolinChart of(String title, String axisLabel) {
    return new ViolinChart(title, axisLabel);
  }

  /**
   * Adds a row. Its width is the square root of the count, so that a rare tail stays visible.
   *
   * @param counts by seconds, in bins of equal logarithmic width; empty where there are none
   * @param percentiles seconds by name, in the order in which their labels get room
   */
  public ViolinChart row(
      String name, SortedMap<Double, Double> counts, Map<String, Double> percentiles) {
    int row = rows.next(name);
    double most = counts.isEmpty() ? 1 : Collections.max(counts.values());
    counts.forEach(
        (seconds, count) ->
            rows.add("", Style.BAND, "", Point.of(seconds, row, 0, Math.sqrt(count / most))));
    percentiles.forEach(
        (label, seconds) ->
            rows.add(
                "",
                Style.POINTS,
                "",
                Point.of(seconds, row).withNote(label + " " + Numbers.time(seconds))));
    return this;
  }

  @Override
  ViolinChart self() {
    return this;
  }

  @Override
  Drawing drawing() {
    return rows.drawing(Kind.VIOLINS, axis, List.of());
  }
}
