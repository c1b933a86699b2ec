package org.thirring.reports.html;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.thirring.reports.io.Json;

/** A finished chart. Its drawing is JSON, or empty when no point can be shown. */
record Figure(String title, String caption, boolean wide, String drawing) {
  static Figure of(String title, String caption, boolean wide, Drawing drawing) {
    long hidden = drawing.hidden();
    String note =
        hidden == 0
            ? ""
            : " Not shown: "
                + hidden
                + (hidden == 1 ? " point that is" : " points that are")
                + (drawing.x().log() || drawing.y().log()
                    ? " unknown, infinite or not positive."
                    : " unknown or infinite.");
    try {
      String json = drawing.shown() == 0 ? "" : Json.mapper().writeValueAsString(drawing);
      return new Figure(title, (caption + note).strip(), wide, json);
    } catch (JsonProcessingException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  Map<String, Object> view() {
    return Map.of("title", title, "caption", caption, "wide", wide, "drawing", drawing);
  }
}
