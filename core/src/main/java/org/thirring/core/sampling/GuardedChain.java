package org.thirring.core.sampling;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.thirring.core.RoundOffException;

/** Gives a chain up where round-off defeats it, so that the other points of a scan go on. */
final class GuardedChain implements Chain {
  private @Nullable Chain chain;

  GuardedChain(Supplier<Chain> start) {
    try {
      chain = start.get();
    } catch (RoundOffException hopeless) {
      chain = null;
    }
  }

  @Override
  public void next(double[] row, boolean warmUp) {
    try {
      running().next(row, warmUp);
    } catch (RoundOffException hopeless) {
      chain = null;
    }
  }

  @Override
  public boolean givenUp() {
    return chain == null;
  }

  @Override
  public boolean canSave() {
    return chain == null || chain.canSave();
  }

  @Override
  public void save(DataOutput out) throws IOException {
    running().save(out);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    running().restore(in);
  }

  @Override
  public double[] diagnostics() {
    return running().diagnostics();
  }

  private Chain running() {
    return Objects.requireNonNull(chain, "the chain was given up");
  }
}
