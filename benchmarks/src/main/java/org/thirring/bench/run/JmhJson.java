package org.thirring.bench.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.openjdk.jmh.util.MultisetStatistics;
import org.thirring.reports.io.Json;

/** Joins single forks into the JSON that JMH writes when it runs them together. */
public final class JmhJson {
  private static final double CONFIDENCE = 0.999;
  private static final Set<String> SUMMED = Set.of("gc.count", "gc.time");

  private JmhJson() {}

  /** One entry for each case, with all its forks. */
  public static String write(List<Fork> forks) {
    Map<Case, List<JsonNode>> entries =
        new TreeMap<>(Comparator.comparing(Case::label).thenComparing(Case::benchmark));
    for (Fork fork : forks) {
      Map<String, String> params = new TreeMap<>();
      fork.entry()
          .path("params")
          .properties()
          .forEach(param -> params.put(param.getKey(), param.getValue().asText()));
      entries
          .computeIfAbsent(new Case(fork.job().benchmark(), params), job -> new ArrayList<>())
          .add(fork.entry());
    }
    return Json.write(entries.values().stream().map(JmhJson::pool).toList()) + "\n";
  }

  private static ObjectNode pool(List<JsonNode> forks) {
    ObjectNode entry = forks.get(0).deepCopy();
    entry.remove(Sweep.KEY);
    if (forks.size() == 1) {
      return entry;
    }
    entry.put("forks", forks.size());
    entry.set(
        "primaryMetric", metric(forks.stream().map(f -> f.path("primaryMetric")).toList(), ""));
    Map<String, List<JsonNode>> secondary = new TreeMap<>();
    for (JsonNode fork : forks) {
      for (Map.Entry<String, JsonNode> found : fork.path("secondaryMetrics").properties()) {
        secondary.computeIfAbsent(found.getKey(), name -> new ArrayList<>()).add(found.getValue());
      }
    }
    ObjectNode pooled = entry.putObject("secondaryMetrics");
    secondary.forEach((name, metrics) -> pooled.set(name, metric(metrics, name)));
    return entry;
  }

  static String dataKey(JsonNode metric) {
    return metric.has("rawDataHistogram") ? "rawDataHistogram" : "rawData";
  }

  /** A metric's statistics, computed afresh from the iterations of its forks. */
  static ObjectNode metric(List<JsonNode> forks, String name) {
    boolean summed = SUMMED.contains(name);
    ObjectNode metric = forks.get(0).deepCopy();
    String key = dataKey(metric);
    ArrayNode raw = metric.putArray(key);
    MultisetStatistics values = new MultisetStatistics();
    for (JsonNode fork : forks) {
      JsonNode iterations = fork.path(key).path(0);
      raw.add(iterations);
      if (iterations.isEmpty()) {
        values.addValue(fork.path("score").asDouble(), 1);
      }
      for (JsonNode iteration : iterations) {
        if (iteration.isArray()) {
          iteration.forEach(bin -> values.addValue(bin.path(0).asDouble(), bin.path(1).asLong()));
        } else {
          values.addValue(iteration.asDouble(), 1);
        }
      }
    }
    double score = summed ? values.getSum() : values.getMean();
    double error = summed ? Double.NaN : values.getMeanErrorAt(CONFIDENCE);
    double half = summed ? 0 : error;
    metric.set("score", number(score));
    metric.set("scoreError", number(error));
    metric.putArray("scoreConfidence").add(number(score - half)).add(number(score + half));
    ObjectNode percentiles = metric.putObject("scorePercentiles");
    for (Map.Entry<String, JsonNode> rank : forks.get(0).path("scorePercentiles").properties()) {
      percentiles.set(
          rank.getKey(), number(values.getPercentile(Double.parseDouble(rank.getKey()))));
    }
    return metric;
  }

  private static JsonNode number(double value) {
    return Double.isFinite(value)
        ? Json.mapper().getNodeFactory().numberNode(value)
        : Json.mapper().getNodeFactory().textNode("NaN");
  }
}
