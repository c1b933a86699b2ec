package org.thirring.bench.harness.tape;

import org.openjdk.jmh.annotations.CompilerControl;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.ratio.DeterminantRatio;

/** Drives a determinant ratio round a tape. */
public final class Replay {
  private static final double TOLERANCE = 1e-6;
  private static final double ZERO = 1e-9;
  private static final int FEWEST_CHECKS = 6;
  private static final int MOST_CHECKS = 256;
  private static final long CHECK_NANOS = 2_000_000;

  private final Tape tape;
  private final DeterminantRatio kernel;
  private int position;

  /** Puts the kernel at the start of the tape, and checks its weight there. */
  Replay(Tape tape, DeterminantRatio kernel) {
    this.tape = tape;
    this.kernel = kernel;
    restart();
    requireWeight(tape.weight, kernel, TOLERANCE);
  }

  /** Builds the kernel afresh at the start of the tape. */
  public void restart() {
    position = 0;
    kernel.reset(tape.start);
  }

  /** One proposal, accepted or rejected as recorded. Returns its ratio. */
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  public double step() {
    int step = position;
    position = step + 1 == tape.steps() ? 0 : step + 1;
    int kind = tape.kind[step];
    if (kind == Tape.NONE) {
      return 0;
    }
    double ratio =
        kind == Tape.ADD
            ? kernel.proposeAdd(tape.link[step])
            : kind == Tape.REMOVE
                ? kernel.proposeRemove(tape.link[step])
                : kernel.proposeMove(tape.link[step], tape.target[step]);
    if (tape.accepted[step]) {
      kernel.accept();
    } else {
      kernel.reject();
    }
    return ratio;
  }

  /** Takes further steps, as many as are cheap, and compares their ratios with the tape's. */
  public void check() {
    long end = System.nanoTime() + CHECK_NANOS;
    for (int i = 0; i < FEWEST_CHECKS || (i < MOST_CHECKS && System.nanoTime() < end); i++) {
      int step = position;
      double expected = tape.ratio[step];
      double ratio = step();
      if (!Double.isNaN(expected)
          && !(Math.abs(ratio - expected) <= TOLERANCE * Math.abs(expected) + ZERO)) {
        throw new RoundOffException(
            "wrong kernel: step " + step + " gave the ratio " + ratio + " instead of " + expected);
      }
    }
  }

  /** Holds the weight that a kernel has carried along against an independent evaluation. */
  public static void requireWeight(SignedLog expected, DeterminantRatio kernel, double tolerance) {
    SignedLog found = kernel.weight();
    double allowed = tolerance * Math.max(1, Math.abs(expected.log()));
    if (found.sign() != expected.sign() || !(Math.abs(found.log() - expected.log()) <= allowed)) {
      throw new RoundOffException("wrong kernel: weight " + found + " instead of " + expected);
    }
  }
}
