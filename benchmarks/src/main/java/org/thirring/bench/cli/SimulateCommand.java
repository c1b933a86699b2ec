package org.thirring.bench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.study.Checkpoint;
import org.thirring.bench.study.EstimateText;
import org.thirring.bench.study.ProgressLines;
import org.thirring.bench.study.ScanFiles;
import org.thirring.bench.study.ScanPoint;
import org.thirring.bench.study.Study;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.sampling.SimulationResult;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.io.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    header = "Run the fermion bag, real Langevin or complex Langevin.",
    description =
        "Prints each observable with its error and autocorrelation time, and whether the result is"
            + " reliable. One seed gives the same result at any thread count, and after any"
            + " interruption.",
    footer = {
      "%nExamples:",
      "  thirring simulate --sites 64 --mass 1 --mu 2 --coupling 10",
      "  thirring simulate --sites 8 --mu 0:2:0.2 --coupling 1/12 --method complex-langevin",
      "  thirring simulate --lattice 8x8 --mass 0.1 --coupling 1/4 --checkpoint run.ckpt"
    })
final class SimulateCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private ScanOptions scan;
  @Mixin private SamplerOptions sampler;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "Default: all cores, or fewer where the heap is short.")
  private @Nullable Integer threads;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save the run here as it goes. The same command resumes from it.")
  private @Nullable Path checkpointFile;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "SECONDS",
      description = "The time between two saves (default: 10).")
  private double checkpointSeconds = 10;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write scan.csv and scan.html here (default for a scan: results/scan).")
  private @Nullable Path out;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    List<ScanPoint> points = scan.points();
    Model model = scan.modelAt(points.get(0));
    SamplerOptions.Work work =
        sampler.work(
            points,
            scan::modelAt,
            command.commandLine().getParseResult(),
            checkpointFile == null ? Map.of() : Checkpoint.storedSettings(checkpointFile));
    int threadCount = threadCount(work);
    Map<String, String> settings = new LinkedHashMap<>(work.settings());
    settings.put("lattice", model.lattice());
    settings.put("sites", Integer.toString(model.sites()));
    settings.put("mass", listed(points, ScanPoint::mass));
    settings.put("mu", listed(points, ScanPoint::mu));
    settings.put("coupling", listed(points, ScanPoint::coupling));
    settings.values().removeIf("NaN"::equals);
    Checkpoint checkpoint = checkpoint(settings);
    reserveFolder();
    work.warnings().forEach(output::warn);
    if (!(model instanceof Ring)) {
      output
          .err()
          .println(
              "Using "
                  + Stream.of("strategy", "backend", "workload", "steps")
                      .filter(settings::containsKey)
                      .map(key -> key + " " + settings.get(key))
                      .collect(Collectors.joining(", "))
                  + ".");
      output.err().flush();
    }

    List<SimulationResult> results =
        Study.run(work.jobs(), threadCount, checkpoint, new ProgressLines(output.err()));

    List<ScanFiles.Row> rows =
        IntStream.range(0, points.size())
            .mapToObj(i -> new ScanFiles.Row(points.get(i), results.get(i)))
            .toList();
    ScanFiles files = new ScanFiles(model.lattice(), model.sites(), settings, rows);
    Map<String, Object> document;
    if (scan.isScan()) {
      document = new LinkedHashMap<>();
      document.put("points", rows.stream().map(row -> document(row, List.of())).toList());
      document.put("reliable", results.stream().allMatch(SimulationResult::reliable));
      document.put("warnings", joined(work.warnings(), files.warnings()));
      files.warnings().forEach(output::warn);
    } else {
      document = document(rows.get(0), work.warnings());
      results.get(0).warnings().forEach(output::warn);
    }
    document.put("settings", settings);
    output.print(document, () -> scan.isScan() ? table(files) : table(results.get(0)));
    if (scan.isScan() || out != null) {
      Path folder = out == null ? AtomicFiles.createFolder(Path.of("results"), "scan") : out;
      files.writeTo(folder).forEach(file -> output.err().println("Wrote " + file));
    }
    return ExitCode.OK;
  }

  private int threadCount(SamplerOptions.Work work) {
    if (threads == null) {
      Runtime runtime = Runtime.getRuntime();
      double fitting = (double) runtime.maxMemory() / work.bytesPerReplica();
      return (int) Math.max(1, Math.min(runtime.availableProcessors(), fitting));
    }
    if (threads < 1 || threads > 4096) {
      throw new BadInputException("--threads must be from 1 to 4096, not " + threads);
    }
    return threads;
  }

  private Checkpoint checkpoint(Map<String, String> settings) {
    if (checkpointSeconds < 0) {
      throw new BadInputException("--checkpoint-every must not be negative");
    }
    if (checkpointFile == null) {
      if (command.commandLine().getParseResult().hasMatchedOption("--checkpoint-every")) {
        throw new BadInputException("--checkpoint-every needs --checkpoint FILE");
      }
      return Checkpoint.none();
    }
    Checkpoint checkpoint = Checkpoint.at(checkpointFile, settings, checkpointSeconds);
    if (checkpoint.resumed()) {
      output.err().println("Resuming from " + checkpointFile);
    }
    return checkpoint;
  }

  /** Fails now, and not after the run, where the files could not be written. */
  private void reserveFolder() throws IOException {
    if (out == null) {
      return;
    }
    if (Files.isRegularFile(out)) {
      throw new BadInputException(out + ": is a file; --out takes a folder");
    }
    Files.createDirectories(out);
    for (String name : ScanFiles.NAMES) {
      if (Files.exists(out.resolve(name))) {
        throw new BadInputException(out.resolve(name) + ": exists already; choose another --out");
      }
    }
  }

  private static String listed(List<ScanPoint> points, ToDoubleFunction<ScanPoint> parameter) {
    return points.stream()
        .mapToDouble(parameter)
        .distinct()
        .mapToObj(Double::toString)
        .collect(Collectors.joining(", "));
  }

  private static Map<String, Object> document(ScanFiles.Row row, List<String> furtherWarnings) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("mass", row.point().mass());
    document.put("mu", row.point().mu());
    document.put("coupling", row.point().coupling());
    document.putAll(row.result().estimates());
    document.put("reliable", row.result().reliable());
    document.put("warnings", joined(furtherWarnings, row.result().warnings()));
    return document;
  }

  private static List<String> joined(List<String> first, List<String> second) {
    List<String> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  private static String table(SimulationResult result) {
    TextTable table = TextTable.of("observable", "value", "error", "tauInt");
    result
        .estimates()
        .forEach(
            (name, estimate) ->
                table.row(
                    name,
                    EstimateText.value(estimate),
                    EstimateText.error(estimate),
                    Numbers.significant(estimate.tauInt(), 3)));
    return table.render() + (result.reliable() ? "Reliable." : "NOT RELIABLE: see the warnings.");
  }

  private static String table(ScanFiles files) {
    TextTable table = TextTable.of(files.header());
    files.cells().forEach(table::row);
    return table.render();
  }
}
