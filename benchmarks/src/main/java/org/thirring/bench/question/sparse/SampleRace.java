package org.thirring.bench.question.sparse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.input.thresholds.Recommendation.SparseRange;
import org.thirring.bench.input.thresholds.SparseThreshold;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.Results;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.sampling.BagOptions;
import org.thirring.reports.statistics.Interval;

/**
 * Dissection against the dense strategies, on one lattice and backend.
 *
 * @param withSizes whether smaller lattices are measured too, for the size from which it pays
 */
record SampleRace(Staggered lattice, String backend, boolean withSizes) {
  static final double USUAL_COUPLING = 0.25;

  /** Beyond this size a dense strategy takes too long to start at the usual coupling. */
  private static final int MOST_DENSE_SITES = 4096;

  /** The dense time over dissection's, at a bond density or a number of sites. */
  record Rung(double x, Interval ratio) {}

  Case job(String strategy, double coupling) {
    return SparseQuestion.job(strategy, backend, lattice, coupling);
  }

  /**
   * Around the coupling at which simulate changes its choice. A step of 1.7 costs about 4 times.
   */
  List<Double> couplings() {
    double guess = 2;
    while (guess > 1e-9
        && BagOptions.fastest(lattice, guess / 1.1).ratio().strategy() == Strategy.DISSECTION) {
      guess /= 1.1;
    }
    double centre = Math.min(guess, 0.5);
    return DoubleStream.of(0.45, 0.77, 1.3, 2.2)
        .mapToObj(factor -> rounded(factor * centre))
        .toList();
  }

  /** For densities near 0.6 and 0.9, where free sites could win on a small lattice. */
  List<Double> strongCouplings() {
    double unit =
        (Math.pow(lattice.mass(), 2) + 0.65 * Math.pow(lattice.extents().size(), 2))
            / (2 * lattice.extents().size());
    return lattice.sites() > SparseQuestion.MOST_SEARCHED_SITES
        ? List.of()
        : List.of(rounded(1.2 * unit), rounded(6 * unit));
  }

  private static double rounded(double value) {
    return new BigDecimal(value, new MathContext(2)).doubleValue();
  }

