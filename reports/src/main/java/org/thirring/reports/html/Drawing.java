package org.thirring.reports.html;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;

/**
 * What the scripts need to draw one chart. Every kind but {@code CURVES} is a stack of named rows:
 * its y axis holds their names, and a point's y is the index of its row.
 */
record Drawing(Kind kind, ChartAxis x, ChartAxis y, List<ChartSeries> series, List<Mark> marks) {
  enum Kind {
    CURVES,
    BARS,
    RATIOS,
    MAP,
    VIOLINS
  }

  enum Style {
    LINE,
    POINTS,
    BAND,
    RIBBON,
    REFERENCE,
    BARS,
    /** Small dots behind the estimate of the same name and row. */
    FORKS,
    /** A point's note, in a row that has nothing to plot. */
    REMARKS
  }

  enum AxisUnit {
    PLAIN,
    SECONDS,
    BYTES,
    /** A ratio, which reads as +5%. */
    CHANGE
  }

  /** With labels, the axis counts them from 0. */
  record ChartAxis(
      String label, boolean log, AxisUnit unit, double min, double max, List<String> labels) {
    static ChartAxis labelled(String label) {
      return new ChartAxis(label, false, AxisUnit.PLAIN, Double.NaN, Double.NaN, List.of());
    }

    ChartAxis logarithmic() {
      return new ChartAxis(label, true, unit, min, max, labels);
    }

    ChartAxis in(AxisUnit other) {
      return new ChartAxis(label, log, other, min, max, labels);
    }

    ChartAxis between(double from, double to) {
      return new ChartAxis(label, log, unit, from, to, labels);
    }

    ChartAxis counting(List<String> names) {
      return new ChartAxis(label, log, unit, min, max, List.copyOf(names));
    }

    boolean shows(double value) {
      return Double.isFinite(value) && (!log || value > 0);
    }
  }

  /** A series without a tone takes the next free colour. */
  record ChartSeries(
      String name,
      Style style,
      String tone,
      @JsonFormat(shape = JsonFormat.Shape.ARRAY) List<Point> points) {
    ChartSeries(String name, Style style, List<Point> points) {
      this(name, style, "", points);
    }
  }

  /** A labelled line with its interval shaded; {@code ring} is the y of a crossing on it. */
  record Mark(
      String label, boolean vertical, double at, double low, double high, double ring, Tone tone) {
    static Mark upright(String label, double at, double low, double high) {
      return new Mark(label, true, at, low, high, Double.NaN, Tone.PLAIN);
    }
  }

  long shown() {
    return series.stream()
        .flatMap(each -> each.points().stream())
        .filter(point -> x.shows(point.x()) && y.shows(point.y()))
        .count();
  }

  long hidden() {
    return series.stream().mapToLong(each -> each.points().size()).sum() - shown();
  }
}
