package org.thirring.bench.question;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.thirring.bench.RunFailedException;
import org.thirring.bench.input.thresholds.Thresholds;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Contender;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.threshold.ThresholdQuestion;
import org.thirring.bench.store.Manifest;
import org.thirring.bench.store.Settings;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.Json;
import org.thirring.reports.results.Environment;

/** A machine with known costs and a clock of its own, on which a whole run takes no time. */
final class Simulated implements Session.Machine {
  final List<Fork> forks = new ArrayList<>();
  final StringWriter console = new StringWriter();
  RunFiles files;
  double seconds;
  int locksteps;
  double slowness = 1;
  double crossing = 0.37;
  int coldLocksteps;
  int stopAfter = Integer.MAX_VALUE;
  Predicate<Case> reachable = job -> true;
  private final Random random;

  Simulated(long seed) {
    random = new Random(seed);
  }

  private Fork fork(Case job, double nanoseconds, boolean cold) {
    ObjectNode entry =
        Json.mapper().createObjectNode().put("benchmark", job.benchmark()).put("mode", "avgt");
    entry.put("unsettled", cold).set("params", Json.mapper().valueToTree(job.params()));
    double score = cold ? 500 * nanoseconds : nanoseconds;
    ObjectNode metric =
        entry.putObject("primaryMetric").put("scoreUnit", "ns/op").put("score", score);
    metric.putArray("rawData").addArray().add(score);
    return new Fork(job, entry);
  }

  /** The machine's speed changes by 40% from one lockstep to the next. */
  @Override
  public List<Fork> measure(Heat heat, Results done) {
    if (locksteps >= stopAfter) {
      throw new RunFailedException("stopped");
    }
    locksteps++;
    seconds += slowness * heat.seconds();
    double weather = Math.exp(0.4 * random.nextGaussian());
    long id = random.nextLong();
    boolean cold = coldLocksteps-- > 0;
    List<Fork> measured = new ArrayList<>();
    for (Contender jvm : heat.batches(heat.cases(), done, JmhArgs.NONE, List.of(), 1e15).get(0)) {
      double luck = Math.exp(0.05 * random.nextGaussian());
      jvm.cases().stream()
          .filter(reachable)
          .forEach(job -> measured.add(fork(job, weather * cost(job, luck), cold).inLockstep(id)));
    }
    forks.addAll(measured);
    return measured;
  }

  /** In each JVM the compiler treats the propagator a little better or worse, at every density. */
  private double cost(Case job, double luck) {
    double x = Double.parseDouble(job.param("density"));
    double propagator = 0.001 + Math.pow(x / crossing, 2);
    double freeSite = 0.001 + Math.pow((1 - x) / (1 - crossing), 2);
    double cost =
        switch (job.params().getOrDefault("strategy", "")) {
          case "propagator" -> luck * propagator;
          case "free-site" -> freeSite;
          case "switching" -> Math.min(propagator, freeSite);
          case "segment" -> 1e-3;
          default -> 50;
        };
    double backend = job.param("backend").equals("tuned") ? 1000 : 3000;
    return backend * cost * Math.exp(0.03 * random.nextGaussian());
  }

  /** Runs the thresholds, and writes the files of the run. */
  Thresholds run(Settings settings, double budget, Path folder) {
    Progress progress = new Progress(new PrintWriter(console), () -> seconds);
    new Session(
            new ThresholdQuestion().units(settings),
            new Results(settings, forks),
            this,
            progress,
            budget)
        .run();
    Manifest manifest =
        new Manifest(1, "now", settings, Environment.current(), "1/1", List.of(), List.of(), true);
    files = new RunFiles(manifest, forks);
    AtomicFiles.write(folder.resolve(Thresholds.FILE), Json.write(files.thresholds()));
    return Thresholds.read(folder);
  }

  JsonNode key(String name) {
    return Json.mapper().valueToTree(files.thresholds().get(name));
  }
}
