package org.thirring.bench.question.gate;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Contender;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.measure.Project;
import org.thirring.reports.results.ResultKey;

/**
 * One benchmark on one side, in one mode and with one value for each parameter.
 *
 * @param mode the one in which it is timed
 */
record GateCase(ResultKey key, Mode mode, Project project, Case job, JmhArgs args) {
  /** Its fork, with further flags for the JVM. */
  Contender contender(List<String> more) {
    List<String> flags = new ArrayList<>(more);
    flags.addAll(heap().steadyingFlags());
    return new Contender(project, List.of(job), args, flags);
  }

  BenchmarkListEntry annotations() {
    return project.entries(job.benchmark()).get(0);
  }

  Heap heap() {
    return Heap.of(new Contender(project, List.of(job), args, List.of()).jvmArgs());
  }
}
