package org.thirring.bench.input.thresholds;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.input.StoredJson;
import org.thirring.core.ratio.Threshold;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Csv;
import org.thirring.reports.io.Json;
import org.thirring.reports.results.Environment;

/** A thresholds.json, and look-up in it. */
public final class Thresholds {
  /** The file's name in a run folder. */
  public static final String FILE = "thresholds.json";

  /** Keys may be added without a new version. */
  public static final int FORMAT_VERSION = 1;

  private final Path file;
  private final List<ThresholdEntry> entries;
  private final JsonNode root;

  /**
   * The answer to a look-up.
   *
   * @param measured whether the file holds this very lattice
   * @param origin where the value comes from, as a phrase
   */
  public record Answer(ThresholdEntry entry, boolean measured, String origin) {
    /** The setting for {@code switching}. */
    public Threshold threshold() {
      return entry.threshold();
    }
  }

  private Thresholds(Path file, List<ThresholdEntry> entries, JsonNode root) {
    this.file = file;
    this.entries = List.copyOf(entries);
    this.root = root;
  }

  /** Reads a thresholds.json, or the one in a run folder. */
  public static Thresholds read(Path path) {
    Path file = Files.isDirectory(path) ? path.resolve(FILE) : path;
    JsonNode root = StoredJson.read(file, FORMAT_VERSION);
    if (!root.path("thresholds").isArray()) {
      throw new BadInputException(file + ": has no list of thresholds");
    }
    List<ThresholdEntry> entries = new ArrayList<>();
    for (JsonNode node : root.path("thresholds")) {
      try {
        entries.add(entry(node));
      } catch (BadInputException cause) {
        throw new BadInputException(
            file + ": threshold " + (entries.size() + 1) + ": " + cause.getMessage());
      }
    }
    return new Thresholds(file, entries, root);
  }

  /** The entries in the file's order. */
  public List<ThresholdEntry> entries() {
    return entries;
  }

  /** What to use on a lattice that was measured; files of the first release have none. */
  public Optional<Recommendation> recommendation(String lattice, int sites) {
    for (JsonNode node : root.path("recommendations")) {
      if (node.path("lattice").asText().equals(lattice) && node.path("sites").asInt() == sites) {
        try {
          return Optional.of(Json.mapper().treeToValue(node, Recommendation.class));
        } catch (JsonProcessingException damaged) {
          throw new BadInputException(file + ": the recommendation for " + lattice + " is damaged");
        }
      }
    }
    return Optional.empty();
  }

  /** Where dissection overtakes the propagator, if that was measured on this lattice. */
  public Optional<SparseThreshold> sparse(String lattice, String backend) {
    for (JsonNode node : root.path("sparseThresholds")) {
      if (node.path("lattice").asText().equals(lattice)
          && node.path("backend").asText().equals(backend)) {
        try {
          return Optional.of(Json.mapper().treeToValue(node, SparseThreshold.class));
        } catch (JsonProcessingException damaged) {
          throw new BadInputException(
              file + ": the sparse threshold of " + lattice + " is damaged");
        }
      }
    }
    return Optional.empty();
  }

  /** Reasons to doubt that the file's figures hold here. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(machineWarning().stream().toList());
    if (root.path("plan").asText().equals("smoke")) {
      warnings.add(
          file + " comes from plan smoke, which is too short to rely on; measure with 'run'");
    }
    return warnings;
  }

  private Optional<String> machineWarning() {
    Environment there;
    try {
      there = Json.mapper().treeToValue(root.path("environment"), Environment.class);
    } catch (JsonProcessingException | IllegalArgumentException unreadable) {
      there = null;
    }
    if (there == null) {
      return Optional.of(file + " may come from another machine: it does not describe its own");
    }
    Environment here = Environment.current().withJvmArgs(there.jvmArgs());
    return there.sameMachine(here)
        ? Optional.empty()
        : Optional.of(
            file
                + " was measured on another machine: "
                + String.join("; ", there.differences(here)));
  }

  /**
   * The threshold of a lattice. One that was not measured is interpolated, linearly in the
   * logarithm of the number of sites, between lattices of the same dimension. Outside their range,
   * or next to a size without a crossing, the nearest one stands in.
   *
   * @param lattice as {@link Model#lattice()} gives it
   */
  public Answer lookup(String lattice, int sites, String backend, String workload) {
    Geometry wanted = new Geometry(lattice, sites, false);
    List<ThresholdEntry> found = entries;
    found = narrow(found, "lattice", wanted.family(), entry -> entry.geometry().family());
    found = narrow(found, "backend", backend, ThresholdEntry::backend);
    found = narrow(found, "workload", workload, ThresholdEntry::workload);
    for (ThresholdEntry entry : found) {
      if (entry.geometry().equals(wanted)) {
        return new Answer(entry, true, "measured");
      }
    }
    Comparator<ThresholdEntry> distance =
        Comparator.comparingDouble(entry -> Math.abs(Math.log((double) entry.sites() / sites)));
    ThresholdEntry nearest = Collections.min(found, distance);
    Optional<ThresholdEntry> below = found.stream().filter(e -> e.sites() < sites).min(distance);
    Optional<ThresholdEntry> above = found.stream().filter(e -> e.sites() > sites).min(distance);
    if (nearest.sites() != sites
        && below.map(ThresholdEntry::crossover).isPresent()
        && above.map(ThresholdEntry::crossover).isPresent()) {
      return between(
          wanted, below.orElseThrow(), above.orElseThrow(), "interpolated between %s and %s");
    }
    return between(wanted, nearest, nearest, "taken from the nearest measured lattice, %s");
  }

