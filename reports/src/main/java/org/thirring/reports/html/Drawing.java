package org.thirring.reports.html;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;

/**
 * What the scripts need to draw one chart. Every kind but {@code CURVES} is a stack of named rows:
 * its y axis holds their names, and a point's y is the index of its row.
 */
record Drawing(Kind kind, Axis x, Axis y, List<Series> series, List<Mark> marks) {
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

  enum Unit {
    PLAIN,
    SECONDS,
    BYTES,
    /** A ratio, which reads as +5%. */
    CHANGE
  }

  /** With labels, the axis counts them from 0. */
  record Axis(String label, boolean log, Unit unit, double min, double max, List<String> labels) {
    static Axis labelled(String label) {
      return new Axis(label, false, Unit.PLAIN, Double.NaN, Double.NaN, List.of());
    }

    Axis logarithmic() {
      return new Axis(label, true, unit, min, max, labels);
    }

    Axis in(Unit other) {
      return new Axis(label, log, other, min, max, labels);
    }

    Axis between(double from, double to) {
      return new Axis(label, log, unit, from, to, labels);
    }

    Axis counting(List<String> names) {
      return new Axis(label, log, unit, min, max, List.copyOf(names));
    }

    boolean shows(double value) {
      return Double.isFinite(value) && (!log || value > 0);
    }
  }

  /** A series without a tone takes the next free colour. */
  record Series(
      String name,
      Style style,
      String tone,
      @JsonFormat(shape = JsonFormat.Shape.ARRAY) List<Point> points) {
    Series(String name, Style style, List<Point> points) {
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
