package org.thirring.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.question.gate.Gate;
import org.thirring.bench.question.gate.GateSettings;
import org.thirring.core.RoundOffException;
import org.thirring.reports.io.TextTable;
import org.thirring.reports.regression.Comparison;
import org.thirring.reports.regression.Finding;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "gate",
    description = {
      "Compare the working tree with a git ref on this machine, and fail on a regression.",
      "Builds both in temporary copies, with Maven or Gradle, and runs their forks in lockstep."
          + " Doubtful benchmarks get more forks, and slower ones a profile. It measures every"
          + " JMH benchmark, or those that a file .jmh-gate at the root lists."
    },
    footer = {
      "%nExamples:",
      "  thirring gate origin/main",
      "  thirring gate HEAD Parser --repo ../shop --jmh-args '-p size=100'"
    })
final class GateCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "REF", description = "The commit to compare with.")
  private String base;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "REGEX",
      description = "Only the benchmarks whose name matches.")
  private String include = "";

  @Mixin private PolicyOptions policy;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new folder for the reports (default: a temporary one).")
  private @Nullable Path out;

  @Option(
      names = "--minutes",
      paramLabel = "M",
      description = "The time to use, builds included (default: up to 5, or 10 for a large suite).")
  private @Nullable Double minutes;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "Forks on each side before the first verdict (default: 4).")
  private int forks = 4;

  @Option(names = "--jmh-args", paramLabel = "ARGS", description = "JMH's own options, quoted.")
  private String jmhArgs = "";

  @Option(names = "--repo", paramLabel = "DIR", description = "The repository (default: this one).")
  private Path repository = Path.of(".");

  @Option(
      names = "--build",
      paramLabel = "COMMAND",
      description = "Run at the root of each copy (default: the project's Maven or Gradle).")
  private String build = "";

  @Option(
      names = "--class-path",
      paramLabel = "PATH",
      description = "The built benchmarks, relative to that root (default: found in every module).")
  private String classPath = "";

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    GateSettings settings =
        new GateSettings(
            repository,
            base,
            build,
            classPath,
            include,
            new JmhArgs(JmhArgs.split(jmhArgs)),
            forks,
            minutes,
            policy.policy(),
            out);
    Comparison comparison =
        Gate.run(
            settings,
            line -> output.err().println(TextTable.printable(line)),
            partial -> CompareCommand.print(partial, output));
    int code = CompareCommand.print(comparison, output);
    List<Finding> failures = comparison.findings().stream().filter(Finding::fails).toList();
    return !failures.isEmpty() && failures.stream().allMatch(GateCommand::crashed)
        ? ExitCode.FAILURE
        : code;
  }

  /** A benchmark whose own check found a wrong result did not crash. */
  private static boolean crashed(Finding finding) {
    return finding.isBroken()
        && Stream.of(AssertionError.class, RoundOffException.class)
            .noneMatch(check -> finding.note().contains(check.getName()));
  }
}
