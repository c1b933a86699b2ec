package org.thirring.bench.input.thresholds;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Threshold;
import org.thirring.core.ratio.Workload;
import org.thirring.reports.io.Numbers;

/**
 * What to use on one lattice.
 *
 * @param backend null, like the workload, for a strategy that has none
 * @param threshold for {@code switching}
 * @param gain how many times as fast it is as the alternative, on average over bond densities
 * @param over the alternative, as a phrase
 * @param dissection null where it never wins, or was not measured
 */
public record Recommendation(
    String lattice,
    int sites,
    String strategy,
    @Nullable String backend,
    @Nullable String workload,
    @Nullable Threshold threshold,
    @Nullable Double gain,
    @Nullable String over,
    @Nullable SparseRange dissection) {
  /**
   * The bond densities at which a chain on dissection beats both dense strategies.
   *
   * @param gain by how much, per independent sample, on average over those that were measured
   */
  public record SparseRange(double from, double to, double gain) {
    String text() {
      return "from density " + Numbers.density(from) + (to < 1 ? " to " + Numbers.density(to) : "");
    }
  }

  /** Needs a lattice and a known strategy. */
  public Recommendation {
    Objects.requireNonNull(lattice);
    strategy = Strategy.named(strategy).label();
  }

  /** Its lattice. */
  public Geometry geometry() {
    return new Geometry(lattice, sites, false);
  }

  /** The choice, part by part. */
  public Map<String, String> parts() {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put("strategy", strategy);
    parts.put("backend", backend);
    parts.put("workload", workload);
    parts.put("threshold", threshold == null ? null : Numbers.density(threshold.crossover()));
    if (dissection != null && isSparse()) {
      parts.put(
          "propagator",
          dissection.from > 0 ? "below density " + Numbers.density(dissection.from) : null);
    } else if (dissection != null) {
      parts.put("dissection", dissection.text());
    }
    parts.values().removeIf(Objects::isNull);
    return parts;
  }

  private boolean isSparse() {
    return strategy.equals(Strategy.DISSECTION.label());
  }

  /** What the choice gains; empty where nothing was measured against it. */
  public String benefit() {
    String own = gain == null ? "" : Numbers.times(gain) + " as fast as " + over + ".";
    return dissection == null || isSparse()
        ? own
        : (own
                + " In a BagChain "
                + dissection.text()
                + ", dissection gives independent samples "
                + Numbers.times(dissection.gain)
                + " as fast again.")
            .strip();
  }

  /** Choice and gain, for the console. */
  public String text() {
    return parts().entrySet().stream()
            .map(part -> part.getKey() + " " + part.getValue())
            .collect(Collectors.joining(", ", geometry().label() + ": use ", "."))
        + (benefit().isEmpty() ? "" : "\n  " + benefit().replace(". In ", ".\n  In "));
  }

  /** A program that applies the choice; for a user's matrix, just its middle. */
  public String java(double mass, double mu) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "DeterminantRatio ratio = RatioOptions.of(Strategy."
            + Strategy.named(strategy).name()
            + ")");
    if (backend != null) {
      lines.add(".withBackend(\"" + backend + "\")");
    }
    if (workload != null) {
      lines.add(".withWorkload(Workload." + Workload.named(workload).name() + ")");
    }
    if (threshold != null) {
      lines.add(
          ".withThreshold(new Threshold("
              + Numbers.density(threshold.crossover())
              + ", "
              + Numbers.density(threshold.band())
              + "))");
    }
    if (geometry().fromFile()) {
      return String.join("\n    ", lines) + "\n    .create(MatrixModel.of(matrix));";
    }
    String model =
        geometry().onRing() ? "new Ring(" + sites : "Staggered.parse(\"" + lattice + "\"";
    lines.add(".create(" + model + ", " + mass + ", " + mu + ")); // mass, chemical potential");
    return String.join(
        "\n",
        "import org.thirring.core.model.*;",
        "import org.thirring.core.ratio.*;",
        "",
        "public class Example { // Run with --add-modules=jdk.incubator.vector",
        "  public static void main(String[] args) {",
        "    " + String.join("\n        ", lines),
        "    System.out.println(\"A bond on link 0 has the ratio \" + ratio.proposeAdd(0));",
        "    ratio.accept();",
        "  }",
        "}");
  }
}
