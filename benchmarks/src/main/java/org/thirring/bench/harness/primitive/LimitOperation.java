package org.thirring.bench.harness.primitive;

import java.util.Arrays;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;

/** One of the machine's limits, on as many doubles as a matrix of this size has. */
final class LimitOperation implements Operation {
  private static final int LONG_ROW = 4096;
  private static final int SHORT = 256;
  private static final int CALLS_TO_COMPILE = 6000;

  private final LimitLoops limits = new LimitLoops();
  private final Primitive kernel;
  private final double[] data;
  private final int count;

  LimitOperation(Primitive kernel, int size) {
    if (size < 16 || Integer.bitCount(size) != 1) {
      throw new InvalidInputException("a limit is measured at a power of two from 16, not " + size);
    }
    this.kernel = kernel;
    count = size * size;
    data = new double[LimitLoops.ORIGIN + count];
    Arrays.fill(data, 1);
    // The JIT waits for thousands of calls, and an uncompiled call of full length takes
    // milliseconds.
    for (int call = 0; call < CALLS_TO_COMPILE; call++) {
      switch (kernel) {
        case PEAK -> limits.peak(data, 20 * SHORT);
        case READ_WRITE -> limits.readAndWrite(data, 1, SHORT);
        default -> limits.read(data, SHORT);
      }
    }
  }

  @Override
  public double run() {
    int width = Math.min(count, LONG_ROW);
    return switch (kernel) {
      case PEAK -> limits.peak(data, LimitLoops.PEAK_FLOPS);
      case READ_WRITE -> limits.readAndWrite(data, count / width, width);
      default -> limits.read(data, count);
    };
  }

  /** Each loop returns a count of its own work. */
  @Override
  public void check() {
    double before = data[data.length - 1];
    double work = run();
    boolean written = data[data.length - 1] != before;
    if (work != (kernel == Primitive.PEAK ? LimitLoops.PEAK_FLOPS : count)
        || written != (kernel == Primitive.READ_WRITE)) {
      throw new RoundOffException("wrong kernel: " + kernel.label + " did not do all of its work");
    }
  }
}
