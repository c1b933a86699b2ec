package org.thirring.bench.harness.primitive;

/** A kernel with its data. */
public interface Operation {
  /** One operation. The result depends on the work done. */
  double run();

  /** Compares the kernel with an independent answer, and throws if it is wrong. */
  void check();
}
