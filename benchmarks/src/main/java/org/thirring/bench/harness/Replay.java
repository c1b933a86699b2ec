package org.thirring.bench.harness;

import org.openjdk.jmh.annotations.CompilerControl;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.ratio.DeterminantRatio;

/** Drives a determinant ratio round a tape. */
final class Replay {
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
    kernel.reset(tape.start);
    requireWeight(tape, kernel);
  }

  /** One proposal, accepted or rejected as recorded. Returns its ratio. */
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  double step() {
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

  /** Steps for about this long. */
  void runFor(long nanos) {
    long end = System.nanoTime() + nanos;
    for (int batch = 1; System.nanoTime() < end; batch++) {
      for (int i = 0; i < batch; i++) {
        step();
      }
    }
  }

  /** Takes further steps, as many as are cheap, and compares their ratios with the tape's. */
  void check() {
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

  /** Checks a kernel that stands at the start of the tape. */
  static void requireWeight(Tape tape, DeterminantRatio kernel) {
    SignedLog weight = kernel.weight();
    double allowed = TOLERANCE * Math.max(1, Math.abs(tape.weight.log()));
    if (weight.sign() != tape.weight.sign()
        || !(Math.abs(weight.log() - tape.weight.log()) <= allowed)) {
      throw new RoundOffException("wrong kernel: weight " + weight + " instead of " + tape.weight);
    }
  }
}
