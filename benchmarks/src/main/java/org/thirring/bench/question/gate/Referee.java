package org.thirring.bench.question.gate;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.thirring.bench.RunFailedException;
import org.thirring.bench.measure.Engine;
import org.thirring.bench.measure.ForkFailedException;
import org.thirring.bench.measure.Pace;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.regression.Finding;
import org.thirring.reports.results.Environment;
import org.thirring.reports.results.ResultKey;

/** Hands out pairs of forks until each benchmark has a verdict or the time is up, and says so. */
final class Referee {
  /** What starting, warming up and ending a pair of forks takes at best, and as a rule. */
  private static final double LEAST_OVERHEAD_SECONDS = 0.8;

  private static final double USUAL_OVERHEAD_SECONDS = 2;

  /** A benchmark's first pair fills caches, so its later ones may be this much quicker. */
  private static final double HOPE = 0.85;

  private static final double QUIET_SECONDS = 15;
  private static final int FEW = 3;

  private final Suite suite;
  private final Scoreboard board;
  private final Engine engine;
  private final Timetable timetable;
  private final Consumer<String> progress;
  private final Map<ResultKey, Rivalry> rivalries = new HashMap<>();
  private final Map<ResultKey, Double> costs = new HashMap<>();
  private double spoke;

  Referee(
      Suite suite,
      Scoreboard board,
      Engine engine,
      Timetable timetable,
      Consumer<String> progress) {
    this.suite = suite;
    this.board = board;
    this.engine = engine;
    this.timetable = timetable;
    this.progress = progress;
    long memory = Environment.current().memoryBytes();
    for (ResultKey key : suite.common()) {
      GateCase base = Objects.requireNonNull(suite.base().get(key));
      rivalries.put(key, new Rivalry(base, subject(key), engine, timetable, memory));
    }
  }

  /** The seconds that a pair of forks takes, going by its options alone. */
  static double guess(GateCase subject, boolean atBest) {
    Pace pace = new Tempo(subject).opening();
    return (atBest ? LEAST_OVERHEAD_SECONDS : USUAL_OVERHEAD_SECONDS)
        + pace.warmUp().turns() * pace.warmUp().turnMillis() / 1e3
        + 2 * pace.seconds();
  }

  boolean apart(ResultKey key) {
    return Objects.requireNonNull(rivalries.get(key)).apart();
  }

  /** Ends with an exception as soon as it is clear that the first look cannot be finished. */
  void run() {
    double first = rivalries.keySet().stream().mapToDouble(k -> board.owed(k) * cost(k)).sum();
    say(
        ("measuring " + count(suite.next().size()) + ": about " + Numbers.duration(first))
            + " to the first verdicts, and at most "
            + Numbers.duration(timetable.leftAfter(timetable.elapsed() + first))
            + " if some stay in doubt");
    suite.next().keySet().stream()
        .filter(key -> !rivalries.containsKey(key))
        .forEach(key -> tryAlone(key, ""));
    for (Optional<ResultKey> next = next(); next.isPresent(); next = next()) {
      measure(next.get());
    }
    List<ResultKey> open = board.open();
    if (!open.isEmpty()) {
      board.warn(
          "the time ran out with " + count(open.size()) + " in doubt; a higher --minutes may help");
    }
  }

  private Optional<ResultKey> next() {
    board.requireRunning();
    double owed =
        rivalries.keySet().stream()
            .mapToDouble(key -> board.owed(key) * (costs.containsKey(key) ? cost(key) : best(key)))
            .sum();
    if (owed == 0) {
      double left = timetable.leftForDoubts() - Culprits.seconds(board.slower().size() + 1);
      return board.next(key -> cost(key) < left);
    }
    if (HOPE * owed > timetable.left()) {
      throw new RunFailedException(timetable.refusal("the first verdicts", owed));
    }
    return board.next(key -> board.owed(key) > 0);
  }

  private void measure(ResultKey key) {
    Rivalry rivalry = Objects.requireNonNull(rivalries.get(key));
    double before = timetable.elapsed();
    try {
      Rivalry.Bout bout = rivalry.measure();
      board.add(key, bout, rivalry.note());
    } catch (ForkFailedException failure) {
      if (outOfTime(key)) {
        return;
      }
      if (rivalry.blamesBase(failure)) {
        tryAlone(key, failure.reason());
      } else {
        conclude(board.finding(key).broken(failure.reason()));
      }
      return;
    }
    // Finding out that the sides must run apart is paid for only once.
    boolean settling = !costs.containsKey(key) && rivalry.apart();
    costs.put(key, settling ? 2 * cost(key) : timetable.elapsed() - before);
    int open = board.open().size();
    if (!board.open().contains(key)) {
      announce(board.finding(key));
    } else if (timetable.elapsed() - spoke > QUIET_SECONDS) {
      say("pairs of forks so far: " + board.pairs() + "; " + count(open) + " without a verdict");
    }
  }

  /** Runs a benchmark that the base lacks or fails at, to see whether it works. */
  private void tryAlone(ResultKey key, String baseFailure) {
    board.requireRunning();
    try {
      Rivalry.Sample sample = Rivalry.alone(subject(key), engine, timetable);
      board.keep(sample);
      String note = baseFailure.isEmpty() ? "" : "the base could not run it: " + baseFailure;
      conclude(Finding.added(key, sample.seconds()).withNote(note));
      if (!note.isEmpty()) {
        board.warn(key.label() + " was not compared, as " + note);
      }
    } catch (ForkFailedException failure) {
      if (!outOfTime(key)) {
        conclude(board.finding(key).broken(failure.reason()));
      }
    }
  }

  /** A fork that the time limit or a signal ended is not at fault. */
  private boolean outOfTime(ResultKey key) {
    board.awaitSignal();
    board.requireRunning();
    if (timetable.left() <= 0 && (!rivalries.containsKey(key) || board.owed(key) > 0)) {
      throw new RunFailedException(
          "the time limit ran out in " + key.label() + "; raise --minutes");
    }
    return timetable.left() <= 0;
  }

  private void conclude(Finding finding) {
    board.settle(finding);
    announce(finding);
  }

  private void announce(Finding finding) {
    String change =
        Double.isNaN(finding.slowdown())
            ? ""
            : ", "
                + Numbers.change(finding.slowdown())
                + " in "
                + finding.base().forks()
                + " pairs";
    say(
        (finding.key().label() + ", " + finding.key().mode() + ": ")
            + (finding.isBroken() ? finding.note() : finding.verdict().label() + change));
  }

  private void say(String line) {
    spoke = timetable.elapsed();
    progress.accept(line);
  }

  private double cost(ResultKey key) {
    Double known = costs.get(key);
    return known == null ? guess(subject(key), false) : known;
  }

  /** The least that a pair is likely to cost, for a benchmark that has had none. */
  private double best(ResultKey key) {
    double quickest = costs.size() < FEW ? 0 : Collections.min(costs.values());
    return Math.max(guess(subject(key), true), Math.min(quickest, guess(subject(key), false)));
  }

  private GateCase subject(ResultKey key) {
    return Objects.requireNonNull(suite.next().get(key));
  }

  static String count(int benchmarks) {
    return benchmarks + (benchmarks == 1 ? " benchmark" : " benchmarks");
  }
}
