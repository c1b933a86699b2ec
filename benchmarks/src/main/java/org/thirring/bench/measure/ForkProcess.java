package org.thirring.bench.measure;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import org.thirring.reports.io.Json;
import org.thirring.reports.statistics.Interval;

/** A living fork, as the driver sees it: its cases, their threads, and the turns that count. */
final class ForkProcess {
  private static final long POLL_NANOS = 8_000_000;
  private static final int MOST_POLLS = 250;
  private static final double OWN_THREADS_SHARE = 0.05;
  private static final double WARMING = 1.6;
  private static final long NOTABLE_COMPILE_MILLIS = 30;

  private final Contender contender;
  private final Link link;
  private final ExternalProfilers profilers;
  private final String hints;
  private final List<Slot> slots = new ArrayList<>();
  private boolean settled;
  private boolean ownThreads;
  private boolean restless;
  private long compiledBefore;

  /** The counters of the JVM since it started. */
  record Counters(long compiledMillis, long ownThreadNanos, long threadsStarted) {}

  private static final class Slot {
    final Case job;
    final long thread;
    final List<Turn> counted = new ArrayList<>();
    final List<Turn> warmUps = new ArrayList<>();
    int turns;

    Slot(Case job, long thread) {
      this.job = job;
      this.thread = thread;
    }
  }

  /** The hints are JMH's lines on the blackhole mode, for the log. */
  ForkProcess(Contender contender, Link link, ExternalProfilers profilers, String hints) {
    this.contender = contender;
    this.link = link;
    this.profilers = profilers;
    this.hints = hints;
  }

  /** Hands over the cases, warms them up, and sees whether they use threads of their own. */
  void prepare(WarmUp warmUp) {
    link.ask(first(), "options", contender.jmhArgs().words());
    link.ask(first(), "flags", contender.jvmArgs());
    for (Case job : contender.cases()) {
      List<String> words = new ArrayList<>(List.of(job.benchmark()));
      contender.project().completed(job).params().forEach((k, v) -> words.addAll(List.of(k, v)));
      slots.add(new Slot(job, Long.parseLong(link.ask(job, "case", words)[0])));
    }
    settled = warmUp.run(this);
    Counters before = meters();
    long start = System.nanoTime();
    if (slots.get(0).turns > 0) {
      for (int index = 0; index < cases(); index++) {
        warm(index, Math.ceil(20.0 / cases()));
      }
    }
    Counters after = meters();
    ownThreads = slots.get(0).turns == 0 || worked(before, after, System.nanoTime() - start);
    if (ownThreads) {
      LockSupport.parkNanos(4 * POLL_NANOS);
      restless = worked(after, meters(), 4 * POLL_NANOS);
    }
    compiledBefore = after.compiledMillis();
  }

  private static boolean worked(Counters before, Counters after, long nanos) {
    return after.threadsStarted() > before.threadsStarted()
        || after.ownThreadNanos() - before.ownThreadNanos() > OWN_THREADS_SHARE * nanos;
  }

  int cases() {
    return slots.size();
  }

  boolean settled() {
    return settled;
  }

  boolean restless() {
    return restless;
  }

  /** Whether each case runs on one known thread, and so loses nothing on one core. */
  boolean singleThreaded() {
    return !ownThreads && slots.stream().allMatch(slot -> slot.thread > 0);
  }

  boolean pin(int core) {
    return slots.stream().allMatch(slot -> Scheduler.pin(slot.thread, core));
  }

  Counters meters() {
    String[] words = link.ask(first(), "meters", List.of());
    return new Counters(
        Long.parseLong(words[0]), Long.parseLong(words[1]), Long.parseLong(words[2]));
  }

  void awaitCompilers() {
    for (int poll = 0; poll < MOST_POLLS && Scheduler.compiling(link.pid()); poll++) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  Turn warm(int index, double millis) {
    Turn turn = turn(index, 0, millis, 0, false);
    slots.get(index).warmUps.add(turn);
    return turn;
  }

  /** A measured turn, which counts only once it is passed to {@link #count}. */
  Turn measure(int index, Pace pace) {
    profilers.measuring();
    return turn(index, pace.leadInMillis(), pace.turnMillis(), pace.rounds(), pace.allocation());
  }

  void count(int index, Turn turn) {
    slots.get(index).counted.add(turn);
  }

  List<Turn> counted(int index) {
    return List.copyOf(slots.get(index).counted);
  }

  List<Turn> warmUps(int index) {
    return List.copyOf(slots.get(index).warmUps);
  }

  /** Whether the compilers went back to work during the counted turns, and a case gained by it. */
  boolean wasStillWarming() {
    return slots.stream().anyMatch(slot -> speedUp(slot.counted) > WARMING)
        && meters().compiledMillis() - compiledBefore > NOTABLE_COMPILE_MILLIS;
  }

  private static double speedUp(List<Turn> turns) {
    int third = turns.size() / 3;
    return median(turns.subList(0, third))
        / median(turns.subList(turns.size() - third, turns.size()));
  }

  private static double median(List<Turn> turns) {
    return Interval.median(turns.stream().mapToDouble(Turn::seconds).toArray());
  }

  /** Takes the turns so far as more warm-up. */
  void startOver() {
    slots.forEach(slot -> slot.counted.clear());
    awaitCompilers();
    compiledBefore = meters().compiledMillis();
  }

  void markUnsettled() {
    settled = false;
  }

  /** Tears the cases down, ends the JVM, and returns their results. Their log is appended. */
  List<Fork> finish(StringBuilder log) {
    profilers.done();
    for (int index = 0; index < cases(); index++) {
      List<Integer> words = new ArrayList<>(List.of(index));
      slots.get(index).counted.forEach(turn -> words.add(turn.index()));
      link.ask(slots.get(index).job, "finish", words);
    }
    link.exit();
    List<Fork> forks = new ArrayList<>();
    for (int index = 0; index < cases(); index++) {
      Slot slot = slots.get(index);
      if (!slot.counted.isEmpty()) {
        String text = link.text(index + ".log");
        log.append(text.replaceFirst("# Blackhole mode: .*\\R", Matcher.quoteReplacement(hints)));
        log.append(settled ? "" : "# *** WARNING: The compilers never settled in this fork.\n\n");
        ObjectNode entry = entry(index);
        log.append(profilers.addResults(entry, link, slot.warmUps, slot.counted));
        forks.add(Fork.of(slot.job, entry, Turn.pooled(slot.counted), settled, text));
      }
    }
    return forks;
  }

  private ObjectNode entry(int index) {
    try {
      return (ObjectNode) Json.mapper().readTree(link.text(index + ".json")).get(0);
    } catch (JsonProcessingException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  private Turn turn(int index, double leadIn, double millis, int planned, boolean allocation) {
    Slot slot = slots.get(index);
    List<Object> order =
        List.of(index, Math.round(1e6 * leadIn), Math.round(1e6 * millis), planned, allocation);
    double waited = Scheduler.waitedSeconds(slot.thread);
    long start = System.nanoTime();
    String[] words = link.ask(slot.job, "turn", order);
    return new Turn(
        slot.turns++,
        Double.parseDouble(words[0]),
        Long.parseLong(words[1]),
        Long.parseLong(words[2]),
        Long.parseLong(words[3]),
        (System.nanoTime() - start) / 1e9,
        Scheduler.waitedSeconds(slot.thread) - waited);
  }

  private Case first() {
    return contender.cases().get(0);
  }
}
