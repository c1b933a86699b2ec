package org.thirring.bench.question.gate;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.thirring.bench.measure.Engine;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.ForkFailedException;
import org.thirring.bench.measure.Lockstep;
import org.thirring.bench.measure.Turn;
import org.thirring.reports.regression.ForkPair;

/** Measures one benchmark on both sides, a pair of forks at a time; in lockstep if it can be. */
final class Rivalry {
  /** A benchmark that makes new code all the time never settles, and must be judged as it is. */
  private static final int MOST_REPEATS = 2;

  private static final double USABLE_MEMORY = 0.8;

  /** What JMH allocates on each thread in a turn. Slow operations would seem to allocate it. */
  private static final double HARNESS_OBJECTS = 24;

  private static final double HARNESS_BYTES_EACH = 27;

  private final GateCase base;
  private final GateCase next;
  private final Engine engine;
  private final Timetable timetable;
  private final Tempo tempo;
  private String apartBecause = "";
  private boolean waited;
  private int pairs;
  private int unsettled;

  /** What one fork gave. */
  record Sample(GateCase subject, Fork fork, List<Turn> turns) {
    /** Per operation on one thread. */
    double seconds() {
      return Turn.pooled(turns) * (subject.mode() == Mode.Throughput ? subject.key().threads() : 1);
    }

    double bytes() {
      double each = Math.max(HARNESS_BYTES_EACH, subject.heap().alignment());
      double harness = HARNESS_OBJECTS * each * subject.key().threads();
      return turns.stream().mapToDouble(turn -> Math.max(0, turn.bytes() - harness)).sum()
          / turns.stream().mapToDouble(Turn::operations).sum();
    }
  }

  /** One fork of each side. */
  record Bout(Sample base, Sample next) {
    ForkPair figures() {
      return new ForkPair(base.seconds(), next.seconds(), base.bytes(), next.bytes());
    }
  }

  /** The memory is the machine's, in bytes; 0 if unknown. */
  Rivalry(GateCase base, GateCase next, Engine engine, Timetable timetable, long memory) {
    this.base = base;
    this.next = next;
    this.engine = engine;
    this.timetable = timetable;
    tempo = new Tempo(next);
    if (memory > 0
        && base.heap().initialBytes() + next.heap().initialBytes() > USABLE_MEMORY * memory) {
      apartBecause = "two heaps would not fit in memory";
    }
  }

  /** One fork of a benchmark that has no counterpart. */
  static Sample alone(GateCase subject, Engine engine, Timetable timetable) {
    return run(List.of(subject), new Tempo(subject), engine, timetable.patience(false)).get(0);
  }

  /**
   * The next pair.
   *
   * @throws ForkFailedException when a side fails, and not for want of what the other one holds
   */
  Bout measure() {
    Bout bout = attempt();
    while (!(bout.base().fork().settled() && bout.next().fork().settled())
        && ++unsettled <= MOST_REPEATS) {
      bout = attempt();
    }
    pairs++;
    tempo.learn(bout.base().turns(), bout.next().turns());
    return bout;
  }

  /** Whether a failure was the base's. */
  boolean blamesBase(ForkFailedException failure) {
    return failure.contender().project().equals(base.project());
  }

  boolean apart() {
    return !apartBecause.isEmpty();
  }

  /** What a reader must know about how the pairs were measured; often empty. */
  String note() {
    List<String> notes = new ArrayList<>();
    if (apart()) {
      notes.add("the sides ran one after the other, as " + apartBecause);
    }
    if (unsettled > MOST_REPEATS) {
      notes.add("its compilers did not settle in " + (unsettled - MOST_REPEATS) + " of the pairs");
    }
    return String.join("; ", notes);
  }

  private Bout attempt() {
    List<GateCase> order = new ArrayList<>(List.of(next, base));
    Collections.rotate(order, pairs);
    List<Sample> samples = new ArrayList<>(apart() ? List.of() : together(order));
    if (samples.isEmpty()) {
      double start = timetable.elapsed();
      order.forEach(
          side -> samples.addAll(run(List.of(side), tempo, engine, timetable.patience(false))));
      if (pairs == 0
          && waited
          && timetable.elapsed() - start > timetable.patience(true).toSeconds()) {
        // It is slow by itself, and was not waiting for its partner.
        apartBecause = "";
      }
    }
    Collections.rotate(samples, pairs);
    return new Bout(samples.get(1), samples.get(0));
  }

  /** Empty if the two turn out to be in each other's way. */
  private List<Sample> together(List<GateCase> order) {
    double start = timetable.elapsed();
    Duration patience = timetable.patience(pairs == 0);
    try {
      List<Sample> samples = run(order, tempo, engine, patience);
      apartBecause = samples.isEmpty() ? "its threads keep working between turns" : "";
      return samples;
    } catch (ForkFailedException failure) {
      if (pairs > 0) {
        throw failure;
      }
      waited = timetable.elapsed() - start >= patience.toSeconds();
      apartBecause = "two forks at once failed (" + failure.reason() + ")";
      return List.of();
    }
  }

  /** Empty if several forks would disturb each other. */
  private static List<Sample> run(
      List<GateCase> subjects, Tempo tempo, Engine engine, Duration patience) {
    try (Lockstep lockstep =
        engine.start(
            subjects.stream().map(subject -> subject.contender(List.of())).toList(),
            tempo.opening().withPatience(patience))) {
      if (subjects.size() > 1 && lockstep.restless()) {
        return List.of();
      }
      lockstep.play(tempo.after(places(subjects).map(i -> lockstep.warmUps(i, 0)).toList()));
      List<Fork> forks = lockstep.finish();
      return places(subjects)
          .map(i -> new Sample(subjects.get(i), forks.get(i), lockstep.turns(i, 0)))
          .toList();
    }
  }

  private static Stream<Integer> places(List<GateCase> subjects) {
    return IntStream.range(0, subjects.size()).boxed();
  }
}
