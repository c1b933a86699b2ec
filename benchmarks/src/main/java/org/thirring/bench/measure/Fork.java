package org.thirring.bench.measure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What one JVM measured of one case.
 *
 * @param entry the result in JMH's own JSON, with a few keys more
 */
public record Fork(Case job, JsonNode entry) {
  /** Stored runs call a lockstep by this name. */
  private static final String LOCKSTEP = "sweep";

  private static final String POOLED = "secondsPerOperation";
  private static final String UNSETTLED = "unsettled";
  private static final String NOTES = "notes";
  static final List<String> OWN_KEYS = List.of(LOCKSTEP, POOLED, UNSETTLED, NOTES);

  private static final Pattern NOTE = Pattern.compile("^# Note: (.+?): (.+)$", Pattern.MULTILINE);
  private static final Map<String, Double> SECONDS =
      Map.of(
          "ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0, "hr", 3600.0, "day", 86400.0);

  static Fork of(Case job, ObjectNode entry, double pooled, boolean settled, String log) {
    entry.put(POOLED, pooled);
    if (!settled) {
      entry.put(UNSETTLED, true);
    }
    NOTE.matcher(log)
        .results()
        .forEach(note -> entry.withObjectProperty(NOTES).put(note.group(1), note.group(2)));
    return new Fork(job, entry);
  }

  /** All the time over all the operations, whatever the mode and unit. */
  public double seconds() {
    String unit = entry.path("primaryMetric").path("scoreUnit").asText();
    double score = entry.path("primaryMetric").path("score").asDouble(Double.NaN);
    return entry
        .path(POOLED)
        .asDouble(
            unit.startsWith("ops/")
                ? SECONDS.getOrDefault(unit.substring("ops/".length()), Double.NaN) / score
                : SECONDS.getOrDefault(unit.replace("/op", ""), Double.NaN) * score);
  }

  /** Whether its compilers came to rest. If not, it may have timed uncompiled code. */
  public boolean settled() {
    return !entry.path(UNSETTLED).asBoolean();
  }

  /** What forks that took turns with each other have in common; 0 where that is unknown. */
  public long lockstep() {
    return entry.path(LOCKSTEP).asLong();
  }

  /** This fork as a member of a lockstep. */
  public Fork inLockstep(long id) {
    return new Fork(job, entry.<ObjectNode>deepCopy().put(LOCKSTEP, id));
  }

  /** What the benchmark printed in a line {@code # Note: name: value}. */
  public Optional<String> note(String name) {
    return Optional.ofNullable(entry.path(NOTES).path(name).textValue());
  }

  /** A secondary metric, such as {@code gc.alloc.rate.norm}; NaN where there is none. */
  public double secondary(String name) {
    return entry.path("secondaryMetrics").path(name).path("score").asDouble(Double.NaN);
  }
}
