package org.thirring.bench.speed;

import static org.thirring.bench.speed.Targets.AUTOMATIC;
import static org.thirring.bench.speed.Targets.FREE_SITE;
import static org.thirring.bench.speed.Targets.IMMEDIATE;
import static org.thirring.bench.speed.Targets.PROPAGATOR;
import static org.thirring.bench.speed.Targets.TUNED;
import static org.thirring.bench.speed.Targets.bond;
import static org.thirring.bench.speed.Targets.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.thirring.bench.measure.Case;
import org.thirring.bench.run.Plan;
import org.thirring.bench.run.Results;
import org.thirring.bench.run.Settings;
import org.thirring.bench.run.Stage;
import org.thirring.bench.run.Timing;
import org.thirring.bench.run.Unit;
import org.thirring.bench.speed.Comparison.Outcome;
import org.thirring.core.linalg.Backends;
import org.thirring.reports.html.Page;
import org.thirring.reports.io.Json;

/** The plan "speed": the tuned kernels against their peers, and speed.json. */
public final class SpeedStage implements Stage {
  static final List<Integer> DELAYS = List.of(1, 2, 4, 8, 16, 32);
  static final List<Integer> DELAY_SIZES = List.of(64, 128, 256, 512, 1024);

  private static final int FORMAT_VERSION = 1;
  private static final int FORKS = 4;
  private static final String[] HEAP = {"-Xms3g", "-Xmx3g"};

  /** For the service loader. */
  public SpeedStage() {}

  @Override
  public List<Unit> units(Settings settings) {
    if (settings.plan() != Plan.SPEED) {
      return List.of();
    }
    List<Case> chains = new ArrayList<>();
    for (int size : DELAY_SIZES) {
      DELAYS.forEach(delay -> chains.add(bond("chain", FREE_SITE, TUNED, delay, size)));
    }
    chains.addAll(compared(settings, "chain"));
    List<Case> traces = new ArrayList<>(compared(settings, "trace"));
    traces.addAll(traceScaling());
    return List.of(
        Unit.sweep(
            "speed: accepted bonds",
            bySize(compared(settings, "accepted")),
            FORKS,
            Timing.of(1, 12, 12).withJvmArgs(HEAP)),
        Unit.sweep("speed: chains", bySize(chains), FORKS, Timing.of(1, 10, 25).withJvmArgs(HEAP)),
        Unit.fixed("speed: traces", traces, FORKS, Timing.of(1, 5, 100).withAllocation()),
        new SwitchingRace(),
        Unit.fixed(
            "speed: memory",
            memory(),
            1,
            Timing.of(1, 2, 700).withAllocation().withJvmArgs("-Xms256m", "-Xmx256m")));
  }

  /** The cases of one kind that the targets compare, on the backends at hand. */
  private static List<Case> compared(Settings settings, String kind) {
    List<String> backends = new ArrayList<>(settings.backendsOr(Backends.names()));
    backends.add("none");
    return Targets.all().stream()
        .flatMap(target -> target.comparisons().stream())
        .flatMap(point -> Stream.concat(point.peers().stream(), Stream.of(point.ours())))
        .filter(
            job ->
                kind.equals(
                    job.params().containsKey("coupling") ? "trace" : job.params().get("operation")))
        .filter(job -> backends.contains(job.params().getOrDefault("backend", "none")))
        .distinct()
        .toList();
  }

  /** Cases that are compared become neighbours. */
  private static List<Case> bySize(List<Case> cases) {
    return cases.stream()
        .distinct()
        .sorted(
            Comparator.comparing((Case job) -> Integer.valueOf(job.param("size")))
                .thenComparing(job -> job.param("strategy")))
        .toList();
  }

  /** A long field, and a mass whose powers underflow. */
  static List<Case> traceScaling() {
    return Stream.of("singlePass", "batch")
        .flatMap(method -> Stream.of(trace(method, 1_000_000, "1"), trace(method, 1024, "1e-40")))
        .toList();
  }

  /** One fork each under the allocation profiler, in a heap of 256 MB. */
  static List<Case> memory() {
    return List.of(
        bond("chain", FREE_SITE, TUNED, IMMEDIATE, 250),
        bond("chain", PROPAGATOR, TUNED, IMMEDIATE, 250),
        bond("chain", FREE_SITE, TUNED, AUTOMATIC, 250),
        bond("chain", "switching", TUNED, AUTOMATIC, 250),
        bond("chain", "segment", "none", IMMEDIATE, 500_000),
        PrimitiveStage.call(Primitive.REBUILD, TUNED, 101));
  }

  @Override
  public void report(Results results, Page page) {
    if (results.settings().plan() == Plan.SPEED) {
      new SpeedReport(results).addTo(page);
    }
  }

  @Override
  public String summary(Results results) {
    return results.settings().plan() == Plan.SPEED ? new SpeedReport(results).summary() : "";
  }

  @Override
  public Map<String, String> files(Results results) {
    if (results.settings().plan() != Plan.SPEED) {
      return Map.of();
    }
    Map<String, Double> ratios = new LinkedHashMap<>();
    Map<String, Double> goals = new LinkedHashMap<>();
    Map<String, List<Outcome>> points = new LinkedHashMap<>();
    for (Target target : Targets.all()) {
      ratios.put(target.id(), target.worst(results).map(Outcome::ratio).orElse(Double.NaN));
      goals.put(target.id(), target.goal());
      points.put(target.id(), target.outcomes(results));
    }
    Document document =
        new Document(FORMAT_VERSION, ratios, goals, points, SpeedReport.backends(results));
    return Map.of("speed.json", Json.write(document) + "\n");
  }

  record Document(
      int formatVersion,
      Map<String, Double> ratios,
      Map<String, Double> targets,
      Map<String, List<Outcome>> points,
      Map<String, String> backends) {}
}
