package org.thirring.bench.measure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.util.MultisetStatistics;
import org.openjdk.jmh.util.SingletonStatistics;
import org.openjdk.jmh.util.Statistics;
import org.thirring.reports.io.Json;

/** Joins single forks into the JSON that JMH writes when it runs them together. */
public final class JmhJson {
  private static final double CONFIDENCE = 0.999;
  private static final Pattern PERCENTILE = Pattern.compile("(.*?)[:·]?p([01]\\.[0-9]+)");

  /** How JMH makes a score of its iterations. */
  private enum Pooling {
    MEAN(Statistics::getMean),
    SUM(Statistics::getSum),
    MAX(Statistics::getMax),
    MIN(Statistics::getMin);

    @SuppressWarnings("ImmutableEnumChecker") // A method reference.
    private final ToDoubleFunction<Statistics> score;

    Pooling(ToDoubleFunction<Statistics> score) {
      this.score = score;
    }

    /** The JSON does not name the rule, but each fork's score shows it. */
    static Pooling of(List<JsonNode> forks, String name) {
      return Stream.concat(
              name.matches(".?gc\\.(count|time)") ? Stream.of(SUM) : Stream.of(),
              Stream.of(values()))
          .filter(rule -> forks.stream().allMatch(rule::explains))
          .findFirst()
          .orElse(MEAN);
    }

    private boolean explains(JsonNode fork) {
      double given = fork.path("score").asDouble();
      return Math.abs(score.applyAsDouble(samples(List.of(fork))) - given)
          <= 1e-9 * Math.abs(given);
    }
  }

  private JmhJson() {}

  /** One entry for each case and mode, with all its forks. */
  public static String write(List<Fork> forks) {
    Map<String, List<JsonNode>> entries = new TreeMap<>();
    for (Fork fork : forks) {
      Map<String, String> params = new TreeMap<>();
      fork.entry()
          .path("params")
          .properties()
          .forEach(param -> params.put(param.getKey(), param.getValue().asText()));
      Case job = new Case(fork.job().benchmark(), params);
      String key = job.label() + " " + job.benchmark() + " " + fork.entry().path("mode").asText();
      entries.computeIfAbsent(key, absent -> new ArrayList<>()).add(fork.entry());
    }
    return Json.write(entries.values().stream().map(JmhJson::pool).toList()) + "\n";
  }

  private static ObjectNode pool(List<JsonNode> forks) {
    ObjectNode entry = forks.get(0).deepCopy();
    entry.remove(Fork.OWN_KEYS);
    if (forks.size() == 1) {
      return entry;
    }
    entry.put("forks", forks.size());
    List<JsonNode> primary = forks.stream().map(fork -> fork.path("primaryMetric")).toList();
    entry.set("primaryMetric", metric(primary, samples(primary), Pooling.MEAN));
    Map<String, List<JsonNode>> secondary = new TreeMap<>();
    for (JsonNode fork : forks) {
      for (Map.Entry<String, JsonNode> found : fork.path("secondaryMetrics").properties()) {
        secondary.computeIfAbsent(found.getKey(), name -> new ArrayList<>()).add(found.getValue());
      }
    }
    ObjectNode pooled = entry.putObject("secondaryMetrics");
    boolean sampled = entry.path("mode").asText().equals("sample");
    secondary.forEach(
        (name, metrics) -> {
          Matcher rank = PERCENTILE.matcher(name);
          if (!sampled || !rank.matches()) {
            pooled.set(name, metric(metrics, samples(metrics), Pooling.of(metrics, name)));
          } else if (!secondary.containsKey(rank.group(1))) {
            // JMH keeps no histogram for the members of a group, so their percentiles cannot be
            // joined.
            double at = samples(primary).getPercentile(Double.parseDouble(rank.group(2) + "e2"));
            pooled.set(name, metric(metrics, new SingletonStatistics(at), Pooling.MAX));
          }
        });
    return entry;
  }

  private static String dataKey(JsonNode metric) {
    return metric.has("rawDataHistogram") ? "rawDataHistogram" : "rawData";
  }

  private static Statistics samples(List<JsonNode> forks) {
    MultisetStatistics values = new MultisetStatistics();
    for (JsonNode fork : forks) {
      JsonNode iterations = fork.path(dataKey(fork)).path(0);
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
    return values;
  }

  private static ObjectNode metric(List<JsonNode> forks, Statistics values, Pooling rule) {
    ObjectNode metric = forks.get(0).deepCopy();
    String key = dataKey(metric);
    ArrayNode raw = metric.putArray(key);
    forks.forEach(fork -> raw.add(fork.path(key).path(0)));
    double score = rule.score.applyAsDouble(values);
    double error = rule == Pooling.MEAN ? values.getMeanErrorAt(CONFIDENCE) : Double.NaN;
    double half = rule == Pooling.MEAN ? error : 0;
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
