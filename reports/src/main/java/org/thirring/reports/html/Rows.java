package org.thirring.reports.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thirring.reports.html.Drawing.ChartAxis;
import org.thirring.reports.html.Drawing.ChartSeries;
import org.thirring.reports.html.Drawing.Kind;
import org.thirring.reports.html.Drawing.Mark;
import org.thirring.reports.html.Drawing.Style;

/** Collects the rows of a chart, and sorts their points into series. */
final class Rows {
  private record Look(String name, Style style, String tone) {}

  private final List<String> names = new ArrayList<>();
  private final Map<Look, List<Point>> points = new LinkedHashMap<>();

  /** The index of the row with this name, which is added if there is none. */
  int named(String name) {
    int row = names.indexOf(name);
    return row >= 0 ? row : next(name);
  }

  /** The index of a new row. */
  int next(String name) {
    names.add(name);
    return names.size() - 1;
  }

  void add(String series, Style style, String tone, Point point) {
    points.computeIfAbsent(new Look(series, style, tone), unused -> new ArrayList<>()).add(point);
  }

  void addForks(String series, String tone, int row, double[] values) {
    for (double value : values) {
      add(series, Style.FORKS, tone, Point.of(value, row));
    }
  }

  Drawing drawing(Kind kind, ChartAxis axis, List<Mark> marks) {
    List<ChartSeries> series = new ArrayList<>();
    points.forEach(
        (look, each) -> series.add(new ChartSeries(look.name(), look.style(), look.tone(), each)));
    return new Drawing(kind, axis, ChartAxis.labelled("").counting(names), series, marks);
  }
}
