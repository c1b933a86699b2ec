package org.thirring.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.thirring.bench.question.Run;
import org.thirring.bench.question.RunFiles;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.RunFolder;
import org.thirring.bench.store.Settings;
import org.thirring.bench.store.Shard;
import org.thirring.reports.io.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Measure where to switch from occupied to free sites, and the fastest backend.",
    footer = {
      "%nWrites jmh.json, thresholds.json, thresholds.csv and report.html. An earlier run in the"
          + " folder is kept.%n%nExamples:",
      "  thirring run",
      "  thirring run --lattice 16x16,8x8x8 --mass 0.1",
      "  thirring run --sites 128 --backend tuned --workload update,delayed",
      "  thirring run --plan smoke --out /tmp/trial Trace"
    })
final class RunCommand implements Callable<Integer> {
  @Mixin private RunOptions options;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run's folder (default: results/latest).")
  private Path out = RunFolder.LATEST;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run part I of N, for 'merge' to join.")
  private String shard = "1/1";

  @Option(
      names = "--resume",
      description =
          "Continue the run in the folder. Other options, if given, must be that run's own.")
  private boolean resume;

  @Option(names = "--list", description = "List the cases and the expected duration; run nothing.")
  private boolean list;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    Run run = plan();
    if (list) {
      output.print(Map.of("cases", run.cases()), run::listing);
      return ExitCode.OK;
    }
    RunFiles files = run.execute(out, output.err());
    output.print(
        files.thresholds(),
        () ->
            "\n"
                + files.summary()
                + "\n\nReport: "
                + out.resolve("report.html").toAbsolutePath().normalize());
    return ExitCode.OK;
  }

  private Run plan() {
    Settings settings = options.settings();
    Shard part = Shard.parse(shard);
    boolean bare = settings.equals(Settings.of(Plan.DEFAULT)) && part.count() == 1;
    if (!resume || (!bare && !RunFolder.holdsRun(out))) {
      return Run.of(settings, part, options.matrix());
    }
    Run run = Run.resume(out);
    if (!bare && !run.matches(settings, part)) {
      throw new BadInputException(
          out + ": holds a run with other options; give --resume and --out alone to continue it");
    }
    return run;
  }
}
