package org.thirring.bench.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.thirring.core.sampling.SimulationResult;
import org.thirring.core.statistics.Estimate;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Json;
import org.thirring.reports.io.TextFiles;

/**
 * The text of a checkpoint. After the line with the format, each line is a kind and its content,
 * behind the running CRC-32 of all such lines so far; a lost or moved line breaks it too.
 */
final class CheckpointFile {
  /** Both versions have one layout. They differ in the chains that wrote the rows. */
  static final int FORMAT_VERSION = 2;

  private static final long MAX_BYTES = 1L << 30;
  private static final String FIRST_LINE = "{\"format\":\"thirring-checkpoint\",\"formatVersion\":";
  private static final Pattern VERSION =
      Pattern.compile(Pattern.quote(FIRST_LINE) + "(\\d{1,9})[,}].*");

  /** A replica of a job. */
  record Slot(int job, int member) implements Comparable<Slot> {
    @Override
    public int compareTo(Slot other) {
      return Comparator.comparingInt(Slot::job).thenComparingInt(Slot::member).compare(this, other);
    }
  }

  /** What a file holds, with the line of each state. */
  record Content(
      int version,
      Map<Integer, List<SimulationResult>> results,
      Map<Slot, byte[]> states,
      Map<Slot, Integer> lines) {}

  /** Numbers are text here, since JSON has neither NaN nor infinity. */
  record StoredResult(
      Map<String, List<String>> estimates, boolean reliable, List<String> warnings) {
    static StoredResult of(SimulationResult result) {
      Map<String, List<String>> texts = new LinkedHashMap<>();
      result
          .estimates()
          .forEach(
              (name, e) ->
                  texts.put(
                      name,
                      List.of(
                          Double.toString(e.value()),
                          Double.toString(e.error()),
                          Double.toString(e.tauInt()))));
      return new StoredResult(texts, result.reliable(), result.warnings());
    }

    SimulationResult result() {
      Map<String, Estimate> numbers = new LinkedHashMap<>();
      estimates.forEach(
          (name, text) ->
              numbers.put(
                  name,
                  new Estimate(
                      Double.parseDouble(text.get(0)),
                      Double.parseDouble(text.get(1)),
                      Double.parseDouble(text.get(2)))));
      return new SimulationResult(numbers, reliable, warnings);
    }
  }

  private final Path file;
  private final CRC32 checksum = new CRC32();
  private int line = 1;

  private CheckpointFile(Path file) {
    this.file = file;
  }

  static void write(
      Path file,
      Map<String, String> settings,
      Map<Integer, List<SimulationResult>> results,
      Map<Slot, byte[]> states) {
    CheckpointFile text = new CheckpointFile(file);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes((FIRST_LINE + FORMAT_VERSION + "}\n").getBytes(StandardCharsets.UTF_8));
    text.append(out, "settings " + json(settings));
    results.forEach(
        (job, list) ->
            text.append(
                out, "results " + job + " " + json(list.stream().map(StoredResult::of).toList())));
    states.forEach(
        (slot, state) ->
            text.append(
                out,
                "replica "
                    + slot.job()
                    + " "
                    + slot.member()
                    + " "
                    + Base64.getEncoder().encodeToString(state)));
    text.append(out, "end");
    AtomicFiles.write(file, out.toByteArray());
  }

  private void append(ByteArrayOutputStream out, String content) {
    byte[] bytes = content.getBytes(StandardCharsets.UTF_8);
    out.writeBytes((checksumAfter(bytes) + " ").getBytes(StandardCharsets.UTF_8));
    out.writeBytes(bytes);
    out.write('\n');
  }

  private String checksumAfter(byte[] content) {
    checksum.update(content);
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  private static String json(Object value) {
    try {
      return Json.mapper().writeValueAsString(value);
    } catch (JsonProcessingException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  /** Refuses a file that is damaged, newer than this program, or of other settings. */
  static Content read(Path file, Map<String, String> settings) {
    try (BufferedReader in = TextFiles.open(file, MAX_BYTES)) {
      return new CheckpointFile(file).parse(in, settings);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  static Map<String, String> settings(Path file) {
    try (BufferedReader in = TextFiles.open(file, MAX_BYTES)) {
      CheckpointFile text = new CheckpointFile(file);
      text.version(in);
      return text.stored(in);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  private int version(BufferedReader in) throws IOException {
    Matcher first = VERSION.matcher(Objects.requireNonNullElse(in.readLine(), ""));
    if (!first.matches()) {
      throw refusal("not a checkpoint; name another file, since this one will not be overwritten");
    }
    int version = Integer.parseInt(first.group(1));
    if (version < 1 || version > FORMAT_VERSION) {
      throw refusal(
          "the checkpoint has formatVersion "
              + first.group(1)
              + ", and this program reads 1 to "
              + FORMAT_VERSION
              + "; resume it with the version that wrote it");
    }
    return version;
  }

  private Map<String, String> stored(BufferedReader in) throws IOException {
    try {
      String json = next(in).substring("settings ".length());
      return Json.mapper().readValue(json, new TypeReference<Map<String, String>>() {});
    } catch (JsonProcessingException | IndexOutOfBoundsException odd) {
      throw refusal("the checkpoint is damaged: the line cannot be understood");
    }
  }

  private Content parse(BufferedReader in, Map<String, String> settings) throws IOException {
    Content content = new Content(version(in), new HashMap<>(), new HashMap<>(), new HashMap<>());
    compare(stored(in), settings);
    try {
      for (String entry = next(in); !entry.equals("end"); entry = next(in)) {
        add(entry, content);
      }
    } catch (JsonProcessingException | IllegalArgumentException | IndexOutOfBoundsException odd) {
      throw refusal("the checkpoint is damaged: the line cannot be understood");
    }
    return content;
  }

  private void add(String entry, Content content) throws JsonProcessingException {
    if (entry.startsWith("results ")) {
      String[] parts = entry.split(" ", 3);
      List<StoredResult> stored =
          Json.mapper().readValue(parts[2], new TypeReference<List<StoredResult>>() {});
      content
          .results()
          .put(Integer.valueOf(parts[1]), stored.stream().map(StoredResult::result).toList());
    } else {
      String[] parts = entry.split(" ", 4);
      Slot slot = new Slot(Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
      content.states().put(slot, Base64.getDecoder().decode(parts[3]));
      content.lines().put(slot, line);
    }
  }

  private String next(BufferedReader in) throws IOException {
    line++;
    String text = in.readLine();
    if (text == null) {
      throw refusal("the checkpoint is damaged: it is cut off before its end");
    }
    String content = text.substring(text.indexOf(' ') + 1);
    if (!text.startsWith(checksumAfter(content.getBytes(StandardCharsets.UTF_8)) + " ")) {
      throw refusal("the checkpoint is damaged: the checksum is wrong");
    }
    return content;
  }

  private void compare(Map<String, String> stored, Map<String, String> wanted) {
    TreeSet<String> names = new TreeSet<>(stored.keySet());
    names.addAll(wanted.keySet());
    List<String> differences =
        names.stream()
            .filter(name -> !Objects.equals(stored.get(name), wanted.get(name)))
            .map(
                name ->
                    name
                        + " "
                        + stored.getOrDefault(name, "unset")
                        + " there and "
                        + wanted.getOrDefault(name, "unset")
                        + " here")
            .toList();
    if (!differences.isEmpty()) {
      throw refusal("the checkpoint is of another simulation: " + String.join("; ", differences));
    }
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(file + ", line " + line + ": " + cause);
  }
}
