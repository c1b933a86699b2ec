package org.thirring.bench.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.history.History;
import org.thirring.reports.history.HistoryStore;
import org.thirring.reports.io.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "show",
    description = "List each machine's steps and creep, and plot the trends.",
    footer = {"%nExample:", "  thirring history show --threshold 3 --fail-within 5 --out site"})
final class HistoryShowCommand implements Callable<Integer> {
  @Option(names = "--store", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
  private Path store = Path.of(HistoryCommand.STORE);

  @Option(names = "--machine", paramLabel = "NAME", description = "Look at this machine only.")
  private @Nullable String machine;

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      description = "The smallest change to report. Default: 5.")
  private double threshold = 5;

  @Option(
      names = "--fail-within",
      paramLabel = "N",
      description =
          "Exit with 1 if a rise of time or allocation in the latest N commits still stands. N is at least 3,"
              + " since a step shows only after three commits.")
  private @Nullable Integer within;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for history.html. Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("results", "history");

  @Mixin private Output output;

  record Showing(
      String page, boolean failed, List<History.MachineHistory> machines, List<String> warnings) {}

  @Override
  public Integer call() {
    if (within != null && within < 3) {
      throw new BadInputException(
          "--fail-within must be at least 3: a step shows after three commits");
    }
    int latest = within == null ? 0 : within;
    PageFolder folder = new PageFolder(out, output);
    History history = History.of(new HistoryStore(store), machine, threshold / 100);
    Path page = folder.write("history.html", history.html());
    boolean failed = history.machines().stream().anyMatch(each -> each.worseWithin(latest));
    history.warnings().forEach(output::warn);
    output.print(
        new Showing(page.toString(), failed, history.machines(), history.warnings()),
        () ->
            history.text()
                + (failed ? "Failed: a rise in the latest " + latest + " commits stands.\n" : "")
                + ("Page: " + page));
    return failed ? ExitCode.CHECK_FAILED : ExitCode.OK;
  }
}
