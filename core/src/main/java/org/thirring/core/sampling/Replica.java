package org.thirring.core.sampling;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.simple.RandomSource;
import org.thirring.core.InvalidInputException;

/** A chain with its generator and its series, run in slices between which it can be saved. */
public final class Replica {
  private static final int SLICE_ROWS = 64;

  private final XoShiRo256PlusPlus random;
  private final Chain chain;
  private final Series series;
  private final double[] row;
  private final long warmUpRows;
  private long warmedUp;

  /** Starts the replica of that index, counted from 0. */
  public Replica(Sampler sampler, int index) {
    Schedule schedule = sampler.schedule();
    random = stream(schedule.seed(), index + 1);
    chain = sampler.start(index, random);
    series = new Series(schedule.columns(), schedule.rows());
    row = new double[schedule.columns()];
    warmUpRows = schedule.warmUpRows();
    if (chain.givenUp()) {
      series.abandon();
    }
  }

  /** Streams lie 2^128 numbers apart. Stream 0 is for work that the replicas share. */
  static XoShiRo256PlusPlus stream(long seed, int index) {
    XoShiRo256PlusPlus random = (XoShiRo256PlusPlus) RandomSource.XO_SHI_RO_256_PP.create(seed);
    for (int i = 0; i < index; i++) {
      random.jump();
    }
    return random;
  }

  /** Runs a short slice, and tells whether there is more to do. */
  public boolean advance() {
    if (done()) {
      return false;
    }
    // A short run has slow rows.
    long slice = Math.min(SLICE_ROWS, series.capacity() / 64 + 1);
    for (int i = 0; !done() && (i < slice || !chain.canSave()); i++) {
      boolean warmUp = warmedUp < warmUpRows;
      chain.next(row, warmUp);
      if (chain.givenUp()) {
        series.abandon();
        return false;
      }
      if (warmUp) {
        warmedUp++;
      } else {
        series.add(row);
      }
    }
    if (done()) {
      series.diagnostics = chain.diagnostics();
    }
    return !done();
  }

  /** The part of the work that is done, from 0 to 1. */
  public double progress() {
    return (double) (warmedUp + series.rows()) / (warmUpRows + series.capacity());
  }

  /** Runs to the end. The series keeps no reference to the chain. */
  public Series finish() {
    boolean more = true;
    while (more) {
      more = advance();
    }
    return series;
  }

  /** The whole state. A finished replica leaves its chain out. */
  public byte[] save() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeLong(warmedUp);
      series.save(out);
      if (!done()) {
        out.write(generatorState());
        chain.save(out);
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  /** Continues, bit for bit, from what a replica of the same sampler and index has saved. */
  public void restore(byte[] saved) {
    if (chain.givenUp()) {
      return;
    }
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved))) {
      warmedUp = in.readLong();
      series.restore(in);
      if (!done()) {
        byte[] generator = generatorState();
        in.readFully(generator);
        random.restoreState(new RandomProviderDefaultState(generator));
        chain.restore(in);
      }
      if (in.available() > 0) {
        throw new IOException("it is too long");
      }
    } catch (IOException misfit) {
      String cause = misfit.getMessage() == null ? "it is too short" : misfit.getMessage();
      throw new InvalidInputException("the saved state does not fit this simulation: " + cause);
    }
  }

  private byte[] generatorState() {
    return ((RandomProviderDefaultState) random.saveState()).getState();
  }

  private boolean done() {
    return series.rows() == series.capacity();
  }
}
