package org.thirring.bench.question.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.ProfilerFactory;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Contender;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.measure.Pace;
import org.thirring.bench.measure.Project;
import org.thirring.bench.store.Plan;

/**
 * One lockstep: the cases that one group of units wants at one lattice or size.
 *
 * @param units whose each case is
 */
public record Heat(String name, Map<Case, Unit> units) {
  private static final double START_SECONDS = 0.8;
  private static final double COMPILE_SECONDS = 2.4;
  private static final double JVM_BYTES = 150e6;
  private static final int LARGE = 256;

  /** Sorts the cases that the units want into heats. */
  public static List<Heat> of(List<Unit> units, Function<Unit, List<Case>> wanted) {
    Map<String, Map<Case, Unit>> heats = new LinkedHashMap<>();
    for (Unit unit : units) {
      for (Case job : wanted.apply(unit)) {
        String name = (unit.group() + ", " + Cases.place(job)).replaceFirst(", $", "");
        heats.computeIfAbsent(name, absent -> new LinkedHashMap<>()).putIfAbsent(job, unit);
      }
    }
    return heats.entrySet().stream().map(heat -> new Heat(heat.getKey(), heat.getValue())).toList();
  }

  /** The nominal length of all required forks. Units that share JVMs pay for them once. */
  public static double length(List<Unit> units) {
    double seconds = 0;
    for (int round = units.stream().mapToInt(Unit::forks).max().orElse(0); round > 0; round--) {
      int least = round;
      List<Heat> heats = of(units, unit -> unit.forks() >= least ? unit.cases() : List.of());
      seconds += heats.stream().mapToDouble(Heat::seconds).sum();
    }
    return seconds;
  }

  /** The pace of the turns of a plan, for an operation of at most a millisecond. */
  public static Pace usualPace(Plan plan) {
    return switch (plan) {
      case SMOKE -> pace(3, 20);
      case DEFAULT -> pace(12, 15);
      case CI -> pace(20, 25).withAllocation();
      case SPEED, FULL -> pace(25, 20);
    };
  }

  /** Turns with a lead-in, which brings a case's matrices back into the cache. */
  public static Pace pace(int rounds, double millis) {
    return Pace.of(rounds, millis).withLeadIn(2);
  }

  /** Its cases. */
  public List<Case> cases() {
    return List.copyOf(units.keySet());
  }

  /** The longest pace of its units. Slow steps get longer turns, to cover a fair sample. */
  public Pace pace() {
    return cases().stream()
        .map(
            job -> {
              Pace pace = unit(job).pace();
              int slowness = "refactor".equals(job.params().get("workload")) ? 2 : 1;
              double factor = Math.max(1, slowness * Cases.order(job) / LARGE);
              return pace.withTurns(pace.rounds(), Math.ceil(factor * pace.turnMillis()));
            })
        .max(Comparator.comparingDouble(Pace::seconds))
        .orElseThrow();
  }

  /** Its nominal length. */
  public double seconds() {
    return units.size() * pace().seconds()
        + jvms(cases()).stream()
            .mapToDouble(jvm -> START_SECONDS + (Cases.order(jvm.get(0)) > 0 ? COMPILE_SECONDS : 0))
            .sum();
  }

  /**
   * The forks for some of its cases, in as few batches as fit into memory. Neighbouring cases, and
   * cases at the same place in different JVMs, are the last to be parted.
   */
  public List<List<Contender>> batches(
      List<Case> due, Results done, JmhArgs user, List<String> flags, double memory) {
    List<List<Case>> jvms = jvms(due);
    List<List<Case>> batches = new ArrayList<>();
    for (int place = 0; place < due.size(); place += 2) {
      for (List<Case> jvm : jvms) {
        List<Case> pair = jvm.stream().skip(place).limit(2).toList();
        if (!pair.isEmpty()
            && (batches.isEmpty() || bytes(batches.get(batches.size() - 1), pair) > memory)) {
          batches.add(new ArrayList<>());
        }
        pair.forEach(job -> batches.get(batches.size() - 1).add(job));
      }
    }
    // A profiler that watches a whole JVM could not tell its cases apart.
    Stream<List<Case>> parts =
        ProfilerFactory.getSupportedExternal(user.options().getProfilers()).isEmpty()
            ? batches.stream()
            : due.stream().map(List::of);
    return parts
        .map(batch -> jvms(batch).stream().map(jvm -> contender(jvm, done, user, flags)).toList())
        .toList();
  }

  private Contender contender(List<Case> cases, Results done, JmhArgs user, List<String> flags) {
    List<String> own = new ArrayList<>(unit(cases.get(0)).flags(done));
    own.addAll(flags);
    return new Contender(Project.own(), cases, user, ForkJvm.flags(cases, own, user));
  }

  private double bytes(List<Case> batch, List<Case> more) {
    List<Case> all = Stream.concat(batch.stream(), more.stream()).toList();
    return all.stream().mapToDouble(Cases::bytes).sum() + JVM_BYTES * jvms(all).size();
  }

  private List<List<Case>> jvms(List<Case> cases) {
    return List.copyOf(
        cases.stream()
            .collect(
                Collectors.groupingBy(
                    job -> unit(job).jvm(job), LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private Unit unit(Case job) {
    return Objects.requireNonNull(units.get(job));
  }
}
