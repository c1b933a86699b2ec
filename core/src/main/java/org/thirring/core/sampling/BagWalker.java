package org.thirring.core.sampling;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.thirring.core.model.Bonds;
import org.thirring.core.ratio.DeterminantRatio;

/**
 * One replica of the fermion bag.
 *
 * <p>A dense ratio carries the round-off of its history, which a checkpoint cannot hold. The walker
 * therefore resets it at fixed step counts, whether or not anything is saved, and can be saved only
 * there.
 */
final class BagWalker implements Chain {
  /** Diagnostic: passages from one end of the bias to the other. */
  static final int CROSSINGS = 0;

  /** Diagnostic: steps onto or off the empty lattice. */
  static final int EMPTY_PASSAGES = 1;

  private static final int SWEEPS_PER_RESET = 8;

  private final BagChain chain;
  private final Bonds bonds;
  private final DeterminantRatio ratio;
  private final BondBias bias;
  private final BagMeter meter;
  private final int stepsPerRow;
  private final long rowsPerReset;
  private long rowsSinceReset;
  private boolean measured;
  private int lastEnd = -1;
  private long crossings;
  private long emptyPassages;

  BagWalker(
      BagChain chain,
      Bonds bonds,
      DeterminantRatio ratio,
      BondBias bias,
      BagMeter meter,
      int stepsPerRow) {
    this.chain = chain;
    this.bonds = bonds;
    this.ratio = ratio;
    this.bias = bias;
    this.meter = meter;
    this.stepsPerRow = stepsPerRow;
    rowsPerReset =
        chain.sweeps()
            ? SWEEPS_PER_RESET
            : Math.max(1, Math.max(8192, 8L * meter.sites()) / stepsPerRow);
  }

  /** A row that no step has changed is left as it is. */
  @Override
  public void next(double[] row, boolean warmUp) {
    for (int i = 0; i < stepsPerRow; i++) {
      int before = bonds.count();
      if (chain.step()) {
        measured = false;
        track(before, bonds.count(), warmUp ? 0 : 1);
      }
    }
    if (!warmUp && !measured) {
      meter.measure(bonds, ratio, bias.weight(bonds.count()), row);
      measured = true;
    }
    if (++rowsSinceReset == rowsPerReset) {
      reset();
    }
  }

  private void track(int before, int after, int counted) {
    if (before + after == 1) {
      emptyPassages += counted;
    }
    if (after != lastEnd && (after == bias.low || after == bias.high)) {
      crossings += lastEnd < 0 ? 0 : counted;
      lastEnd = after;
    }
  }

  private void reset() {
    ratio.reset(bonds.occupiedSites());
    rowsSinceReset = 0;
    measured = false;
  }

  @Override
  public boolean canSave() {
    return rowsSinceReset == 0;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeInt(lastEnd);
    out.writeLong(crossings);
    out.writeLong(emptyPassages);
    int[] state = bonds.state();
    out.writeInt(state.length);
    for (int entry : state) {
      out.writeInt(entry);
    }
  }

  @Override
  public void restore(DataInput in) throws IOException {
    lastEnd = in.readInt();
    crossings = in.readLong();
    emptyPassages = in.readLong();
    int length = in.readInt();
    if (length < 0 || length > bonds.links().count() + 1) {
      throw new IOException("it lists " + length + " links");
    }
    int[] state = new int[length];
    for (int i = 0; i < length; i++) {
      state[i] = in.readInt();
    }
    bonds.restore(state);
    reset();
  }

  @Override
  public double[] diagnostics() {
    return new double[] {(double) crossings, (double) emptyPassages};
  }
}
