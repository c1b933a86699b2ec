package org.thirring.bench.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.JmhJson;

/**
 * One JVM whose iterations take turns among cases of one benchmark method. Starting and compiling
 * take three to four seconds, and so are paid once for all of them.
 */
final class Sweep {
  /** The key that marks the results of one JVM as belonging together. */
  static final String KEY = "sweep";

  private static final String TURNS = "thirring.turns";
  private static final double COMPILE_SECONDS = 3;

  private Sweep() {}

  /** The nominal length of one fork of these cases. */
  static double seconds(List<Case> cases, Timing timing) {
    boolean dense =
        Contest.tape(cases.get(0)).isPresent()
            && !Contest.SEGMENT.equals(cases.get(0).params().get("strategy"));
    return timing.seconds()
        + (cases.size() - 1) * timing.iterationSeconds()
        + (dense ? COMPILE_SECONDS : 0);
  }

  static String flag(List<Case> cases) {
    Case first = cases.get(0);
    if (Contest.tape(first).isEmpty()) {
      return cases.stream()
          .map(Sweep::turn)
          .collect(Collectors.joining(",", "-D" + TURNS + "=", ""));
    }
    for (Case job : cases) {
      if (!job.with("strategy", first.param("strategy"))
          .with("density", first.param("density"))
          .equals(first)) {
        throw new IllegalArgumentException(
            "cannot share a fork: " + job.label() + " and " + first.label());
      }
    }
    return cases.stream()
        .map(job -> job.param("strategy") + ":" + job.param("density"))
        .collect(Collectors.joining(",", "-D" + StepBenchmark.SWEEP + "=", ""));
  }

  private static String turn(Case job) {
    return job.params().entrySet().stream().map(Object::toString).collect(Collectors.joining("&"));
  }

  /** Deals the iterations of the JVM's one result out to the cases. */
  static List<Fork> split(List<Case> cases, JsonNode whole, long id) {
    List<Fork> forks = new ArrayList<>();
    for (int turn = 0; turn < cases.size(); turn++) {
      Case job = cases.get(turn);
      ObjectNode entry = whole.deepCopy();
      entry.put(KEY, id);
      for (String count : List.of("warmupIterations", "measurementIterations")) {
        entry.put(count, whole.path(count).asInt() / cases.size());
      }
      job.params().forEach(entry.withObjectProperty("params")::put);
      entry.set("primaryMetric", share(whole.path("primaryMetric"), "", turn, cases.size()));
      ObjectNode secondary = entry.putObject("secondaryMetrics");
      for (Map.Entry<String, JsonNode> metric : whole.path("secondaryMetrics").properties()) {
        // A metric that some iterations lack, such as gc.time, cannot be assigned to turns.
        if (metric.getValue().path("rawData").path(0).size()
            == whole.path("measurementIterations").asInt()) {
          secondary.set(
              metric.getKey(), share(metric.getValue(), metric.getKey(), turn, cases.size()));
        }
      }
      forks.add(new Fork(job, entry));
    }
    return forks;
  }

  private static JsonNode share(JsonNode whole, String name, int turn, int turns) {
    ObjectNode metric = whole.deepCopy();
    String key = JmhJson.oldDataKey(whole);
    JsonNode iterations = whole.path(key).path(0);
    ArrayNode own = metric.putArray(key).addArray();
    for (int i = turn; i < iterations.size(); i += turns) {
      own.add(iterations.get(i));
    }
    return JmhJson.oldMetric(List.of(metric), name);
  }
}
