package org.thirring.bench.cli;

import org.jspecify.annotations.Nullable;
import org.thirring.core.InvalidInputException;
import org.thirring.core.linalg.Backends;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Workload;
import picocli.CommandLine.Option;

/** The options that choose how determinants are computed. */
final class StrategyOptions {
  @Option(
      names = "--strategy",
      paramLabel = "S",
      description =
          "propagator, free-site, segment or switching. Default: segment on the ring, unless a"
              + " backend or workload is named; otherwise switching.")
  private @Nullable String strategy;

  @Option(
      names = "--backend",
      paramLabel = "B",
      description =
          "ejml, ojalgo, tuned, openblas, or one of your own. Default: tuned, or ojalgo in a JVM"
              + " without the Vector API.")
  private @Nullable String backend;

  @Option(
      names = "--workload",
      paramLabel = "W",
      description = "update (the default), delayed or refactor.")
  private @Nullable String workload;

  @Option(
      names = "--delay",
      paramLabel = "K",
      description = "Accepted bonds in a block of delayed updates (default: by matrix size).")
  private int delay;

  RatioOptions options(Model model) {
    boolean dense = !(model instanceof Ring) || backend != null || workload != null || delay != 0;
    Strategy usual = dense ? Strategy.SWITCHING : Strategy.SEGMENT;
    Workload implied = delay == 0 ? Workload.UPDATE : Workload.DELAYED;
    RatioOptions options =
        RatioOptions.of(strategy == null ? usual : Strategy.named(strategy))
            .withBackend(backend == null ? Backends.fastest() : Backends.named(backend))
            .withWorkload(workload == null ? implied : Workload.named(workload))
            .withDelay(delay);
    if (delay != 0 && options.workload() != Workload.DELAYED) {
      throw new InvalidInputException("--delay goes with --workload delayed");
    }
    options.requireFits(model);
    return options;
  }
}
