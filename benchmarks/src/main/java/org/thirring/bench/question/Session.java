package org.thirring.bench.question;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;

/**
 * Runs what the units ask for, round by round, then spends the rest of the budget where the doubt
 * is greatest. A slow machine thus gets fewer forks, and not a longer run.
 */
final class Session {
  private final List<Unit> units;
  private final Results results;
  private final Machine machine;
  private final Progress progress;
  private final double budget;

  /** Real seconds for each nominal one, when a heat last ran. */
  private final Map<String, Double> slowness = new HashMap<>();

  private double nominalDone;

  /** Runs one lockstep. It leaves out the cases whose density cannot be reached. */
  interface Machine {
    List<Fork> measure(Heat heat, Results done);
  }

  /** The budget is in seconds, and zero for a plan that never refines. */
  Session(List<Unit> units, Results results, Machine machine, Progress progress, double budget) {
    this.units = units;
    this.results = results;
    this.machine = machine;
    this.progress = progress;
    this.budget = budget;
  }

  void run() {
    double nominal =
        Heat.length(units.stream().filter(unit -> !unit.next(results).isEmpty()).toList());
    for (Optional<Heat> heat = mostBehind(); heat.isPresent(); heat = mostBehind()) {
      play(heat.get(), nominal - nominalDone);
    }
    for (Optional<Heat> heat = mostDoubtful(); heat.isPresent(); heat = mostDoubtful()) {
      play(heat.get(), 0);
    }
  }

  private Optional<Heat> mostBehind() {
    return Heat.of(units, unit -> unit.next(results)).stream()
        .min(Comparator.comparingInt(heat -> results.attempts(heat.cases().get(0))));
  }

  private Optional<Heat> mostDoubtful() {
    return Heat.of(units, unit -> unit.refinement(results)).stream()
        .filter(
            heat ->
                progress.elapsed()
                        + slowness.getOrDefault(heat.name(), usualSlowness()) * heat.seconds()
                    <= budget)
        .max(
            Comparator.comparingDouble(
                heat ->
                    heat.units().values().stream()
                        .distinct()
                        .mapToDouble(unit -> unit.doubt(results))
                        .max()
                        .orElse(0)));
  }

  private void play(Heat heat, double nominalLeft) {
    double start = progress.elapsed();
    progress.show(
        heat.name(),
        Math.max(usualSlowness() * Math.max(heat.seconds(), nominalLeft), budget - start));
    List<Fork> forks = machine.measure(heat, results);
    forks.forEach(results::add);
    Set<Case> measured = forks.stream().map(Fork::job).collect(Collectors.toSet());
    heat.cases().stream().filter(job -> !measured.contains(job)).forEach(results::markImpossible);
    nominalDone += heat.seconds();
    slowness.put(heat.name(), (progress.elapsed() - start) / heat.seconds());
  }

  private double usualSlowness() {
    double prior = 10;
    return (progress.elapsed() + prior) / (nominalDone + prior);
  }
}
