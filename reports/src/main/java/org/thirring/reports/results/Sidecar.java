package org.thirring.reports.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Json;
import org.thirring.reports.io.TextFiles;

/** The thresholds.json that a run writes beside its jmh.json. */
public final class Sidecar {
  private static final int FORMAT_VERSION = 1;

  private final Path file;
  private final JsonNode content;

  private Sidecar(Path file, JsonNode content) {
    this.file = file;
    this.content = content;
  }

  /** Finds it for a run's folder or its jmh.json; a file of another name has none. */
  public static Optional<Sidecar> beside(Path resultFile) {
    Path results = ResultFiles.locate(resultFile);
    Path file = results.resolveSibling("thresholds.json");
    if (!results.endsWith(ResultFiles.RUN_FILE) || !Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      JsonNode content = Json.mapper().readTree(TextFiles.read(file, 16 << 20));
      if (content.path("formatVersion").asInt() > FORMAT_VERSION) {
        throw new BadInputException(
            file + ": its formatVersion is newer than this program reads; please upgrade");
      }
      return Optional.of(new Sidecar(file, content));
    } catch (JsonProcessingException damaged) {
      throw new BadInputException(file + ": is damaged or cut short: it is not valid JSON");
    }
  }

  /** The machine and JVM of the run. */
  public Optional<Environment> environment() {
    JsonNode environment = content.path("environment");
    if (!environment.isObject()) {
      return Optional.empty();
    }
    try {
      return Optional.of(Json.mapper().treeToValue(environment, Environment.class));
    } catch (JsonProcessingException damaged) {
      throw new BadInputException(file + ": its environment is damaged");
    }
  }

  /** Whether the run was only meant to show that everything works. */
  boolean smoke() {
    return content.path("plan").asText().equals("smoke");
  }

  /** The array under the key {@code thresholds}. */
  public JsonNode thresholds() {
    return content.path("thresholds");
  }

  /** The cases that the run chose as it went, with an empty mode and no threads. */
  public Set<ResultKey> adaptive() {
    Set<ResultKey> cases = new HashSet<>();
    for (JsonNode entry : content.path("adaptive")) {
      Map<String, String> params = new HashMap<>();
      entry.path("params").properties().forEach(p -> params.put(p.getKey(), p.getValue().asText()));
      if (!entry.path("benchmark").asText().isEmpty()) {
        cases.add(new ResultKey(entry.path("benchmark").asText(), params, "", 0));
      }
    }
    return cases;
  }
}
