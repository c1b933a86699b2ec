package org.thirring.bench.run;

import java.util.ArrayList;
import java.util.List;
import org.thirring.bench.measure.Case;

/**
 * One fork of a plan, spelled out for a JMH that runs in another process.
 *
 * @param job with every parameter set
 * @param jvmArgs all the flags of the forked JVM
 */
public record PlannedFork(Case job, Timing timing, List<String> jvmArgs) {
  /**
   * One for each case of the plan.
   *
   * @param laterFlags the user's own JVM flags, to which heap and collector give way
   */
  public static List<PlannedFork> of(Settings settings, List<String> laterFlags) {
    ForkFlags.requireOptimisingCompiler(laterFlags);
    List<PlannedFork> forks = new ArrayList<>();
    for (Unit unit : Planner.units(settings)) {
      for (Case job : unit.cases()) {
        Timing timing = unit.timing(job);
        List<String> flags = new ArrayList<>(ForkFlags.of(job, 1, laterFlags));
        flags.addAll(timing.jvmArgs());
        forks.add(new PlannedFork(Catalog.completed(job), timing, List.copyOf(flags)));
      }
    }
    return forks;
  }
}
