package org.thirring.bench.question.sparse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.harness.SweepBenchmark;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.input.thresholds.Recommendation;
import org.thirring.bench.input.thresholds.Recommendation.SparseRange;
import org.thirring.bench.input.thresholds.SparseThreshold;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.FixedUnit;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Question;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.core.model.Staggered;
import org.thirring.reports.html.Chart;
import org.thirring.reports.html.Page;
import org.thirring.reports.html.Point;
import org.thirring.reports.statistics.Interval;

/** From which bond density, and from which size, does dissection beat the dense strategies? */
public final class SparseQuestion implements Question {
  static final String DISSECTION = "dissection";
  static final String PROPAGATOR = "propagator";
  static final String FREE_SITE = "free-site";

  private static final Case ADVANCE = Case.of(SweepBenchmark.class, "advance");
  private static final List<String> USUAL = List.of("16x16", "8x8x8");

  /** Smaller lattices have one or two leaves. */
  private static final int FEWEST_SITES = 129;

  /** Beyond this size a search for the dense threshold takes far more than minutes. */
  static final int MOST_SEARCHED_SITES = 1024;

  /** A case of the sweep benchmark. */
  public static Case job(String strategy, String backend, Staggered lattice, double coupling) {
    return ADVANCE
        .with("strategy", strategy)
        .with("backend", backend)
        .with("lattice", lattice.lattice())
        .with("mass", lattice.mass())
        .with("coupling", coupling);
  }

  static Staggered model(Case job) {
    return Staggered.parse(job.param("lattice"), Double.parseDouble(job.param("mass")), 0);
  }

  /** Whether a lattice gets this question alone. Naming densities or workloads asks for both. */
  public static boolean replacesSearch(Geometry geometry, Settings settings) {
    return isLarge(geometry)
        && settings.mu() == 0
        && settings.densities().isEmpty()
        && settings.workloads().isEmpty();
  }

  /** Whether it is a built-in lattice that is too large for a search of the dense threshold. */
  public static boolean isLarge(Geometry geometry) {
    return !geometry.onRing() && !geometry.fromFile() && geometry.sites() > MOST_SEARCHED_SITES;
  }

  private static boolean applies(Geometry geometry, Settings settings) {
    return !geometry.onRing()
        && !geometry.fromFile()
        && geometry.sites() >= FEWEST_SITES
        && settings.mu() == 0;
  }

  private static List<SampleRace> duels(Settings settings) {
    Plan plan = settings.plan();
    boolean named = !settings.geometries().isEmpty();
    if (plan == Plan.CI || plan == Plan.SPEED || settings.mu() != 0) {
      return List.of();
    }
    List<String> lattices =
        named
            ? settings.geometries().stream()
                .filter(
                    on -> plan == Plan.SMOKE ? replacesSearch(on, settings) : applies(on, settings))
                .map(Geometry::lattice)
                .toList()
            : plan == Plan.SMOKE
                ? List.of()
                : plan == Plan.FULL ? List.of("64x64", "16x16x16") : USUAL;
    List<SampleRace> duels = new ArrayList<>();
    for (String name : lattices) {
      Staggered lattice = Staggered.parse(name, settings.mass(), 0);
      boolean sizes = plan != Plan.SMOKE && lattice.sites() > MOST_SEARCHED_SITES;
      settings
          .backendsOr(List.of("tuned"))
          .forEach(on -> duels.add(new SampleRace(lattice, on, sizes)));
    }
    return duels;
  }

  @Override
  public List<Unit> units(Settings settings) {
    int forks = settings.plan() == Plan.SMOKE ? 1 : settings.geometries().isEmpty() ? 2 : 3;
    List<Unit> units = new ArrayList<>();
    for (SampleRace duel : duels(settings)) {
      String id = "dissection: " + duel.lattice().lattice() + ", " + duel.backend();
      units.add(
          FixedUnit.of(id, duel.cases(), forks, Heat.pace(duel.withSizes() ? 8 : 6, 12))
              .sharing("strategy", "coupling")
              .inGroup(duel.withSizes() ? DISSECTION : Unit.THRESHOLDS));
    }
    return units;
  }

  @Override
  public boolean anyLattice() {
    return true;
  }

  /** The entries of sparseThresholds. */
  public static List<SparseThreshold> entries(Results results) {
    List<SampleRace> duels = duels(results.settings());
    // Each τ_int takes a short simulation, which is then remembered.
    duels.stream()
        .flatMap(duel -> duel.cases().stream())
        .filter(job -> results.count(job) > 0)
        .toList()
        .parallelStream()
        .forEach(Decorrelation::of);
    return duels.stream().flatMap(duel -> duel.entry(results).stream()).toList();
  }

