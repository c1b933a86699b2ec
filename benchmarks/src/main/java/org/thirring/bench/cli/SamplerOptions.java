package org.thirring.bench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.input.thresholds.Thresholds;
import org.thirring.bench.study.Job;
import org.thirring.bench.study.ScanPoint;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Workload;
import org.thirring.core.sampling.BagOptions;
import org.thirring.core.sampling.FermionBag;
import org.thirring.core.sampling.Schedule;
import org.thirring.core.sampling.Updates;
import org.thirring.core.sampling.langevin.ComplexLangevin;
import org.thirring.core.sampling.langevin.Integrator;
import org.thirring.core.sampling.langevin.LangevinOptions;
import org.thirring.core.sampling.langevin.RealLangevin;
import org.thirring.reports.io.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The options that choose a method and set it up. */
final class SamplerOptions {
  private static final List<String> BAG_FLAGS =
      List.of("--updates", "--strategy", "--backend", "--workload", "--delay", "--thresholds");
  private static final List<String> LANGEVIN_FLAGS = List.of("--integrator", "--step-size");
  private static final double MAX_STEPS = 1e15;
  private static final long FEWEST_SWEEPS = 10;

  /**
   * The work of a command.
   *
   * @param jobs their results come in the order of the points
   * @param settings all that the results depend on, besides the model
   * @param bytesPerReplica a generous estimate
   */
  record Work(
      List<Job> jobs,
      Map<String, String> settings,
      List<String> warnings,
      double bytesPerReplica) {}

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "bag (the default), or on the ring also langevin and complex-langevin.")
  private String method = "bag";

  @Option(
      names = "--steps",
      paramLabel = "K",
      description = "Steps of all replicas together, such as 1e7 (default: by method and size).")
  private @Nullable Double steps;

  @Option(names = "--seed", paramLabel = "S", description = "A whole number (default: 1).")
  private long seed = 1;

  @Option(names = "--replicas", paramLabel = "R", description = "Independent chains (default: 4).")
  private int replicas = Schedule.DEFAULT_REPLICAS;

  @Option(
      names = "--updates",
      paramLabel = "KIND",
      description = "bag: auto (the default) crosses barriers; local is the plain chain.")
  private Updates updates = Updates.AUTO;

  @Mixin private StrategyOptions strategy;

  @Option(
      names = "--thresholds",
      paramLabel = "FILE",
      description = "bag: a thresholds.json, or its folder, for the strategy switching.")
  private @Nullable Path thresholds;

  @Option(
      names = "--integrator",
      paramLabel = "KIND",
      description = "Langevin: exact (the default) or euler.")
  private Integrator integrator = Integrator.EXACT;

  @Option(
      names = "--step-size",
      paramLabel = "D",
      description = "Langevin: the time step (default: by coupling).")
  private @Nullable Double stepSize;

  /**
   * Checks every point, and starts nothing.
   *
   * @param stored the settings of a checkpoint, which stand in for today's defaults; or none
   */
  Work work(
      List<ScanPoint> points,
      Function<ScanPoint, Model> models,
      ParseResult given,
      Map<String, String> stored) {
    if (!List.of("bag", "langevin", "complex-langevin").contains(method)) {
      throw new BadInputException(
          "unknown method '" + method + "'; choose bag, langevin or complex-langevin");
    }
    boolean bag = method.equals("bag");
    if (!bag && !(models.apply(points.get(0)) instanceof Ring)) {
      throw new BadInputException(
          "the method '" + method + "' exists only on the ring; use --method bag, or --sites");
    }
    for (String flag : bag ? LANGEVIN_FLAGS : BAG_FLAGS) {
      if (given.hasMatchedOption(flag)) {
        throw new BadInputException(flag + " does not apply to the method '" + method + "'");
      }
    }
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("method", method);
    settings.put("seed", Long.toString(seed));
    settings.put("replicas", Integer.toString(replicas));
    return bag
        ? bagWork(points, models, settings, given.hasMatchedOption("--strategy"), stored)
        : langevinWork(points, point -> (Ring) models.apply(point), settings);
  }

  private Work bagWork(
      List<ScanPoint> points,
      Function<ScanPoint, Model> models,
      Map<String, String> settings,
      boolean strategyNamed,
      Map<String, String> stored) {
    Model model = models.apply(points.get(0));
    List<String> warnings = new ArrayList<>();
    RatioOptions ratio = strategy.options(model, usual(points, models, stored));
    if (thresholds != null) {
      if (strategyNamed && ratio.strategy() != Strategy.SWITCHING) {
        throw new BadInputException("--thresholds goes with --strategy switching");
      }
      Thresholds file = Thresholds.read(thresholds);
      Thresholds.Answer answer =
          file.lookup(
              model.lattice(), model.sites(), ratio.backend().name(), ratio.workload().label());
      warnings.addAll(file.warnings());
      if (!answer.measured()) {
        warnings.add("this lattice's threshold was not measured, but " + answer.origin());
      }
      ratio =
          new RatioOptions(
              Strategy.SWITCHING,
              ratio.backend(),
              ratio.workload(),
              ratio.delay(),
              answer.threshold());
    }
    BagOptions options = new BagOptions(ratio, updates, stepCount(), replicas, seed);
    FermionBag first = new FermionBag(model, points.get(0).coupling(), options);
    String storedSteps = stored.getOrDefault("steps", "");
    if (steps == null
        && storedSteps.matches("[0-9]{1,16}")
        && Long.parseLong(storedSteps) != first.steps()) {
      options = options.withSteps(Long.parseLong(storedSteps));
      first = new FermionBag(model, points.get(0).coupling(), options);
    }
    settings.put("steps", Long.toString(first.steps()));
    settings.put("updates", updates.label());
    settings.put("strategy", ratio.strategy().label());
    if (ratio.strategy() != Strategy.SEGMENT) {
      settings.put("backend", ratio.backend().name());
    }
    if (ratio.strategy() != Strategy.SEGMENT && ratio.strategy() != Strategy.DISSECTION) {
      settings.put(
          "workload", ratio.workload().label() + (ratio.delay() > 0 ? " " + ratio.delay() : ""));
    }
    if (ratio.strategy() == Strategy.SWITCHING) {
      settings.put("threshold", ratio.threshold().crossover() + " ± " + ratio.threshold().band());
    }
    BagOptions settled = options;
    List<Job> jobs =
        points.stream()
            .map(at -> Job.of(() -> new FermionBag(models.apply(at), at.coupling(), settled)))
            .toList();
    // A light model takes further ratios to measure with.
    return new Work(jobs, settings, warnings, 2 * ratio.bytes(model));
  }

  /** The choice where no flag makes one. A scan takes that of the point with the most bonds. */
  private RatioOptions usual(
      List<ScanPoint> points, Function<ScanPoint, Model> models, Map<String, String> stored) {
    if (stored.containsKey("strategy")) {
      String[] workload = stored.getOrDefault("workload", "update").split(" ", -1);
      RatioOptions options = RatioOptions.of(Strategy.named(stored.get("strategy")));
      return options
          .withBackend(stored.getOrDefault("backend", options.backend().name()))
          .withWorkload(Workload.named(workload[0]))
          .withDelay(workload.length > 1 ? Integer.parseInt(workload[1]) : 0);
    }
    RatioOptions dense = RatioOptions.of(Strategy.SWITCHING);
    if (thresholds != null) {
      return dense;
    }
    ScanPoint hardest =
        Collections.max(
            points,
            Comparator.comparingDouble((ScanPoint at) -> Math.abs(at.mu()))
                .thenComparingDouble(ScanPoint::coupling)
                .thenComparingDouble(at -> -Math.abs(at.mass())));
    Model model = models.apply(hardest);
    RatioOptions fastest = BagOptions.fastest(model, hardest.coupling()).ratio();
    boolean tooShortToSweep =
        fastest.strategy() == Strategy.DISSECTION
            && steps != null
            && dense.fits(model)
            && stepCount() < FEWEST_SWEEPS * replicas * model.links().count();
    return tooShortToSweep ? dense.withWorkload(Workload.DELAYED) : fastest;
  }

  private Work langevinWork(
      List<ScanPoint> points, Function<ScanPoint, Ring> rings, Map<String, String> settings) {
    if (stepSize != null && stepSize <= 0) {
      throw new BadInputException("--step-size must be above 0, not " + stepSize);
    }
    LangevinOptions options =
        new LangevinOptions(
            stepCount(), replicas, seed, integrator, stepSize == null ? 0 : stepSize);
    settings.put("steps", steps == null ? "default" : Long.toString(options.steps()));
    settings.put("integrator", integrator.name().toLowerCase(Locale.ROOT));
    settings.put("stepSize", stepSize == null ? "default" : stepSize.toString());
    List<Job> jobs =
        method.equals("langevin")
            ? points.stream()
                .collect(
                    Collectors.groupingBy(
                        at -> List.of(at.mass(), at.coupling()),
                        LinkedHashMap::new,
                        Collectors.mapping(rings, Collectors.toList())))
                .entrySet()
                .stream()
                .map(group -> everyMu(group.getValue(), group.getKey().get(1), options))
                .toList()
            : points.stream()
                .map(
                    at ->
                        Job.of(() -> new ComplexLangevin(rings.apply(at), at.coupling(), options)))
                .toList();
    return new Work(jobs, settings, List.of(), 600.0 * rings.apply(points.get(0)).sites());
  }

  /** Real Langevin does not depend on μ, so one run serves all these rings. */
  private static Job everyMu(List<Ring> rings, double coupling, LangevinOptions options) {
    RealLangevin sampler = new RealLangevin(rings.get(0), coupling, options);
    return new Job(
        sampler.schedule().replicas(),
        () ->
            new Job.Running(
                sampler,
                samples ->
                    rings.stream().map(ring -> sampler.conclude(samples, ring.mu())).toList()));
  }

  private long stepCount() {
    if (steps == null) {
      return 0;
    }
    if (steps < 1 || steps > MAX_STEPS || steps != Math.rint(steps)) {
      throw new BadInputException("--steps must be a whole number from 1 to 1e15, not " + steps);
    }
    return steps.longValue();
  }
}
