package org.thirring.bench.harness.primitive;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.thirring.core.InvalidInputException;
import org.thirring.core.linalg.Backend;

/** The kernels of PrimitiveBenchmark, each with its flops at size n. */
public enum Primitive {
  RANK_TWO("rank-2", "Rank-2 update", n -> 4 * n * n),
  RANK_SIXTEEN("rank-16", "Block of 8 delayed bonds (rank 16)", n -> 32 * n * n),
  MULTIPLY("multiply", "Matrix times two vectors", n -> 4 * n * n),
  FACTORIZE("factorize", "LU factorisation", n -> 2 * n * n * n / 3),
  REBUILD("rebuild", "LU and inverse", n -> 2 * n * n * n),
  /** Multiply-adds on registers alone. */
  PEAK("fma-peak", "FMA peak", n -> LimitLoops.PEAK_FLOPS),
  /** Reads and writes n² doubles, and counts the flops that a rank-2 update would do meanwhile. */
  READ_WRITE("read-write", "read-write bandwidth", n -> 4 * n * n),
  /** Reads n² doubles, and counts the flops of a product with two vectors. */
  READ("read", "read bandwidth", n -> 4 * n * n);

  /** The value of the parameter. */
  public final String label;

  /** A name for people. */
  public final String title;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
  private final DoubleUnaryOperator flops;

  Primitive(String label, String title, DoubleUnaryOperator flops) {
    this.label = label;
    this.title = title;
    this.flops = flops;
  }

  /** Those of one call. */
  public double flops(int size) {
    return flops.applyAsDouble(size);
  }

  /** Whether it is a limit of the machine, and so needs no backend. */
  public boolean isLimit() {
    return compareTo(PEAK) >= 0;
  }

  /** The kernel, ready to run at a size. */
  public Operation operation(Supplier<Backend> backend, int size) {
    return isLimit()
        ? new LimitOperation(this, size)
        : new MatrixOperation(this, backend.get(), size);
  }

  /** The kernel with this label. */
  public static Primitive named(String label) {
    return Arrays.stream(values())
        .filter(kernel -> kernel.label.equals(label))
        .findFirst()
        .orElseThrow(() -> new InvalidInputException("unknown kernel '" + label + "'"));
  }
}
