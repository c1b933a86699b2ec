package org.thirring.reports.history;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Json;
import org.thirring.reports.io.TextFiles;

/**
 * A folder with one file for each entry, named after its content. A file appears whole or not at
 * all and never changes, so writers need no lock and two stores merge by copying.
 */
public record HistoryStore(Path folder) {
  private static final long LARGEST_ENTRY_BYTES = 64 << 20;
  private static final String ENTRY_NAME = "[^.].*-[0-9a-f]{16}\\.json";

  /** Refuses a path that is taken by a file. */
  public HistoryStore {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + ": a history store is a folder, and this is a file");
    }
  }

  /** Stores the entry. False if the same results were there already for its commit and machine. */
  public boolean add(Entry entry) {
    Path file = fileOf(entry);
    try {
      AtomicFiles.create(file, Json.write(entry) + "\n");
      return true;
    } catch (BadInputException refused) {
      if (Files.isRegularFile(file)) {
        return false;
      }
      throw refused;
    }
  }

  /** Where the entry is, or would be, stored. */
  public Path fileOf(Entry entry) {
    String content = Json.write(List.of(entry.machine(), entry.commit().id(), entry.results()));
    UUID digest = UUID.nameUUIDFromBytes(content.getBytes(StandardCharsets.UTF_8));
    String hash = digest.toString().replace("-", "").substring(0, 16);
    return folder
        .resolve(fileName(entry.machine()))
        .resolve(fileName(entry.commit().label()) + "-" + hash + ".json");
  }

  /** Reads the entries one at a time, passing over the drafts that a killed writer leaves. */
  void forEach(Consumer<Entry> action) {
    List<Path> files = List.of();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> paths = Files.walk(folder.toRealPath(), 2)) {
        files =
            paths
                .filter(path -> String.valueOf(path.getFileName()).matches(ENTRY_NAME))
                .sorted()
                .toList();
      } catch (IOException cause) {
        throw new UncheckedIOException(cause);
      }
    }
    if (files.isEmpty()) {
      throw new BadInputException(folder + ": holds no history; start one with 'history add'");
    }
    files.forEach(file -> action.accept(read(file)));
  }

  private static Entry read(Path file) {
    try {
      JsonNode tree = Json.mapper().readTree(TextFiles.read(file, LARGEST_ENTRY_BYTES));
      int version = tree.path("formatVersion").asInt();
      if (version < 1) {
        throw new BadInputException(file + ": not a history entry, as it has no formatVersion");
      }
      if (version > Entry.FORMAT_VERSION) {
        throw new BadInputException(
            file + ": has formatVersion " + version + ", which needs a newer thirring-bench");
      }
      return Json.mapper().treeToValue(tree, Entry.class);
    } catch (JsonProcessingException damaged) {
      JsonLocation place = damaged.getLocation();
      Throwable cause = damaged.getCause();
      throw new BadInputException(
          file
              + (place == null || place.getLineNr() < 1 ? "" : ", line " + place.getLineNr())
              + ": damaged history entry ("
              + (cause == null ? "not the JSON expected" : cause.getMessage())
              + "); restore or delete this file");
    }
  }

  private static String fileName(String text) {
    String safe = text.replaceAll("[^A-Za-z0-9_-]", "_");
    return safe.substring(0, Math.min(safe.length(), 40));
  }
}
