package org.thirring.core.linalg;

/** The project's own kernels. */
final class TunedBackend implements Backend {
  @Override
  public String name() {
    return "tuned";
  }

  @Override
  public SquareMatrix matrix(int capacity) {
    return new TunedMatrix(capacity);
  }

  @Override
  public String description() {
    return Kernels.best().description() + ", 1 thread";
  }
}
