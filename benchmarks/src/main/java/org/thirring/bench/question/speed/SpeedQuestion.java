package org.thirring.bench.question.speed;

import static org.thirring.bench.question.speed.Targets.AUTOMATIC;
import static org.thirring.bench.question.speed.Targets.FREE_SITE;
import static org.thirring.bench.question.speed.Targets.IMMEDIATE;
import static org.thirring.bench.question.speed.Targets.PROPAGATOR;
import static org.thirring.bench.question.speed.Targets.TUNED;
import static org.thirring.bench.question.speed.Targets.bond;
import static org.thirring.bench.question.speed.Targets.trace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.thirring.bench.harness.primitive.Primitive;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Pace;
import org.thirring.bench.question.plan.FixedUnit;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Question;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.question.speed.Matchup.Outcome;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.core.linalg.Backends;
import org.thirring.reports.html.Page;
import org.thirring.reports.io.Json;

/** The plan "speed": the tuned kernels against their peers, and speed.json. */
public final class SpeedQuestion implements Question {
  static final List<Integer> DELAYS = List.of(1, 2, 4, 8, 16, 32);
  static final List<Integer> DELAY_SIZES = List.of(64, 128, 256, 512, 1024);

  private static final int FORMAT_VERSION = 1;
  private static final int SWEEP_FORKS = 2;
  private static final int FORKS = 3;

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
        bonds("speed: accepted bonds", compared(settings, "accepted")),
        bonds("speed: chains", chains),
        FixedUnit.of("speed: traces", traces, FORKS, Heat.pace(12, 15).withAllocation())
            .sharing("mass"),
        FixedUnit.of("speed: sweeps", compared(settings, "sweep"), SWEEP_FORKS, Heat.pace(8, 5))
            .sharing("strategy"),
        new SwitchingRace(),
        FixedUnit.of("speed: memory", memory(), 1, Heat.pace(2, 400).withAllocation())
            .withFlags("-Xms256m", "-Xmx256m"));
  }

  private static Unit bonds(String id, List<Case> cases) {
    return kernels(id, cases.stream().distinct().toList(), Heat.pace(8, 8));
  }

  /** Starting and compiling take longest, so all kernels of one backend and size share a JVM. */
  static Unit kernels(String id, List<Case> cases, Pace pace) {
    return FixedUnit.of(id, cases, FORKS, pace)
        .sharing(FixedUnit.METHOD, "kernel", "operation", "strategy", "delay")
        .inGroup("kernels");
  }

  /** The cases of one kind that the targets compare, on the backends at hand. */
  private static List<Case> compared(Settings settings, String kind) {
    List<String> backends = new ArrayList<>(settings.backendsOr(Backends.names()));
    backends.add("none");
    return Targets.all().stream()
        .flatMap(target -> target.comparisons().stream())
        .flatMap(point -> Stream.concat(point.peers().stream(), Stream.of(point.ours())))
        .filter(job -> kind.equals(kind(job)))
        .filter(job -> backends.contains(job.params().getOrDefault("backend", "none")))
        .distinct()
        .toList();
  }

  private static String kind(Case job) {
    return job.params()
        .getOrDefault("operation", job.params().containsKey("lattice") ? "sweep" : "trace");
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
        PrimitiveQuestion.call(Primitive.REBUILD, TUNED, 101));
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
    Document document = new Document(FORMAT_VERSION, ratios, goals, points, results.codePaths());
    return Map.of("speed.json", Json.write(document) + "\n");
  }

  record Document(
      int formatVersion,
      Map<String, Double> ratios,
      Map<String, Double> targets,
      Map<String, List<Outcome>> points,
      Map<String, String> backends) {}
}
