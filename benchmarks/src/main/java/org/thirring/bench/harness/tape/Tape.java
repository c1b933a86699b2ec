package org.thirring.bench.harness.tape;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.thirring.core.SignedLog;

/**
 * A closed loop of Monte Carlo steps: a stretch of a real chain, then the same stretch backwards.
 * Detailed balance makes the second half as typical as the first.
 */
final class Tape {
  /** A step whose move was impossible, so that the chain asked for no ratio. */
  static final int NONE = 0;

  static final int ADD = 1;
  static final int REMOVE = 2;
  static final int MOVE = 3;

  /** The occupied sites at the start, and so at the end. */
  final int[] start;

  /** The independent weight of the start. */
  SignedLog weight = new SignedLog(1, 0);

  final int[] kind;
  final int[] link;
  final int[] target;
  final boolean[] accepted;

  /** Each proposal's ratio; NaN where the recording does not fix it. */
  final double[] ratio;

  Tape(int[] start, int steps) {
    this.start = start.clone();
    kind = new int[steps];
    link = new int[steps];
    target = new int[steps];
    accepted = new boolean[steps];
    ratio = new double[steps];
  }

  int steps() {
    return kind.length;
  }

  /** Fills the second half. An accepted step is undone; a rejected one is proposed again. */
  void mirror() {
    for (int step = 0; step < steps() / 2; step++) {
      int back = steps() - 1 - step;
      boolean undo = accepted[step];
      boolean swap = undo && kind[step] == MOVE;
      kind[back] = undo && !swap ? ADD + REMOVE - kind[step] : kind[step];
      link[back] = swap ? target[step] : link[step];
      target[back] = swap ? link[step] : target[step];
      accepted[back] = undo;
      ratio[back] = undo ? 1 / ratio[step] : ratio[step];
    }
  }

  void write(Path file) {
    int half = steps() / 2;
    ByteBuffer out = ByteBuffer.allocate(20 + 4 * start.length + 18 * half);
    out.putInt(start.length);
    Arrays.stream(start).forEach(out::putInt);
    out.putInt(weight.sign()).putDouble(weight.log()).putInt(half);
    for (int step = 0; step < half; step++) {
      out.put((byte) kind[step]).put((byte) (accepted[step] ? 1 : 0));
      out.putInt(link[step]).putInt(target[step]).putDouble(ratio[step]);
    }
    try {
      Path draft = Files.write(file.resolveSibling(file.getFileName() + ".part"), out.array());
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  static Tape read(Path file) {
    ByteBuffer in;
    try {
      in = ByteBuffer.wrap(Files.readAllBytes(file));
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    int[] start = new int[in.getInt()];
    for (int i = 0; i < start.length; i++) {
      start[i] = in.getInt();
    }
    SignedLog weight = new SignedLog(in.getInt(), in.getDouble());
    Tape tape = new Tape(start, 2 * in.getInt());
    tape.weight = weight;
    for (int step = 0; step < tape.steps() / 2; step++) {
      tape.kind[step] = in.get();
      tape.accepted[step] = in.get() == 1;
      tape.link[step] = in.getInt();
      tape.target[step] = in.getInt();
      tape.ratio[step] = in.getDouble();
    }
    tape.mirror();
    return tape;
  }
}
