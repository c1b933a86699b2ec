package org.thirring.bench.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Forks that are alive and warm together, and take short turns one at a time. A machine that
 * changes speed from second to second is then the same machine for all of them.
 */
public final class Lockstep implements AutoCloseable {
  private static final int MOST_FRESH_STARTS = 2;

  private final List<Link> links = Collections.synchronizedList(new ArrayList<>());
  private final List<ForkProcess> forks = new ArrayList<>();
  private final Consumer<String> log;
  private final Random random = new Random();
  private boolean pinned;
  private int round;

  /** Starts a contender's JVM, and reports its link before anything can fail. */
  interface Starter {
    ForkProcess start(Contender contender, Consumer<Link> started);
  }

  Lockstep(Consumer<String> log) {
    this.log = log;
  }

  /** Warms up as many forks at a time as there are cores. */
  void start(List<Contender> contenders, WarmUp warmUp, Starter starter) {
    ForkProcess[] started = new ForkProcess[contenders.size()];
    inParallel(
        started.length,
        index -> {
          started[index] = starter.start(contenders.get(index), links::add);
          started[index].prepare(warmUp);
        });
    forks.addAll(List.of(started));
    // Only the timed threads are pinned, and only now. The JVMs have sized themselves for the whole
    // machine, and the compilers and collectors of those that wait can stay out of the way.
    OptionalInt core = Scheduler.currentCore();
    pinned =
        core.isPresent()
            && forks.stream().allMatch(ForkProcess::singleThreaded)
            && forks.stream().allMatch(fork -> fork.pin(core.getAsInt()));
  }

  /** Whether all cases run on one core. Cases with several threads never do. */
  public boolean pinned() {
    return pinned;
  }

  /** Whether a benchmark keeps threads running between its turns, and so slows the other forks. */
  public boolean restless() {
    return forks.stream().anyMatch(ForkProcess::restless);
  }

  /** Whether the compilers of a contender's fork came to rest. */
  public boolean settled(int contender) {
    return forks.get(contender).settled();
  }

  /** The turns of a case's warm-up, which tell what an operation and a set-up cost. */
  public List<Turn> warmUps(int contender, int job) {
    return forks.get(contender).warmUps(job);
  }

  /** The turns of a case that count so far. Equal places in these lists are the same round. */
  public List<Turn> turns(int contender, int job) {
    return forks.get(contender).counted(job);
  }

  /**
   * Gives every case the pace's turns; a further call adds more. If a fork proves to have been
   * warming up still, all start over, and one that does so again and again is marked unsettled.
   */
  public void play(Pace pace) {
    playRounds(pace);
    for (int again = 0; pace.warmUp().quietMillis() > 0; again++) {
      List<ForkProcess> warming = forks.stream().filter(ForkProcess::wasStillWarming).toList();
      if (warming.isEmpty() || again == MOST_FRESH_STARTS) {
        warming.forEach(ForkProcess::markUnsettled);
        return;
      }
      forks.forEach(ForkProcess::startOver);
      playRounds(pace);
    }
  }

  /**
   * Cases at the same place in their contenders' lists run next to each other. The order of the
   * contenders is drawn afresh for every two rounds, of which the second runs backwards.
   */
  private void playRounds(Pace pace) {
    int places = forks.stream().mapToInt(ForkProcess::cases).max().orElse(0);
    // On a machine that is always busy, repeating turns would never end.
    int repeats =
        pinned ? pace.rounds() * forks.stream().mapToInt(ForkProcess::cases).sum() / 2 : 0;
    List<ForkProcess> order = new ArrayList<>(forks);
    for (int left = pace.rounds(); left > 0; left--) {
      boolean backwards = round++ % 2 == 1;
      if (backwards) {
        Collections.reverse(order);
      } else {
        Collections.shuffle(order, random);
      }
      for (int step = 0; step < places; step++) {
        int place = backwards ? places - 1 - step : step;
        for (ForkProcess fork : order) {
          if (place < fork.cases()) {
            Turn turn = fork.measure(place, pace);
            for (int tries = 0; turn.disturbed() && tries < 2 && repeats > 0; tries++, repeats--) {
              turn = fork.measure(place, pace);
            }
            fork.count(place, turn);
          }
        }
      }
    }
  }

  /** Tears all cases down, and returns their results: contender by contender, case by case. */
  public List<Fork> finish() {
    List<StringBuilder> texts = forks.stream().map(fork -> new StringBuilder()).toList();
    List<List<Fork>> results = forks.stream().<List<Fork>>map(fork -> new ArrayList<>()).toList();
    inParallel(forks.size(), i -> results.get(i).addAll(forks.get(i).finish(texts.get(i))));
    texts.forEach(text -> log.accept(text.toString()));
    return results.stream().flatMap(List::stream).toList();
  }

  /** Kills whatever is left, and logs what the JVMs printed. */
  @Override
  public void close() {
    for (Link link : List.copyOf(links)) {
      link.close();
      StringBuilder text = new StringBuilder();
      link.output().limit(10_000).forEach(line -> text.append(line).append('\n'));
      log.accept(text.toString());
    }
    links.clear();
  }

  /** The first failure kills all forks, so that nobody waits for the rest, and is thrown. */
  private void inParallel(int count, IntConsumer task) {
    AtomicReference<RuntimeException> failure = new AtomicReference<>();
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    IntConsumer guarded =
        index -> {
          try {
            if (failure.get() == null) {
              task.accept(index);
            }
          } catch (RuntimeException thrown) {
            if (failure.compareAndSet(null, thrown)) {
              List.copyOf(links).forEach(Link::close);
            }
          }
        };
    try {
      IntStream.range(0, count)
          .mapToObj(index -> CompletableFuture.runAsync(() -> guarded.accept(index), pool))
          .toList()
          .forEach(CompletableFuture::join);
    } finally {
      pool.shutdown();
    }
    RuntimeException thrown = failure.get();
    if (thrown != null) {
      throw thrown;
    }
  }
}