  /** The entries as CSV with no blank number, for C and Fortran codes. */
  public static String csv(List<ThresholdEntry> entries) {
    Csv csv =
        Csv.of(
            "lattice",
            "sites",
            "backend",
            "workload",
            "crossover",
            "low",
            "high",
            "band",
            "winner");
    for (ThresholdEntry entry : entries) {
      double crossover = entry.threshold().crossover();
      List<String> row =
          new ArrayList<>(
              List.of(
                  entry.lattice(),
                  String.valueOf(entry.sites()),
                  entry.backend(),
                  entry.workload()));
      DoubleStream.of(
              crossover,
              Objects.requireNonNullElse(entry.low(), crossover),
              Objects.requireNonNullElse(entry.high(), crossover),
              entry.threshold().band())
          .forEach(value -> row.add(String.format(Locale.ROOT, "%.4f", value)));
      row.add(entry.crossover() == null ? String.valueOf(entry.winner()) : "none");
      csv.row(row);
    }
    return csv.render();
  }

  private static Answer between(
      Geometry at, ThresholdEntry from, ThresholdEntry to, String origin) {
    double span = Math.log((double) to.sites() / from.sites());
    double share = span == 0 ? 0 : Math.log((double) at.sites() / from.sites()) / span;
    return new Answer(
        new ThresholdEntry(
            at.lattice(),
            at.sites(),
            from.backend(),
            from.workload(),
            blend(from.crossover(), to.crossover(), share),
            blend(from.low(), to.low(), share),
            blend(from.high(), to.high(), share),
            from.winner(),
            blend(from.band(), to.band(), share),
            null,
            null,
            null),
        false,
        String.format(Locale.ROOT, origin, from.geometry().label(), to.geometry().label()));
  }

  private static @Nullable Double blend(@Nullable Double from, @Nullable Double to, double share) {
    if (from == null || to == null) {
      return null;
    }
    return Math.min(1, (1 - share) * from + share * to);
  }

  private List<ThresholdEntry> narrow(
      List<ThresholdEntry> among, String what, String value, Function<ThresholdEntry, String> key) {
    List<ThresholdEntry> kept = among.stream().filter(e -> key.apply(e).equals(value)).toList();
    if (kept.isEmpty()) {
      String present = among.stream().map(key).distinct().collect(Collectors.joining(", "));
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: no threshold for %s '%s'; it has %s. Measure it with 'run --%2$s …'",
              file,
              what,
              value,
              among.isEmpty() ? "none" : present));
    }
    return kept;
  }

  private static ThresholdEntry entry(JsonNode node) {
    if (!node.path("sites").canConvertToExactIntegral()
        || !node.path("sites").canConvertToInt()
        || !node.path("backend").isTextual()) {
      throw new BadInputException("it needs a whole number of sites and a backend");
    }
    return new ThresholdEntry(
        node.path("lattice").asText("ring"),
        node.path("sites").intValue(),
        node.path("backend").asText(),
        node.path("workload").asText("update"),
        number(node, "crossover"),
        number(node, "low"),
        number(node, "high"),
        node.path("winner").textValue(),
        number(node, "band"),
        number(node, "switchSeconds"),
        node.path("forks").isInt() ? node.path("forks").intValue() : null,
        node.path("note").textValue());
  }

  private static @Nullable Double number(JsonNode entry, String key) {
    if (!entry.hasNonNull(key)) {
      return null;
    }
    if (!entry.path(key).isNumber()) {
      throw new BadInputException(key + " is not a number");
    }
    return entry.path(key).doubleValue();
  }
}
