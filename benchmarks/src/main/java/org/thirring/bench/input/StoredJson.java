package org.thirring.bench.input;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Locale;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Json;
import org.thirring.reports.io.TextFiles;

/** Reads the JSON files of a run, each of which carries a formatVersion. */
public final class StoredJson {
  private static final long MOST_BYTES = 16 << 20;

  private StoredJson() {}

  /** Refuses a file of a newer version than this. */
  public static JsonNode read(Path file, int newest) {
    JsonNode root;
    try {
      root = Json.mapper().readTree(TextFiles.read(file, MOST_BYTES));
    } catch (JsonProcessingException cause) {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
        throw new BadInputException(
            file
                + ": is CSV, which is for other programs; name the JSON file beside it, or the run's folder");
      }
      String line = cause.getLocation() == null ? "" : ", line " + cause.getLocation().getLineNr();
      throw new BadInputException(file + line + ": not valid JSON, or cut short");
    }
    JsonNode version = root.path("formatVersion");
    if (!version.isValueNode() || version.asInt(0) < 1) {
      throw new BadInputException(file + ": not a file of this kind, as it has no formatVersion");
    }
    if (version.asInt() > newest) {
      throw new BadInputException(
          file + ": format version " + version.asInt() + " needs a newer thirring-bench");
    }
    return root;
  }
}
