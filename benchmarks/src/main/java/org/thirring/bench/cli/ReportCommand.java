package org.thirring.bench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.thirring.reports.overview.Crossing;
import org.thirring.reports.overview.Overview;
import org.thirring.reports.results.ResultFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Draw any JMH results, and find where one contender overtakes another.",
    footer = {"%nExample:", "  thirring report lists.json --along size --by listType --out site"})
final class ReportCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "JMH results as JSON, CSV, SCSV or text, or the folder of a run.")
  private List<Path> files;

  @Option(
      names = "--along",
      split = ",",
      paramLabel = "NAME",
      description = "Numeric parameters to sweep. Default: all.")
  private List<String> along = new ArrayList<>();

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "NAME",
      description =
          "What tells contenders apart: parameters, method, class, threads or file."
              + " Default: chosen from the data.")
  private List<String> by = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for report.html. Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("results", "report");

  @Mixin private Output output;

  record Document(String page, List<Crossing> crossovers, List<String> warnings) {}

  @Override
  public Integer call() {
    PageFolder folder = new PageFolder(out, output);
    Overview overview = new Overview(files.stream().map(ResultFiles::read).toList(), along, by);
    Path page = folder.write("report.html", overview.html());
    overview.warnings().forEach(output::warn);
    output.print(
        new Document(page.toString(), overview.crossings(), overview.warnings()),
        () -> overview.text() + "\nPage: " + page);
    return ExitCode.OK;
  }
}
