package org.thirring.bench.run;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.thirring.bench.RunFailedException;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.reports.io.Json;

/** A machine with known costs and a clock of its own, on which a whole run takes no time. */
final class Simulated implements Session.Machine {
  final List<Fork> forks = new ArrayList<>();
  final StringWriter console = new StringWriter();
  double seconds;
  int jvms;
  double slowness = 1;
  double crossing = 0.37;
  int coldSwitches;
  int stopAfter = Integer.MAX_VALUE;
  Predicate<Case> reachable = job -> true;
  private final Random random;

  Simulated(long seed) {
    random = new Random(seed);
  }

  private Fork fork(Case job, double nanoseconds) {
    ObjectNode entry =
        Json.mapper().createObjectNode().put("benchmark", job.benchmark()).put("mode", "avgt");
    entry.put(Sweep.KEY, jvms).set("params", Json.mapper().valueToTree(job.params()));
    boolean cold = !job.params().containsKey("strategy") && coldSwitches-- > 0;
    double[] factors = cold ? new double[] {800, 400, 70} : new double[] {1};
    ObjectNode metric = entry.putObject("primaryMetric").put("scoreUnit", "ns/op");
    metric.put("score", nanoseconds * Arrays.stream(factors).sum() / factors.length);
    ArrayNode iterations = metric.putArray("rawData").addArray();
    Arrays.stream(factors).forEach(factor -> iterations.add(factor * nanoseconds));
    return new Fork(job, entry);
  }

  @Override
  public List<Fork> measure(List<Case> cases, Timing timing) {
    if (jvms >= stopAfter) {
      throw new RunFailedException("stopped");
    }
    jvms++;
    seconds += slowness * Sweep.seconds(cases, timing);
    double luck = Math.exp(0.05 * random.nextGaussian());
    List<Fork> measured =
        cases.stream().filter(reachable).map(job -> fork(job, cost(job, luck))).toList();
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

  Findings run(Settings settings, double budget) {
    Results results = new Results(settings, forks);
    Progress progress = new Progress(new PrintWriter(console), () -> seconds);
    new Session(new ThresholdStage().units(settings), results, this, progress, budget).run();
    return new Findings(new Results(settings, forks));
  }
}
