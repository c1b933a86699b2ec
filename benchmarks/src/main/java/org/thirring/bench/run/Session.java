package org.thirring.bench.run;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Runs what the units ask for, then spends the rest of the budget on the least certain threshold.
 * A slow machine thus gets fewer forks, and not a longer run.
 */
final class Session {
  private final List<Unit> units;
  private final Results results;
  private final Machine machine;
  private final Progress progress;
  private final double budget;
  private double nominalDone;

  /** Measures one fork; empty if the case's density cannot be reached. */
  interface Machine {
    Optional<Fork> measure(Case job, Timing timing);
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
    List<Unit> open = units.stream().filter(unit -> !unit.next(results).isEmpty()).toList();
    double waiting = open.stream().mapToDouble(Unit::seconds).sum();
    for (Unit unit : open) {
      waiting -= unit.seconds();
      double finished = nominalDone + unit.seconds();
      for (List<Case> due = unit.next(results); !due.isEmpty(); due = unit.next(results)) {
        measure(unit, due, finished, waiting);
      }
    }
    for (Optional<ThresholdSearch> next = neediest(); next.isPresent(); next = neediest()) {
      measure(next.get(), next.get().refinement(results), nominalDone, 0);
    }
  }

  /** The search with the widest interval whose next round fits in the time left. */
  private Optional<ThresholdSearch> neediest() {
    return units.stream()
        .filter(ThresholdSearch.class::isInstance)
        .map(ThresholdSearch.class::cast)
        .filter(
            search -> {
              double nominal =
                  search.refinement(results).stream().mapToDouble(job -> search.timing(job).seconds()).sum();
              return nominal > 0 && progress.elapsed() + pace() * nominal <= budget;
            })
        .max(Comparator.comparingDouble(search -> search.doubt(results)));
  }

  private void measure(Unit unit, List<Case> due, double finished, double waiting) {
    for (Case job : due) {
      Timing timing =
          unit instanceof ThresholdSearch search ? search.timing(job, results) : unit.timing(job);
      double required = pace() * (waiting + Math.max(timing.seconds(), finished - nominalDone));
      progress.show(unit.id(), Math.max(required, budget - progress.elapsed()));
      Optional<Fork> fork = machine.measure(job, timing);
      fork.ifPresentOrElse(results::add, () -> results.markImpossible(job));
      nominalDone += fork.isPresent() ? timing.seconds() : 0;
    }
  }

  /** Real seconds for each nominal one, starting from one. */
  private double pace() {
    double prior = 10;
    return (progress.elapsed() + prior) / (nominalDone + prior);
  }
}
