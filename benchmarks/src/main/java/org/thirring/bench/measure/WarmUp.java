package org.thirring.bench.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs the cases of a fork until its compilers have nothing left to do. How long that takes depends
 * on code and machine, so no fixed time would do.
 *
 * @param turns the turns that each case gets first, whatever the compilers do
 * @param quietMillis how long the cases must then run with next to no compilation; 0 for no wait
 * @param mostSeconds the running time after which the fork counts as one that never settles
 */
public record WarmUp(int turns, double turnMillis, double quietMillis, double mostSeconds) {
  /** Enough for code that uses the Vector API. */
  public static final WarmUp USUAL = new WarmUp(0, 100, 250, 10);

  /** For code that is to be measured cold. */
  public static final WarmUp NONE = new WarmUp(0, 100, 0, 0);

  private static final double PASS_MILLIS = 50;
  private static final double SHORTEST_MILLIS = 4;
  private static final double LONGEST_MILLIS = 1000;
  private static final int FEWEST_PASSES = 3;
  private static final double QUIET_SHARE = 0.1;

  /**
   * Uncompiled vector code allocates, and is so slow that the compilers can idle for a while before
   * it has run often enough to reach them. So cases that allocate must be quiet for longer.
   */
  private static final double ALLOCATING_FACTOR = 4;

  private static final double ALLOCATING_BYTES_PER_SECOND = 8e6;

  /** One turn for each of some cases, and the compilation that it caused. */
  private record Pass(double ranMillis, double compiledMillis) {}

  /** Warms the fork up, and tells whether it settled. */
  boolean run(ForkProcess fork) {
    List<Integer> all = IntStream.range(0, fork.cases()).boxed().toList();
    for (int turn = 0; turn < turns; turn++) {
      all.forEach(index -> fork.warm(index, turnMillis));
    }
    if (quietMillis == 0) {
      return true;
    }
    all.forEach(index -> fork.warm(index, SHORTEST_MILLIS));
    List<Pass> passes = new ArrayList<>();
    List<Integer> due = all;
    double[] millis = new double[all.size()];
    long compiled = fork.meters().compiledMillis();
    for (double total = 0; total < 1e3 * mostSeconds || passes.size() < 2 * FEWEST_PASSES; ) {
      double ran = 0;
      List<Integer> allocating = new ArrayList<>();
      for (int index : due) {
        double length =
            Math.max(millis[index], Math.max(SHORTEST_MILLIS, PASS_MILLIS / due.size()));
        Turn turn = fork.warm(index, Math.ceil(length));
        double busy = Math.min(turn.wallSeconds(), Math.max(length / 1e3, turn.timedSeconds()));
        ran += 1e3 * busy;
        // A costly set-up before each iteration would otherwise leave little time to the case.
        millis[index] = Math.min(LONGEST_MILLIS, 1e3 * (turn.wallSeconds() - busy) / 2);
        if (turn.bytes() > ALLOCATING_BYTES_PER_SECOND * turn.wallSeconds()) {
          allocating.add(index);
        }
      }
      // Running on would only take the compilers' core from them.
      fork.awaitCompilers();
      long now = fork.meters().compiledMillis();
      passes.add(new Pass(ran, now - compiled));
      total += ran + (now - compiled) / 4.0;
      compiled = now;
      boolean quiet = quietFor(quietMillis, passes);
      if (quiet && (allocating.isEmpty() || quietFor(ALLOCATING_FACTOR * quietMillis, passes))) {
        return true;
      }
      due = quiet ? allocating : all;
    }
    return false;
  }

  private static boolean quietFor(double millis, List<Pass> passes) {
    double ran = 0;
    double compiled = 0;
    for (int back = 1; back <= passes.size(); back++) {
      ran += passes.get(passes.size() - back).ranMillis();
      compiled += passes.get(passes.size() - back).compiledMillis();
      if (ran >= millis && back >= FEWEST_PASSES) {
        return compiled <= QUIET_SHARE * ran;
      }
    }
    return false;
  }
}
