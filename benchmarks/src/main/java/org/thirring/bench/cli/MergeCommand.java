package org.thirring.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.thirring.bench.question.RunFiles;
import org.thirring.bench.store.Merge;
import org.thirring.bench.store.RunFolder;
import org.thirring.reports.results.Environment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Join the shards of a sweep (run --shard I/N) into one run.",
    footer = {
      "%nEvery shard must be there once, and finished. Timings from unlike machines or JVMs are"
          + " never pooled: each kind gets a folder of its own.%n%nExample:",
      "  thirring merge sweep/shard-* --out merged"
    })
final class MergeCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "The shards' folders, or their parent.")
  private List<Path> shards;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The merged run (default: results/latest).")
  private Path out = RunFolder.LATEST;

  @Mixin private Output output;

  record MergedRun(String folder, List<Integer> shards, Environment environment) {}

  @Override
  public Integer call() throws IOException {
    List<Merge.Joined> runs = Merge.write(shards, out, output::warn);
    List<String> texts = runs.stream().map(MergeCommand::finish).toList();
    List<MergedRun> entries =
        runs.stream()
            .map(
                run ->
                    new MergedRun(
                        run.folder().toString(),
                        run.shards(),
                        run.content().manifest().environment()))
            .toList();
    output.print(Map.of("runs", entries), () -> String.join("\n\n", texts));
    return ExitCode.OK;
  }

  /** Writes the run's pages and tables, and returns its text for the console. */
  private static String finish(Merge.Joined run) {
    RunFiles files = new RunFiles(run.content().manifest(), run.content().forks());
    files.writeTo(run.folder());
    return String.join(
        "\n\n",
        "Shards " + run.shards() + " on " + run.content().manifest().environment().describe(),
        files.summary(),
        "Report: " + run.folder().resolve("report.html").toAbsolutePath().normalize());
  }
}
