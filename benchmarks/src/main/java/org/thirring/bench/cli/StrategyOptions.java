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
  private static final int MOST_DENSE_SITES = 2048;

  @Option(
      names = "--strategy",
      paramLabel = "S",
      description =
          "propagator, free-site, switching, dissection or segment. Default: the fastest for the"
              + " lattice and coupling; switching if a workload, or on the ring a backend, is named.")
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
      description = "For a dense strategy: update (the default), delayed or refactor.")
  private @Nullable String workload;

  @Option(
      names = "--delay",
      paramLabel = "K",
      description = "Accepted bonds in a block of delayed updates (default: by matrix size).")
  private int delay;

  /** For a single weight. */
  RatioOptions options(Model model) {
    RatioOptions sparse = RatioOptions.of(Strategy.DISSECTION);
    return options(
        model,
        model instanceof Ring
            ? RatioOptions.of(Strategy.SEGMENT)
            : model.sites() > MOST_DENSE_SITES && sparse.fits(model)
                ? sparse
                : RatioOptions.of(Strategy.SWITCHING));
  }

  /** What the flags ask for, and otherwise the usual choice. */
  RatioOptions options(Model model, RatioOptions usual) {
    boolean dense = workload != null || delay != 0;
    RatioOptions options = usual;
    if (strategy != null || dense || (backend != null && model instanceof Ring)) {
      Workload implied = delay == 0 ? Workload.UPDATE : Workload.DELAYED;
      options =
          RatioOptions.of(strategy == null ? Strategy.SWITCHING : Strategy.named(strategy))
              .withWorkload(workload == null ? implied : Workload.named(workload))
              .withDelay(delay);
    }
    options = options.withBackend(backend == null ? usual.backend() : Backends.named(backend));
    if (dense && options.strategy() == Strategy.DISSECTION) {
      throw new InvalidInputException("--workload and --delay do not apply to 'dissection'");
    }
    if (delay != 0 && options.workload() != Workload.DELAYED) {
      throw new InvalidInputException("--delay goes with --workload delayed");
    }
    options.requireFits(model);
    return options;
  }
}