  List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (double coupling : couplings()) {
      cases.add(job(SparseQuestion.PROPAGATOR, coupling));
      cases.add(job(SparseQuestion.DISSECTION, coupling));
    }
    for (double coupling : strongCouplings()) {
      cases.add(job(SparseQuestion.FREE_SITE, coupling));
      cases.add(job(SparseQuestion.DISSECTION, coupling));
    }
    if (withSizes) {
      cases.addAll(usual());
      smaller().forEach(duel -> cases.addAll(duel.usual()));
    }
    return cases.stream().distinct().toList();
  }

  private List<Case> usual() {
    List<Case> cases = new ArrayList<>(lattice.sites() <= MOST_DENSE_SITES ? dense() : List.of());
    cases.add(job(SparseQuestion.DISSECTION, USUAL_COUPLING));
    return cases;
  }

  private List<Case> dense() {
    return List.of(
        job(SparseQuestion.PROPAGATOR, USUAL_COUPLING),
        job(SparseQuestion.FREE_SITE, USUAL_COUPLING));
  }

  /** Cubes of this dimension, on both sides of the usual break-even. */
  private List<SampleRace> smaller() {
    int dimension = lattice.extents().size();
    List<Integer> extents =
        dimension == 2 ? List.of(8, 16, 32) : dimension == 3 ? List.of(6, 8, 12) : List.of(4, 6);
    return extents.stream()
        .map(extent -> new Staggered(Collections.nCopies(dimension, extent), lattice.mass(), 0))
        .filter(cube -> cube.sites() < lattice.sites())
        .map(cube -> new SampleRace(cube, backend, false))
        .toList();
  }

  /** The better dense strategy over dissection, at the usual coupling. */
  Optional<Interval> gain(Results results) {
    Case ours = job(SparseQuestion.DISSECTION, USUAL_COUPLING);
    List<Interval> ratios =
        dense().stream().flatMap(peer -> SampleCost.ratio(results, peer, ours).stream()).toList();
    return ratios.size() < dense().size()
        ? Optional.empty()
        : Optional.of(ratios.get(ratios.get(0).value() < ratios.get(1).value() ? 0 : 1));
  }

  private List<Rung> byDensity(Results results, String strategy, List<Double> couplings) {
    List<Rung> rungs = new ArrayList<>();
    for (double coupling : couplings) {
      Case dense = job(strategy, coupling);
      SampleCost.ratio(results, dense, job(SparseQuestion.DISSECTION, coupling))
          .ifPresent(ratio -> rungs.add(new Rung(Decorrelation.of(dense).density(), ratio)));
    }
    return rungs;
  }

  /** Against the propagator at weak coupling, and against free sites beyond. */
  @Nullable SparseRange range(Results results) {
    List<Rung> rungs = byDensity(results, SparseQuestion.PROPAGATOR, couplings());
    rungs.addAll(byDensity(results, SparseQuestion.FREE_SITE, strongCouplings()));
    rungs.sort(Comparator.comparingDouble(Rung::x));
    double[] gains =
        rungs.stream().mapToDouble(at -> at.ratio().value()).filter(gain -> gain > 1).toArray();
    if (gains.length == 0 || rungs.size() < couplings().size() + strongCouplings().size()) {
      return null;
    }
    int first = 0;
    while (rungs.get(first).ratio().value() <= 1) {
      first++;
    }
    boolean toTheEnd = rungs.get(rungs.size() - 1).ratio().value() > 1;
    return new SparseRange(
        bound(rungs.subList(0, first + 1), Interval::value, 0),
        toTheEnd ? 1 : bound(rungs, ratio -> 1 / ratio.value(), 1),
        Interval.ofGeometricMean(gains).value());
  }

  List<Rung> bySize(Results results) {
    List<SampleRace> duels = new ArrayList<>(withSizes ? smaller() : List.of());
    duels.add(this);
    return duels.stream()
        .flatMap(d -> d.gain(results).map(ratio -> new Rung(d.lattice.sites(), ratio)).stream())
        .toList();
  }

  /** Empty unless every coupling was measured. */
  Optional<SparseThreshold> entry(Results results) {
    List<Rung> rungs = byDensity(results, SparseQuestion.PROPAGATOR, couplings());
    if (rungs.size() < couplings().size()) {
      return Optional.empty();
    }
    Double crossover = crossing(rungs, Interval::value);
    boolean bounded = crossover != null && !Double.isNaN(rungs.get(0).ratio().low());
    Double size = paysFrom(bySize(results));
    boolean sparseWins = rungs.get(rungs.size() - 1).ratio().value() > 1;
    return Optional.of(
        new SparseThreshold(
            lattice.lattice(),
            lattice.sites(),
            backend,
            crossover,
            bounded ? bound(rungs, Interval::high, 0) : null,
            bounded ? bound(rungs, Interval::low, 1) : null,
            crossover != null
                ? null
                : sparseWins ? SparseQuestion.DISSECTION : SparseQuestion.PROPAGATOR,
            size == null ? null : Integer.valueOf((int) rounded(size))));
  }

  /** Where dissection wins at every size, the smallest one; one size alone tells nothing. */
  static @Nullable Double paysFrom(List<Rung> sizes) {
    if (sizes.size() > 1 && sizes.stream().allMatch(at -> at.ratio().value() > 1)) {
      return sizes.get(0).x();
    }
    return crossing(sizes, Interval::value);
  }

  /** An edge of the interval that does not cross within the measured densities bounds nothing. */
  private static Double bound(List<Rung> rungs, ToDoubleFunction<Interval> edge, double otherwise) {
    Double found = crossing(rungs, edge);
    return found == null ? otherwise : found;
  }

  /** Where the ratio last rises through 1, by interpolation in logarithms. */
  static @Nullable Double crossing(List<Rung> rungs, ToDoubleFunction<Interval> edge) {
    for (int k = rungs.size() - 1; k > 0; k--) {
      double after = Math.log(edge.applyAsDouble(rungs.get(k).ratio()));
      double before = Math.log(edge.applyAsDouble(rungs.get(k - 1).ratio()));
      if (before <= 0 && after > 0) {
        double from = rungs.get(k - 1).x();
        return from * Math.pow(rungs.get(k).x() / from, before / (before - after));
      }
    }
    return null;
  }
}
