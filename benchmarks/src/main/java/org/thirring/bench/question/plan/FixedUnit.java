package org.thirring.bench.question.plan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Pace;

/**
 * Every case the same number of times.
 *
 * @param shared cases that differ only in these parameters share a JVM. Backends and sizes never
 *     should: the JIT tunes a loop to the types and trip counts that it has seen
 */
public record FixedUnit(
    String id,
    String group,
    List<Case> cases,
    int forks,
    Pace pace,
    Set<String> shared,
    List<String> jvmFlags)
    implements Unit {
  /** Among the shared parameters, it stands for the benchmark method. */
  public static final String METHOD = "@Benchmark";

  /** A group of its own, with a JVM for each case. */
  public static FixedUnit of(String id, List<Case> cases, int forks, Pace pace) {
    return new FixedUnit(id, id, List.copyOf(cases), forks, pace, Set.of(), List.of());
  }

  /** With JVMs that hold several values of these parameters. */
  public FixedUnit sharing(String... params) {
    return new FixedUnit(id, group, cases, forks, pace, Set.of(params), jvmFlags);
  }

  /** In lockstep with other units. */
  public FixedUnit inGroup(String other) {
    return new FixedUnit(id, other, cases, forks, pace, shared, jvmFlags);
  }

  /** With further flags for its JVMs. */
  public FixedUnit withFlags(String... flags) {
    return new FixedUnit(id, group, cases, forks, pace, shared, List.of(flags));
  }

  /** With other cases and forks. */
  public FixedUnit with(List<Case> others, int count) {
    return new FixedUnit(id, group, others, count, pace, shared, jvmFlags);
  }

  @Override
  public Object jvm(Case job) {
    Map<String, String> apart = new TreeMap<>(job.params());
    apart.keySet().removeAll(shared);
    return shared.contains(METHOD) ? apart : new Case(job.benchmark(), apart);
  }

  @Override
  public List<String> flags(Results done) {
    return jvmFlags;
  }

  /** A case that lacks a fork brings all of its size along, to be compared with. */
  @Override
  public List<Case> next(Results done) {
    List<String> open =
        cases.stream().filter(job -> done.lacks(job, forks)).map(Cases::place).toList();
    return cases.stream()
        .filter(job -> open.contains(Cases.place(job)) && !done.impossible(job))
        .toList();
  }
}
