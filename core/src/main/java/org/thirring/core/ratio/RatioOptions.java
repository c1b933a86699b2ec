package org.thirring.core.ratio;

import java.util.Locale;
import java.util.Objects;
import org.thirring.core.InvalidInputException;
import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.Backends;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.internal.BondRatio;
import org.thirring.core.ratio.internal.Fermions;
import org.thirring.core.ratio.internal.SiteRatio;
import org.thirring.core.ratio.internal.Winding;
import org.thirring.core.ratio.internal.dense.DenseRatio;
import org.thirring.core.ratio.internal.dense.Switching;
import org.thirring.core.ratio.internal.ring.Segments;

/**
 * A recipe for a {@link DeterminantRatio}. {@link Strategy#SEGMENT} needs none of the other fields.
 *
 * @param delay for {@link Workload#DELAYED}, the accepted bonds in a block; 0 chooses by size
 * @param threshold for {@link Strategy#SWITCHING}
 */
public record RatioOptions(
    Strategy strategy, Backend backend, Workload workload, int delay, Threshold threshold) {
  private static final int MAX_DELAY = 256;
  private static final int MAX_DENSE_SITES = 46_000;

  /** Refuses a delay outside 0 to 256. */
  public RatioOptions {
    Objects.requireNonNull(strategy);
    Objects.requireNonNull(backend);
    Objects.requireNonNull(workload);
    Objects.requireNonNull(threshold);
    if (delay < 0 || delay > MAX_DELAY) {
      throw new InvalidInputException(
          "the delay must lie between 0 and " + MAX_DELAY + ", but is " + delay);
    }
  }

  /** Immediate updates on {@link Backends#fastest()}, with a guessed threshold of 0.4 ± 0.05. */
  public static RatioOptions of(Strategy strategy) {
    return new RatioOptions(
        strategy, Backends.fastest(), Workload.UPDATE, 0, new Threshold(0.4, 0.05));
  }

  /** A copy with another backend. */
  public RatioOptions withBackend(Backend other) {
    return new RatioOptions(strategy, other, workload, delay, threshold);
  }

  /** A copy with the backend of this name. */
  public RatioOptions withBackend(String name) {
    return withBackend(Backends.named(name));
  }

  /** A copy with another workload. */
  public RatioOptions withWorkload(Workload other) {
    return new RatioOptions(strategy, backend, other, delay, threshold);
  }

  /** A copy with another delay. */
  public RatioOptions withDelay(int other) {
    return new RatioOptions(strategy, backend, workload, other, threshold);
  }

  /** A copy with another threshold. */
  public RatioOptions withThreshold(Threshold other) {
    return new RatioOptions(strategy, backend, workload, delay, other);
  }

  /** Refuses, at once, a strategy that does not exist for the model or cannot fit in the heap. */
  public void requireFits(Model model) {
    if (strategy == Strategy.SEGMENT && !(model instanceof Ring)) {
      throw new InvalidInputException(
          "the strategy 'segment' exists only on the ring; use propagator, free-site or switching");
    }
    double n = model.sites();
    // Matrices of order N: the inverse, a library's workspace, and the propagator both ways round.
    double bytes =
        switch (strategy) {
          case SEGMENT -> 100 * n;
          case FREE_SITE -> 4 * 8 * n * n;
          case PROPAGATOR -> 6 * 8 * n * n;
          case SWITCHING -> 9 * 8 * n * n;
        };
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (bytes > heap || (strategy != Strategy.SEGMENT && n > MAX_DENSE_SITES)) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "'%s' on %d sites cannot fit in memory: it needs about %.1f GB and the heap has %.1f"
                  + " GB (dense strategies end at %d sites; on the ring, 'segment' needs little)",
              strategy.label(),
              model.sites(),
              bytes / 1e9,
              heap / 1e9,
              MAX_DENSE_SITES));
    }
  }

  /**
   * A new instance on the empty lattice. A singular matrix has no propagator, and gives the empty
   * lattice no weight: use another strategy and call {@link DeterminantRatio#reset} first.
   */
  public DeterminantRatio create(Model model) {
    requireFits(model);
    if (!(model instanceof Ring ring)) {
      Fermions fermions = new Fermions(model);
      return new BondRatio(model.links(), dense(fermions), fermions);
    }
    SiteRatio withoutMu =
        strategy == Strategy.SEGMENT
            ? new Segments(ring)
            : dense(new Fermions(new Ring(ring.sites(), ring.mass(), 0)));
    return new BondRatio(ring.links(), withoutMu, new Winding(ring));
  }

  private SiteRatio dense(Fermions fermions) {
    return switch (strategy) {
      case PROPAGATOR -> DenseRatio.onOccupiedSites(fermions, this);
      case FREE_SITE -> DenseRatio.onFreeSites(fermions, this);
      default -> new Switching(fermions, this);
    };
  }
}
