package org.thirring.reports.html;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;

/** What charts.js needs to draw one chart. Bars use x for their value and y for their row. */
record Drawing(Axis x, Axis y, List<String> categories, List<Series> series, List<Mark> marks) {
  enum Style {
    LINE,
    POINTS,
    BAND,
    REFERENCE,
    BARS
  }

  record Axis(String label, boolean log, boolean seconds, double min, double max) {
    static Axis labelled(String label) {
      return new Axis(label, false, false, Double.NaN, Double.NaN);
    }

    Axis logarithmic() {
      return new Axis(label, true, seconds, min, max);
    }

    Axis inSeconds() {
      return new Axis(label, log, true, min, max);
    }

    Axis between(double from, double to) {
      return new Axis(label, log, seconds, from, to);
    }

    boolean shows(double value) {
      return Double.isFinite(value) && (!log || value > 0);
    }
  }

  record Series(
      String name, Style style, @JsonFormat(shape = JsonFormat.Shape.ARRAY) List<Point> points) {}

  record Mark(String label, boolean vertical, double at, double low, double high) {}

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
