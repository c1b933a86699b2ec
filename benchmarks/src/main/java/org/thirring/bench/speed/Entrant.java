package org.thirring.bench.speed;

/** One case of a race. Public because it is the one type that crosses class loaders. */
public interface Entrant {
  /** One operation. The result depends on the work done. */
  double run();

  /** Compares the kernel with an independent answer, and throws if it is wrong. */
  void check();
}
