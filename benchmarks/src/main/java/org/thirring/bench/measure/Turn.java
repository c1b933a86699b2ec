package org.thirring.bench.measure;

import java.util.List;

/**
 * One JMH iteration of one case.
 *
 * @param index its place among all turns of the case in this fork, the warm-up included
 * @param seconds per operation, whatever the mode
 * @param bytes allocated in the whole turn
 * @param wallSeconds from the order to the answer, so with lead-in, set-up and tear-down
 * @param waitedSeconds for which its thread was ready to run but had no core; 0 where unknown
 */
public record Turn(
    int index,
    double seconds,
    long operations,
    long bytes,
    long collections,
    double wallSeconds,
    double waitedSeconds) {
  private static final double DISTURBED_SHARE = 0.1;

  /**
   * All the time over all the operations. A stall then counts for just what it cost, where a median
   * would drop it and a mean of the turns' scores would blow it up.
   */
  public static double pooled(List<Turn> turns) {
    return turns.stream().mapToDouble(Turn::timedSeconds).sum()
        / turns.stream().mapToDouble(Turn::operations).sum();
  }

  /** The time of its operations. */
  public double timedSeconds() {
    return seconds * operations;
  }

  /**
   * Whether another process took its core. A benchmark that sleeps, blocks or spins is not waiting
   * for a core, and a wait beside a collection may be for the fork's own collector.
   */
  boolean disturbed() {
    return collections == 0 && waitedSeconds > DISTURBED_SHARE * wallSeconds;
  }
}
