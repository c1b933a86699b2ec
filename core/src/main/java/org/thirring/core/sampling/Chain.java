package org.thirring.core.sampling;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** One replica's Markov chain. One thread uses it at a time. */
public interface Chain {
  /**
   * Moves on to the next measurement and fills the row, which is the same array every time.
   *
   * @param warmUp the row will be thrown away, so the chain may skip it and its diagnostics
   */
  void next(double[] row, boolean warmUp);

  /** Whether the chain cannot go on. Its replica then ends, and all its rows are NaN. */
  default boolean givenUp() {
    return false;
  }

  /** Whether {@link #save} would capture everything that the future of the chain depends on. */
  default boolean canSave() {
    return true;
  }

  /** Writes the state. The generator is saved by the caller, so keep no random number in store. */
  void save(DataOutput out) throws IOException;

  /** Reads what {@link #save} wrote, into a chain that has just been started. */
  void restore(DataInput in) throws IOException;

  /** Counts, maxima or a histogram that are no time series. Asked for once, after the last row. */
  default double[] diagnostics() {
    return new double[0];
  }
}
