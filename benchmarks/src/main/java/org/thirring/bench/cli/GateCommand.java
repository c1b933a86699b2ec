package org.thirring.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.question.gate.Gate;
import org.thirring.bench.question.gate.GateSettings;
import org.thirring.reports.io.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "gate",
    description = {
      "Compare the working tree with a git ref on this machine, and fail on a regression.",
      "Builds both in temporary copies, interleaves their forks, gives doubtful benchmarks more,"
          + " and profiles what got slower. Runs plan ci here, and every benchmark in any other"
          + " JMH project."
    },
    footer = {
      "%nExamples:",
      "  thirring gate origin/main",
      "  thirring gate HEAD Parser --repo ../shop --jmh-args '-wi 3 -w 1s -i 5 -r 1s'"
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
      description = "The limit on the whole run, builds included (default: 10).")
  private double minutes = 10;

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
      description = "Run at the root of each copy (default: ${DEFAULT-VALUE}).")
  private String build = "mvn -B -q -DskipTests package";

  @Option(
      names = "--class-path",
      paramLabel = "PATH",
      description =
          "The built benchmarks, relative to that root (default: target/benchmarks.jar in any module).")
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
            JmhArgs.split(jmhArgs),
            forks,
            minutes,
            policy.policy(),
            out);
    return CompareCommand.print(
        Gate.run(settings, line -> output.err().println(TextTable.printable(line))), output);
  }
}