  /** One for each lattice that gets this question alone, on the backend with the fastest sweep. */
  public static List<Recommendation> recommendations(Results results) {
    List<Recommendation> all = new ArrayList<>();
    for (Geometry on : results.settings().geometries()) {
      duels(results.settings()).stream()
          .filter(duel -> duel.lattice().lattice().equals(on.lattice()))
          .filter(duel -> replacesSearch(on, results.settings()) && duel.entry(results).isPresent())
          .min(Comparator.comparingDouble(duel -> sweepSeconds(duel, results)))
          .ifPresent(
              best ->
                  all.add(
                      new Recommendation(
                          on.lattice(),
                          on.sites(),
                          DISSECTION,
                          best.backend(),
                          null,
                          null,
                          best.gain(results).map(Interval::value).orElse(null),
                          "the better dense strategy, per independent sample at U = 1/4",
                          best.range(results))));
    }
    return all;
  }

  /** Where dissection beats both dense strategies; null where it does not, or was not measured. */
  public static @Nullable SparseRange range(Results results, String lattice, String backend) {
    for (SampleRace duel : duels(results.settings())) {
      if (duel.lattice().lattice().equals(lattice) && duel.backend().equals(backend)) {
        return duel.range(results);
      }
    }
    return null;
  }

  private static double sweepSeconds(SampleRace duel, Results results) {
    return results.get(duel.job(DISSECTION, duel.couplings().get(0))).orElseThrow().mean();
  }

  @Override
  public Map<String, Object> keys(Results results) {
    return Map.of("sparseThresholds", entries(results));
  }

  @Override
  public String summary(Results results) {
    return entries(results).stream().map(SparseThreshold::text).collect(Collectors.joining("\n"));
  }

  @Override
  public void report(Results results, Page page) {
    List<SparseThreshold> entries = entries(results);
    if (entries.isEmpty()) {
      return;
    }
    page.section("Dissection against the dense strategies")
        .list(entries.stream().map(SparseThreshold::text).toList())
        .paragraph(
            "Dissection sweeps the lattice in a fixed order, so its steps do not compare with those"
                + " of a dense chain. Each time is that of a real chain for 2 τ_int of the bond"
                + " count. τ_int comes from a seeded chain on a smaller lattice of the same"
                + " dimension. The intervals of the crossings cover the forks and τ_int.");
    for (SampleRace duel : duels(results.settings())) {
      duel.entry(results).ifPresent(entry -> page.chart(byDensity(duel, entry, results)));
      List<SampleRace.Rung> sizes = duel.bySize(results);
      if (duel.withSizes() && sizes.size() > 1) {
        page.chart(
            Chart.of(
                    "The gain at U = 1/4, " + duel.backend(),
                    "sites",
                    "dense time over dissection's")
                .logX()
                .logY()
                .markY("equal", 1)
                .line(
                    duel.lattice().extents().size() + " dimensions",
                    sizes.stream()
                        .map(
                            at ->
                                Point.of(
                                    at.x(),
                                    at.ratio().value(),
                                    at.ratio().low(),
                                    at.ratio().high()))
                        .toList()));
      }
    }
  }

  private static Chart byDensity(SampleRace duel, SparseThreshold entry, Results results) {
    Chart chart =
        Chart.of(
                entry.lattice() + ", " + entry.backend(),
                "bond density",
                "time per independent sample")
            .logX()
            .logY()
            .yInSeconds();
    List<Double> couplings = new ArrayList<>(duel.couplings());
    couplings.add(SampleRace.USUAL_COUPLING);
    couplings.addAll(duel.strongCouplings());
    for (String strategy : List.of(PROPAGATOR, FREE_SITE, DISSECTION)) {
      List<Point> points = new ArrayList<>();
      for (double coupling : couplings.stream().distinct().sorted().toList()) {
        results
            .get(duel.job(strategy, coupling))
            .ifPresent(
                found ->
                    points.add(
                        Point.of(
                            Decorrelation.of(duel.job(PROPAGATOR, coupling)).density(),
                            SampleCost.seconds(found))));
      }
      chart.line(strategy, points);
    }
    Double crossover = entry.crossover();
    return crossover == null
        ? chart
        : chart.markX(
            "crossover",
            crossover,
            entry.low() == null || entry.low() == 0 ? crossover : entry.low(),
            Objects.requireNonNullElse(entry.high(), crossover));
  }
}
