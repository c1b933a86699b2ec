package org.thirring.bench.cli;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.study.verify.Check;
import org.thirring.bench.study.verify.Verification;
import org.thirring.core.linalg.Backends;
import org.thirring.core.model.Model;
import org.thirring.core.ratio.Strategy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    header = "Check every strategy and backend against an independent evaluation.",
    description =
        "One chain runs at the given coupling for half of its steps, and is then driven between"
            + " the full and the empty lattice. Every ratio must agree to 1e-9; otherwise the exit"
            + " code is 1. The workload refactor, at O(N^3) a step, replays stretches of a large"
            + " lattice's chain.",
    footer = "%nExample:%n  thirring verify --sites 64 --mass 0.1 --mu 1 --coupling 0.05")
final class VerifyCommand implements Callable<Integer> {
  @Mixin private ModelOptions modelOptions;

  @Option(names = "--coupling", paramLabel = "U", description = "At least 0 (default: 1).")
  private double coupling = 1;

  @Option(
      names = "--steps",
      paramLabel = "K",
      description = "Proposals, at most 10000000 (default: 4000, or 500 above 256 sites).")
  private @Nullable Integer steps;

  @Option(names = "--seed", paramLabel = "S", description = "Of the chain (default: 1).")
  private long seed = 1;

  @Option(names = "--strategy", paramLabel = "S", split = ",", description = "Only these.")
  private List<String> strategies = List.of();

  @Option(names = "--backend", paramLabel = "B", split = ",", description = "Only these.")
  private List<String> backends = List.of();

  @Mixin private Output output;

  @Override
  public Integer call() {
    Model model = modelOptions.model();
    Verification verification =
        new Verification(
            model,
            strategies.stream().map(Strategy::named).toList(),
            backends.isEmpty() ? Backends.names() : backends);
    int proposals = steps != null ? steps : model.sites() > 256 ? 500 : 4000;
    List<Check> checks = verification.run(coupling, proposals, seed, output::warn);
    output.print(new Document(checks), () -> table(checks));
    List<Check> failed = checks.stream().filter(check -> !check.passed()).toList();
    if (failed.isEmpty()) {
      return ExitCode.OK;
    }
    Check first = failed.get(0);
    output
        .err()
        .printf(
            Locale.ROOT,
            "thirring: %d of %d checks failed, first %s on %s: %s%n",
            failed.size(),
            checks.size(),
            first.strategy(),
            first.backend(),
            first.failure());
    return ExitCode.CHECK_FAILED;
  }

  private static String table(List<Check> checks) {
    String row = "%-12s%-12s%-10s%10s%15s  %s\n";
    StringBuilder text = new StringBuilder();
    text.append(
        String.format(
            Locale.ROOT, row, "strategy", "backend", "workload", "proposals", "largest error", ""));
    for (Check check : checks) {
      text.append(
          String.format(
              Locale.ROOT,
              row,
              check.strategy(),
              check.backend(),
              check.workload(),
              check.proposals(),
              String.format(Locale.ROOT, "%.1e", check.maxRelativeError()),
              check.passed() ? "ok" : "FAILED"));
    }
    return text.toString();
  }

  record Document(List<Check> checks) {}
}
