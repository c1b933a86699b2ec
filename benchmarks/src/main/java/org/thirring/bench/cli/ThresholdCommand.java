package org.thirring.bench.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.input.MatrixMarket;
import org.thirring.bench.input.thresholds.Recommendation;
import org.thirring.bench.input.thresholds.SparseThreshold;
import org.thirring.bench.input.thresholds.ThresholdEntry;
import org.thirring.bench.input.thresholds.Thresholds;
import org.thirring.bench.store.RunFolder;
import org.thirring.bench.store.Settings;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.Threshold;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "threshold",
    description = "Look up what to use on a lattice, and the bond density at which to switch.",
    footer = {
      "%nA size that was not measured is interpolated, and the answer says so.%n%nExamples:",
      "  thirring threshold --sites 128",
      "  thirring threshold --lattice 16x16 --backend ejml --json",
      "  thirring threshold --csv > thresholds.csv"
    })
final class ThresholdCommand implements Callable<Integer> {
  @Option(names = "--sites", paramLabel = "N", description = "Ring size.")
  private @Nullable Integer sites;

  @Option(
      names = "--lattice",
      paramLabel = "LxL",
      description = "A staggered lattice, such as 8x8x8.")
  private @Nullable String lattice;

  @Option(names = "--matrix", paramLabel = "FILE", description = "The matrix that was measured.")
  private @Nullable Path matrix;

  @Option(
      names = "--backend",
      paramLabel = "B",
      description = "Default: tuned, or else the first in the file.")
  private @Nullable String backend;

  @Option(
      names = "--workload",
      paramLabel = "W",
      description = "Default: update, or else the first in the file.")
  private @Nullable String workload;

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description = "A thresholds.json or its folder (default: results/latest).")
  private @Nullable Path from;

  @Option(names = "--csv", description = "Print CSV: one row, or all rows if no lattice is named.")
  private boolean csv;

  @Mixin private Output output;

  @Override
  public Integer call() {
    Optional<Model> model = model();
    if (from == null && !Files.exists(RunFolder.LATEST.resolve(Thresholds.FILE))) {
      throw new BadInputException(
          "there is no results/latest/thresholds.json here; measure with 'run', or name a file with --from");
    }
    Thresholds file = Thresholds.read(from == null ? RunFolder.LATEST : from);
    if (model.isEmpty()) {
      List<ThresholdEntry> rows =
          file.entries().stream()
              .filter(entry -> backend == null || backend.equals(entry.backend()))
              .filter(entry -> workload == null || workload.equals(entry.workload()))
              .toList();
      if (rows.isEmpty()) {
        throw new BadInputException("the file has no threshold for this backend and workload");
      }
      file.warnings().forEach(output::warn);
      output.print(Map.of("thresholds", rows), () -> Thresholds.csv(rows));
      return ExitCode.OK;
    }
    Thresholds.Answer answer =
        file.lookup(
            model.get().lattice(),
            model.get().sites(),
            choose(backend, "tuned", file, ThresholdEntry::backend),
            choose(workload, "update", file, ThresholdEntry::workload));
    file.warnings().forEach(output::warn);
    if (csv && !answer.measured()) {
      output.warn("not measured: " + answer.origin());
    }
    ObjectNode document = Json.mapper().valueToTree(answer.entry());
    document.put("measured", answer.measured()).put("origin", answer.origin());
    Optional<Recommendation> advice =
        file.recommendation(model.get().lattice(), model.get().sites());
    document.set("recommendation", Json.mapper().valueToTree(advice.orElse(null)));
    Optional<SparseThreshold> sparse = file.sparse(model.get().lattice(), answer.entry().backend());
    document.set("sparse", Json.mapper().valueToTree(sparse.orElse(null)));
    document.set("warnings", Json.mapper().valueToTree(file.warnings()));
    output.print(
        document,
        () ->
            csv
                ? Thresholds.csv(List.of(answer.entry()))
                : advice.map(found -> found.text() + "\n\n").orElse("")
                    + text(answer)
                    + sparse.map(found -> "\n\n" + found.text()).orElse(""));
    return ExitCode.OK;
  }

  private Optional<Model> model() {
    long named = Stream.of(sites, lattice, matrix).filter(Objects::nonNull).count();
    if (named > 1 || (named == 0 && !csv)) {
      throw new BadInputException("give one of --sites, --lattice and --matrix");
    }
    if (sites != null) {
      return Optional.of(new Ring(sites, Settings.MASS, 0));
    }
    if (lattice != null) {
      return Optional.of(Staggered.parse(lattice, Settings.MASS, 0));
    }
    return Optional.ofNullable(matrix).map(file -> MatrixModel.of(MatrixMarket.read(file)));
  }

  private static String choose(
      @Nullable String given, String usual, Thresholds file, Function<ThresholdEntry, String> key) {
    if (given != null) {
      return given;
    }
    List<String> present = file.entries().stream().map(key).toList();
    return present.isEmpty() || present.contains(usual) ? usual : present.get(0);
  }

  private static String text(Thresholds.Answer answer) {
    ThresholdEntry entry = answer.entry();
    List<String> lines = new ArrayList<>();
    lines.add("Threshold on " + entry.label() + ": " + entry.verdict());
    if (entry.crossover() != null) {
      Threshold threshold = answer.threshold();
      lines.add(
          String.format(
              Locale.ROOT,
              "Switch to free-site above bond density %.3f, and back to propagator below %.3f.",
              Math.min(1, threshold.crossover() + threshold.band()),
              Math.max(0, threshold.crossover() - threshold.band())));
    }
    if (entry.note() != null) {
      lines.add("Note: " + entry.note() + ".");
    }
    lines.add(
        answer.measured()
            ? "This lattice was measured."
            : "Not measured: " + answer.origin() + ".");
    return String.join("\n", lines);
  }
}
