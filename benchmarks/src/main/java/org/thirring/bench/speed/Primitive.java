package org.thirring.bench.speed;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.thirring.core.InvalidInputException;

/** The kernels of {@link PrimitiveBenchmark}, each with its flops at size n. */
enum Primitive {
  RANK_TWO("rank-2", "Rank-2 update", n -> 4 * n * n),
  RANK_SIXTEEN("rank-16", "Block of 8 delayed bonds (rank 16)", n -> 32 * n * n),
  MULTIPLY("multiply", "Matrix times two vectors", n -> 4 * n * n),
  FACTORIZE("factorize", "LU factorisation", n -> 2 * n * n * n / 3),
  REBUILD("rebuild", "LU and inverse", n -> 2 * n * n * n),
  /** Multiply-adds on registers alone. */
  PEAK("fma-peak", "FMA peak", n -> Limits.PEAK_FLOPS),
  /** Reads and writes n² doubles, and counts the flops that a rank-2 update would do meanwhile. */
  READ_WRITE("read-write", "read-write bandwidth", n -> 4 * n * n),
  /** Reads n² doubles, and counts the flops of a product with two vectors. */
  READ("read", "read bandwidth", n -> 4 * n * n);

  final String label;
  final String title;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
  private final DoubleUnaryOperator flops;

  Primitive(String label, String title, DoubleUnaryOperator flops) {
    this.label = label;
    this.title = title;
    this.flops = flops;
  }

  double flops(int size) {
    return flops.applyAsDouble(size);
  }

  boolean isLimit() {
    return compareTo(PEAK) >= 0;
  }

  static Primitive named(String label) {
    return Arrays.stream(values())
        .filter(kernel -> kernel.label.equals(label))
        .findFirst()
        .orElseThrow(() -> new InvalidInputException("unknown kernel '" + label + "'"));
  }
}
