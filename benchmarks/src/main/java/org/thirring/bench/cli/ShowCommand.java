package org.thirring.bench.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.io.TextTable;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Metric;
import org.thirring.reports.results.ResultFile;
import org.thirring.reports.results.ResultFiles;
import org.thirring.reports.results.ResultKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description = "Print any JMH result file: JSON, CSV, SCSV, a text table or a console log.",
    footer = "%nExample:%n  thirring show jmh-result.json --secondary")
final class ShowCommand implements Callable<Integer> {

  @Parameters(paramLabel = "FILE", description = "A result file, or the folder of a run or gate.")
  private Path file;

  @Option(names = "--secondary", description = "List secondary metrics too; JSON always has them.")
  private boolean secondary;

  @Mixin private Output output;

  private record Listing(List<ListedResult> results, List<String> warnings) {}

  private record Score(double score, double error, String unit) {}

  private record ListedResult(
      String benchmark,
      Map<String, String> params,
      String mode,
      @Nullable Integer threads,
      double score,
      double error,
      String unit,
      @Nullable Integer forks,
      Map<String, Score> secondary) {}

  @Override
  public Integer call() {
    ResultFile content = ResultFiles.read(file);
    content.warnings().forEach(output::warn);
    output.print(
        new Listing(
            content.results().stream().map(ShowCommand::entry).toList(), content.warnings()),
        () -> text(content));
    return ExitCode.OK;
  }

  private String text(ResultFile content) {
    TextTable table =
        TextTable.of(
            "Benchmark", "Parameters", "Mode", "Threads", "Forks", "Score", "Error", "Unit");
    long shortNames = content.results().stream().map(r -> r.key().shortName()).distinct().count();
    long fullNames = content.results().stream().map(r -> r.key().benchmark()).distinct().count();
    for (BenchmarkResult result : content.results()) {
      ResultKey key = result.key();
      Metric primary = result.primary();
      table.row(
          shortNames == fullNames ? key.shortName() : key.benchmark(),
          key.paramsText(),
          key.mode(),
          Objects.toString(known(key.threads()), ""),
          Objects.toString(known(primary.forks().size()), ""),
          score(primary),
          error(primary),
          primary.unit());
      if (secondary) {
        result
            .secondary()
            .forEach(
                (name, metric) ->
                    table.row(
                        "  " + name, "", "", "", "", score(metric), error(metric), metric.unit()));
      }
    }
    return table.render();
  }

  private static String score(Metric metric) {
    return Numbers.score(metric.score());
  }

  private static String error(Metric metric) {
    return Numbers.error(metric.error());
  }

  private static ListedResult entry(BenchmarkResult result) {
    Map<String, Score> others = new LinkedHashMap<>();
    result
        .secondary()
        .forEach(
            (name, each) -> others.put(name, new Score(each.score(), each.error(), each.unit())));
    ResultKey key = result.key();
    Metric primary = result.primary();
    return new ListedResult(
        key.benchmark(),
        key.params(),
        key.mode(),
        known(key.threads()),
        primary.score(),
        primary.error(),
        primary.unit(),
        known(primary.forks().size()),
        others);
  }

  private static @Nullable Integer known(int count) {
    return count == 0 ? null : Integer.valueOf(count);
  }
}
