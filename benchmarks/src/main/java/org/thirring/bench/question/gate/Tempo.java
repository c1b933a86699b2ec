package org.thirring.bench.question.gate;

import java.util.List;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.thirring.bench.measure.Pace;
import org.thirring.bench.measure.Turn;
import org.thirring.bench.measure.WarmUp;

/** Chooses one benchmark's warm-up and turns, and learns from each pair how long to measure. */
final class Tempo {
  private static final WarmUp WARM_UP = new WarmUp(0, 100, 100, 5);
  private static final double TURN_MILLIS = 10;

  /** Several threads need a while to get going together. */
  private static final double THREADED_TURN_MILLIS = 40;

  private static final double LONGEST_TURN_MILLIS = 250;

  /** The length of the turn with which the engine ends a warm-up. */
  private static final double LAST_WARM_UP_MILLIS = 20;

  private static final double LEAST_MILLIS = 400;
  private static final double MOST_MILLIS = 1200;

  /** Forks differ by about this much anyway, so a smaller error within a pair would be wasted. */
  private static final double WANTED_ERROR = 0.03;

  private final GateCase subject;
  private double measuredMillis = LEAST_MILLIS;

  Tempo(GateCase subject) {
    this.subject = subject;
  }

  /** The pace before anything is known about the cost of a turn. */
  Pace opening() {
    return pace(0);
  }

  /** The pace for forks that have warmed up in these turns, one list for each. */
  Pace after(List<List<Turn>> warmUps) {
    return pace(
        warmUps.stream()
            .filter(turns -> !turns.isEmpty())
            .mapToDouble(turns -> 1e3 * turns.get(turns.size() - 1).wallSeconds())
            .map(millis -> Math.max(0, millis - LAST_WARM_UP_MILLIS))
            .average()
            .orElse(0));
  }

  /** The overrun is what a set-up or a long operation adds to each turn. */
  private Pace pace(double overrunMillis) {
    if (subject.mode() == Mode.SingleShotTime) {
      // How cold a shot is belongs to its meaning, so here the annotations hold.
      BenchmarkListEntry own = subject.annotations();
      WarmUp shots = new WarmUp(own.getWarmupIterations().orElse(0), 1, 0, 0);
      Pace pace = Pace.of(own.getMeasurementIterations().orElse(1), 1).withWarmUp(shots);

      return pace.withAllocation().overriddenBy(subject.args());
    }
    double shortest = subject.key().threads() > 1 ? THREADED_TURN_MILLIS : TURN_MILLIS;
    double wanted = Math.min(LONGEST_TURN_MILLIS, Math.max(shortest, Math.floor(overrunMillis)));
    Pace pace = Pace.of(1, wanted).withWarmUp(WARM_UP).withAllocation();
    double cost = pace.overriddenBy(subject.args()).turnMillis() + overrunMillis;
    int rounds = Math.max(cost > 1000 ? 2 : 4, 2 * (int) Math.round(measuredMillis / cost / 2));
    return pace.withTurns(rounds, wanted).overriddenBy(subject.args());
  }

  /**
   * Measures later pairs for longer where the turns scatter, as under a cost that comes rarely. A
   * pair that decided its own length would stop early just when it had missed that cost.
   */
  void learn(List<Turn> base, List<Turn> next) {
    int rounds = Math.min(base.size(), next.size());
    double squares = 0;
    for (int round = 0; round < rounds; round++) {
      squares += Math.pow(excess(next, round) - excess(base, round), 2);
    }
    double needed = measuredMillis * squares / (WANTED_ERROR * WANTED_ERROR);
    measuredMillis =
        Math.max(LEAST_MILLIS, Math.min(MOST_MILLIS, Math.sqrt(measuredMillis * needed)));
  }

  /** The share of all the time by which one turn took longer than its operations usually do. */
  private static double excess(List<Turn> turns, int round) {
    double operations = turns.stream().mapToDouble(Turn::operations).sum();
    Turn turn = turns.get(round);
    return (turn.seconds() / Turn.pooled(turns) - 1) * turn.operations() / operations;
  }
}
