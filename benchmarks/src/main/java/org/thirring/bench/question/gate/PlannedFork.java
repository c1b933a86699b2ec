package org.thirring.bench.question.gate;

import java.util.ArrayList;
import java.util.List;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.measure.Project;
import org.thirring.bench.question.Planner;
import org.thirring.bench.question.plan.ForkJvm;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.store.Settings;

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
    ForkJvm.requireOptimisingCompiler(laterFlags);
    List<PlannedFork> forks = new ArrayList<>();
    for (Unit unit : Planner.units(settings)) {
      for (Case job : unit.cases()) {
        Timing timing = Timing.of(settings.plan());
        List<String> flags = new ArrayList<>(ForkJvm.flags(List.of(job), laterFlags, JmhArgs.NONE));
        flags.addAll(timing.jvmArgs());
        forks.add(new PlannedFork(Project.own().completed(job), timing, List.copyOf(flags)));
      }
    }
    return forks;
  }
}
