package org.thirring.core.ratio;

import java.util.Objects;
import org.thirring.core.InvalidInputException;
import org.thirring.core.linalg.Backend;
import org.thirring.core.linalg.Backends;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.internal.BondRatio;
import org.thirring.core.ratio.internal.Fermions;
import org.thirring.core.ratio.internal.Memory;
import org.thirring.core.ratio.internal.SiteRatio;
import org.thirring.core.ratio.internal.Winding;
import org.thirring.core.ratio.internal.dense.DenseRatio;
import org.thirring.core.ratio.internal.dense.Switching;
import org.thirring.core.ratio.internal.dissection.Dissection;
import org.thirring.core.ratio.internal.dissection.Footprint;
import org.thirring.core.ratio.internal.dissection.Tree;
import org.thirring.core.ratio.internal.ring.Segments;

/**
 * A recipe for a {@link DeterminantRatio}. {@link Strategy#SEGMENT} needs none of the other fields,
 * and {@link Strategy#DISSECTION} only the backend.
 *
 * @param delay for {@link Workload#DELAYED}, the accepted bonds in a block; 0 chooses by size
 * @param threshold for {@link Strategy#SWITCHING}
 */
public record RatioOptions(
    Strategy strategy, Backend backend, Workload workload, int delay, Threshold threshold) {
  private static final int MAX_DELAY = 256;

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
          "the strategy 'segment' exists only on the ring; use dissection or a dense strategy");
    }
    double bytes = bytes(model);
    double order =
        switch (strategy) {
          case SEGMENT -> 0;
          case DISSECTION -> Footprint.of(model).front();
          case PROPAGATOR -> DenseRatio.isTabulated(model) ? 0 : model.sites();
          case FREE_SITE, SWITCHING -> model.sites();
        };
    Memory.requireOrder(strategy.label(), model.sites(), bytes, order);
    Memory.require(strategy.label(), model.sites(), bytes, "about");
  }

  /** Whether {@link #requireFits} passes. */
  public boolean fits(Model model) {
    try {
      requireFits(model);
      return true;
    } catch (InvalidInputException refused) {
      return false;
    }
  }

  /**
   * About the memory of one instance. On a large built-in lattice, the propagator takes 24 n² bytes
   * more once n sites are occupied.
   */
  public double bytes(Model model) {
    double n = model.sites();
    // Matrices of order N: the inverse, a library's workspace, and the propagator both ways round.
    return switch (strategy) {
      case SEGMENT -> 100 * n;
      case DISSECTION -> Footprint.of(model).bytes();
      case FREE_SITE -> 4 * 8 * n * n;
      case PROPAGATOR -> DenseRatio.isTabulated(model) ? 1500 * n : 6 * 8 * n * n;
      case SWITCHING -> (DenseRatio.isTabulated(model) ? 7 : 9) * 8 * n * n;
    };
  }

  /**
   * A new instance on the empty lattice. A singular matrix has no propagator, and gives the empty
   * lattice no weight: use another strategy and call {@link DeterminantRatio#reset} first.
   */
  public DeterminantRatio create(Model model) {
    requireFits(model);
    if (!(model instanceof Ring ring)) {
      Fermions fermions = new Fermions(model);
      return new BondRatio(model.links(), general(fermions), fermions);
    }
    SiteRatio withoutMu =
        strategy == Strategy.SEGMENT
            ? new Segments(ring)
            : general(new Fermions(new Ring(ring.sites(), ring.mass(), 0)));
    return new BondRatio(ring.links(), withoutMu, new Winding(ring));
  }

  private SiteRatio general(Fermions fermions) {
    return switch (strategy) {
      case PROPAGATOR -> DenseRatio.onOccupiedSites(fermions, this);
      case FREE_SITE -> DenseRatio.onFreeSites(fermions, this);
      case DISSECTION -> new Dissection(Tree.of(fermions.model), fermions, backend);
      default -> new Switching(fermions, this);
    };
  }
}
