package org.thirring.bench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.overview.Crossing;
import org.thirring.reports.overview.Overview;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.ResultFile;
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
      names = "--include",
      paramLabel = "REGEX",
      description = "Take only results whose name, followed by ' size=10, kind=a', matches.")
  private Pattern include = Pattern.compile("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for report.html. Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("results", "report");

  @Mixin private Output output;

  record ReportSummary(String page, List<Crossing> crossovers, List<String> warnings) {}

  @Override
  public Integer call() {
    PageFolder folder = new PageFolder(out, output);
    List<ResultFile> results = files.stream().map(ResultFiles::read).map(this::included).toList();
    if (results.stream().allMatch(file -> file.results().isEmpty())) {
      throw new BadInputException("--include '" + include + "' matches no result");
    }
    Overview overview = new Overview(results, along, by);
    Path page = folder.write("report.html", overview.html());
    overview.warnings().forEach(output::warn);
    output.print(
        new ReportSummary(page.toString(), overview.crossings(), overview.warnings()),
        () -> overview.text() + "\nPage: " + page);
    return ExitCode.OK;
  }

  private ResultFile included(ResultFile file) {
    List<BenchmarkResult> kept =
        file.results().stream()
            .filter(
                each ->
                    include
                        .matcher((each.key().benchmark() + " " + each.key().paramsText()).strip())
                        .find())
            .toList();
    return new ResultFile(file.name(), kept, file.warnings());
  }
}
