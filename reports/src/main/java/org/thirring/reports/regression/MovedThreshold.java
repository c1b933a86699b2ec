package org.thirring.reports.regression;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thirring.reports.io.Numbers;

/**
 * A switching threshold whose two intervals do not overlap, or whose winner changed.
 *
 * @param base the crossover; NaN where the curves do not cross
 * @param description both sides in words
 */
public record MovedThreshold(
    String lattice,
    int sites,
    String backend,
    String workload,
    double base,
    @com.fasterxml.jackson.annotation.JsonProperty("new") double next,
    String description) {

  static List<MovedThreshold> between(JsonNode base, JsonNode next) {
    Map<String, JsonNode> before = new HashMap<>();
    base.forEach(entry -> before.put(name(entry), entry));
    List<MovedThreshold> moved = new ArrayList<>();
    for (JsonNode entry : next) {
      JsonNode old = before.get(name(entry));
      if (old != null && differ(old, entry)) {
        moved.add(
            new MovedThreshold(
                entry.path("lattice").asText("ring"),
                entry.path("sites").asInt(),
                entry.path("backend").asText(),
                entry.path("workload").asText(),
                number(old, "crossover"),
                number(entry, "crossover"),
                "The threshold for "
                    + name(entry)
                    + " moved from "
                    + text(old)
                    + " to "
                    + text(entry)
                    + "."));
      }
    }
    return moved;
  }

  private static boolean differ(JsonNode base, JsonNode next) {
    if (crosses(base) && crosses(next)) {
      return number(base, "high") < number(next, "low")
          || number(next, "high") < number(base, "low");
    }
    return !text(base).equals(text(next));
  }

  private static boolean crosses(JsonNode entry) {
    return entry.path("crossover").isNumber();
  }

  private static double number(JsonNode entry, String key) {
    return entry.path(key).isNumber() ? entry.path(key).asDouble() : Double.NaN;
  }

  private static String name(JsonNode entry) {
    return String.join(
        ", ",
        entry.path("lattice").asText("ring"),
        entry.path("sites").asInt() + " sites",
        entry.path("backend").asText(),
        entry.path("workload").asText());
  }

  private static String text(JsonNode entry) {
    return crosses(entry)
        ? Numbers.fixed(number(entry, "crossover"), 3)
            + " ("
            + Numbers.fixed(number(entry, "low"), 3)
            + " to "
            + Numbers.fixed(number(entry, "high"), 3)
            + ")"
        : "no crossing (" + entry.path("winner").asText() + " wins)";
  }
}
