package org.thirring.bench.question.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.harness.SweepBenchmark;
import org.thirring.bench.harness.SwitchBenchmark;
import org.thirring.bench.harness.tape.TapeSpec;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Project;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;

/** What the parameters of our own cases mean. */
public final class Cases {
  private Cases() {}

  /** Every combination of the given values, on top of a case. */
  public static List<Case> combinations(Case job, Map<String, List<String>> values) {
    List<Case> cases = List.of(job);
    for (Map.Entry<String, List<String>> param : values.entrySet()) {
      cases =
          cases.stream()
              .flatMap(each -> param.getValue().stream().map(v -> each.with(param.getKey(), v)))
              .toList();
    }
    return cases;
  }

  /** The tape that a case replays, if it is a step or a switch. */
  public static Optional<TapeSpec> tape(Case job) {
    if (Stream.of(StepBenchmark.class, SwitchBenchmark.class)
        .noneMatch(type -> job.benchmark().startsWith(type.getName() + "."))) {
      return Optional.empty();
    }
    Case all = Project.own().completed(job);
    return Optional.of(
        new TapeSpec(
            all.param("lattice"),
            Integer.parseInt(all.param("sites")),
            Double.parseDouble(all.param("mass")),
            Double.parseDouble(all.param("mu")),
            Double.parseDouble(all.param("density"))));
  }

  /** Its lattice or size, for people; empty if it has none. */
  public static String place(Case job) {
    String lattice = job.params().getOrDefault("lattice", "ring");
    return !lattice.equals("ring") ? lattice : size(job).isEmpty() ? "" : "size " + size(job);
  }

  /** The order of its dense matrices; 0 if it has none. */
  static double order(Case job) {
    if (isSweep(job)) {
      Case all = Project.own().completed(job);
      double coupling = Double.parseDouble(all.param("coupling"));
      return switch (all.param("strategy")) {
        case "dissection" -> 0;
        case "propagator" -> swept(all).sites() * Math.min(1, 2 * coupling);
        default -> swept(all).sites();
      };
    }
    boolean dense =
        !job.params().getOrDefault("backend", "none").equals("none")
            && !job.params().getOrDefault("strategy", "").matches("segment|dissection");
    return dense && size(job).matches("[0-9]{1,9}") ? Double.parseDouble(size(job)) : 0;
  }

  /** What it may hold: six dense matrices, and ojAlgo's workspaces up to order 1024. */
  static double bytes(Case job) {
    double n = order(job) * (job.params().containsKey("operation") ? 2 : 1);
    double spare = "ojalgo".equals(job.params().get("backend")) ? Math.min(n, 1024) : 0;
    double tree =
        isSweep(job)
            ? RatioOptions.of(Strategy.DISSECTION).bytes(swept(Project.own().completed(job)))
            : 0;
    return Double.BYTES * (6 * n * n + 16 * spare * spare) + 2 * tree;
  }

  private static boolean isSweep(Case job) {
    return job.benchmark().startsWith(SweepBenchmark.class.getName() + ".");
  }

  private static Staggered swept(Case job) {
    return Staggered.parse(job.param("lattice"), 0, 0);
  }

  private static String size(Case job) {
    return job.params().getOrDefault("sites", job.params().getOrDefault("size", ""));
  }
}
