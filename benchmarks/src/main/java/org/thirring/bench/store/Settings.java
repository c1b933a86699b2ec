package org.thirring.bench.store;

import java.util.List;
import java.util.Objects;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.reports.io.BadInputException;

/**
 * What a run is asked to measure. An empty list leaves the choice to the plan.
 *
 * @param include a regular expression that selects benchmarks; empty for all
 * @param jmhArgs JMH's own options, which take precedence over the plan's
 */
public record Settings(
    Plan plan,
    List<Geometry> geometries,
    List<Double> densities,
    List<String> backends,
    List<String> workloads,
    double mass,
    double mu,
    String include,
    List<String> jmhArgs) {
  /** The mass of the step benchmarks unless the user sets one. */
  public static final double MASS = 1;

  /** Checks the numbers and drops repeated entries. */
  public Settings {
    Objects.requireNonNull(plan);
    Objects.requireNonNull(include);
    geometries = geometries.stream().distinct().toList();
    densities = densities.stream().distinct().sorted().toList();
    backends = backends.stream().distinct().toList();
    workloads = workloads.stream().distinct().toList();
    jmhArgs = List.copyOf(jmhArgs);
    for (double density : densities) {
      if (!(density > 0 && density < 1)) {
        throw new BadInputException(
            "a bond density must lie strictly between 0 and 1, but is " + density);
      }
    }
  }

  /** A plan as it comes. */
  public static Settings of(Plan plan) {
    return new Settings(plan, List.of(), List.of(), List.of(), List.of(), MASS, 0, "", List.of());
  }

  /** These settings with a pattern that selects benchmarks. */
  public Settings including(String pattern) {
    return new Settings(
        plan, geometries, densities, backends, workloads, mass, mu, pattern, jmhArgs);
  }

  /** The ring sizes that the user chose, or else the given ones. */
  public List<Integer> sitesOr(List<Integer> usual) {
    List<Integer> chosen =
        geometries.stream().filter(Geometry::onRing).map(Geometry::sites).toList();
    return chosen.isEmpty() ? usual : chosen;
  }

  /** The backends that the user chose, or else the given ones. */
  public List<String> backendsOr(List<String> usual) {
    return backends.isEmpty() ? usual : backends;
  }
}
