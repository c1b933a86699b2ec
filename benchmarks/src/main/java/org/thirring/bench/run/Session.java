package org.thirring.bench.run;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;

/**
 * Runs what the units ask for, then spends the rest of the budget on the least certain threshold. A
 * slow machine thus gets fewer forks, and not a longer run.
 */
final class Session {
  private final List<Unit> units;
  private final Results results;
  private final Machine machine;
  private final Progress progress;
  private final double budget;
  private double nominalDone;

  /** Runs one fork. It leaves out the cases whose density cannot be reached. */
  interface Machine {
    List<Fork> measure(List<Case> cases, Timing timing);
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
        for (List<Case> cases :
            unit.sweeps() ? List.of(due) : due.stream().map(List::of).toList()) {
          fork(unit, cases, waiting + Math.max(0, finished - nominalDone));
        }
      }
    }
    for (Optional<ThresholdSearch> next = neediest(); next.isPresent(); next = neediest()) {
      fork(next.get(), next.get().refinement(results), 0);
    }
  }

  /** The search with the widest interval whose next fork fits in the time left. */
  private Optional<ThresholdSearch> neediest() {
    return units.stream()
        .filter(ThresholdSearch.class::isInstance)
        .map(ThresholdSearch.class::cast)
        .filter(
            search -> {
              List<Case> cases = search.refinement(results);
              return !cases.isEmpty()
                  && progress.elapsed() + pace() * Sweep.seconds(cases, search.timing(results))
                      <= budget;
            })
        .max(Comparator.comparingDouble(search -> search.doubt(results)));
  }

  private void fork(Unit unit, List<Case> cases, double nominalLeft) {
    Timing timing =
        unit instanceof ThresholdSearch search ? search.timing(results) : unit.timing(cases.get(0));
    double nominal = Sweep.seconds(cases, timing);
    progress.show(
        unit.id(), Math.max(pace() * Math.max(nominal, nominalLeft), budget - progress.elapsed()));
    List<Fork> forks = machine.measure(cases, timing);
    forks.forEach(results::add);
    cases.stream().filter(job -> results.count(job) == 0).forEach(results::markImpossible);
    nominalDone += forks.isEmpty() ? 0 : nominal;
  }

  /** Real seconds for each nominal one, starting from one. */
  private double pace() {
    double prior = 10;
    return (progress.elapsed() + prior) / (nominalDone + prior);
  }
}
