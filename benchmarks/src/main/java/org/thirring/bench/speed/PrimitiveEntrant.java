package org.thirring.bench.speed;

import java.util.Map;
import java.util.Objects;
import org.thirring.core.linalg.Backends;

/** A case of {@link PrimitiveBenchmark}: an operation of a backend, or a limit of the machine. */
final class PrimitiveEntrant implements Entrant {
  private final Entrant chosen;

  PrimitiveEntrant(Map<String, String> params) {
    Primitive kernel = Primitive.named(Objects.requireNonNull(params.get("kernel")));
    int size = Integer.parseInt(params.get("size"));
    String backend = Objects.requireNonNull(params.get("backend"));
    chosen =
        kernel.isLimit()
            ? new LimitEntrant(kernel, size)
            : new MatrixEntrant(kernel, Backends.named(backend), size);
  }

  @Override
  public double run() {
    return chosen.run();
  }

  @Override
  public void check() {
    chosen.check();
  }
}
