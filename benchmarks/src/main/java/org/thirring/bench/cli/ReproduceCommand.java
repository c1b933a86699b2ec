package org.thirring.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.thirring.bench.study.paper.Reproduction;
import org.thirring.bench.study.paper.Tally;
import org.thirring.reports.io.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "reproduce",
    description = {
      "Recompute the paper's table, seven figures and parameter grid.",
      "Writes one page and CSV files, in a few minutes on two cores."
    },
    footer = "%nExample:%n  thirring reproduce --out results/paper")
final class ReproduceCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write; earlier results are never replaced (default: results/paper).")
  private Path out = Path.of("results", "paper");

  @Option(names = "--seed", paramLabel = "S", description = "Seed of all runs (default: 1).")
  private long seed = 1;

  @Option(
      names = "--statistics",
      paramLabel = "X",
      description = "Steps relative to the paper's; 1/100 gives a quick look (default: 1).")
  private double statistics = 1;

  @Mixin private Output output;

  private int reportedTenths;

  @Override
  public Integer call() throws IOException {
    Reproduction done = Reproduction.write(out, seed, statistics, this::progress);
    TextTable table = TextTable.of(Tally.HEADER);
    done.grid().forEach(tally -> table.row(tally.row()));
    output.print(
        done, () -> table.render() + "\nOpen " + done.page() + "; the CSV files are beside it.");
    return ExitCode.OK;
  }

  private synchronized void progress(double share) {
    int tenths = (int) (10 * share);
    if (tenths > reportedTenths) {
      reportedTenths = tenths;
      output.err().println(10 * tenths + "% of the simulations done");
    }
  }
}
