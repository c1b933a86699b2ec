package org.thirring.bench.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.TextTable;
import org.thirring.reports.regression.Comparison;
import org.thirring.reports.regression.Reports;
import org.thirring.reports.results.ResultFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = {
      "Compare two JMH result files, and fail on a regression.",
      "A verdict needs JSON with several forks on each side; run JMH with -f 5 -rf json."
    },
    footer = "%nExample:%n  thirring compare main.json branch.json --markdown comment.md")
final class CompareCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "BASE",
      description = "The earlier result file or run folder.")
  private Path base;

  @Parameters(index = "1", paramLabel = "NEW", description = "The later one.")
  private Path next;

  @Mixin private PolicyOptions policy;

  @Option(names = "--markdown", paramLabel = "FILE", description = "Write a pull-request comment.")
  private @Nullable Path markdown;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write JUnit XML.")
  private @Nullable Path junit;

  @Option(names = "--html", paramLabel = "FILE", description = "Write a page with a chart.")
  private @Nullable Path html;

  @Option(names = "--csv", paramLabel = "FILE", description = "Write a table for spreadsheets.")
  private @Nullable Path csv;

  @Mixin private Output output;

  @Override
  public Integer call() {
    Set<Path> named = new HashSet<>();
    for (Path file : Arrays.asList(markdown, junit, html, csv)) {
      if (file != null && !named.add(file.toAbsolutePath().normalize())) {
        throw new BadInputException(file + ": is named for two reports");
      }
      if (file != null && holdsResults(file)) {
        throw new BadInputException(file + ": holds JMH results; write the report to another file");
      }
    }
    Comparison comparison = Comparison.of(base, next, policy.policy());
    write(markdown, () -> Reports.markdown(comparison));
    write(junit, () -> Reports.junit(comparison));
    write(html, () -> Reports.html(comparison));
    write(csv, () -> Reports.csv(comparison));
    return print(comparison, output);
  }

  static int print(Comparison comparison, Output output) {
    comparison.warnings().forEach(warning -> output.warn(TextTable.printable(warning)));
    output.print(Reports.json(comparison), () -> Reports.text(comparison));
    return comparison.passed() ? ExitCode.OK : ExitCode.CHECK_FAILED;
  }

  private static boolean holdsResults(Path file) {
    try {
      return Files.isRegularFile(file) && !ResultFiles.read(file).results().isEmpty();
    } catch (BadInputException somethingElse) {
      return false;
    }
  }

  private static void write(@Nullable Path file, Supplier<String> report) {
    if (file != null) {
      AtomicFiles.write(file, report.get());
    }
  }
}
