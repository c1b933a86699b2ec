package org.thirring.core.ratio;

import org.thirring.core.ratio.internal.Labels;

/** How a dense strategy follows an accepted change. */
public enum Workload {
  /** A low-rank update of the inverse at once, O(n²). */
  UPDATE,
  /** Updates are collected, and applied as one matrix product that reads the inverse once. */
  DELAYED,
  /** No inverse is kept: each proposal factorises afresh, O(n³). */
  REFACTOR;

  /** The name on the command line and in files. */
  public String label() {
    return Labels.of(this);
  }

  /** The workload with this label. */
  public static Workload named(String label) {
    return Labels.parse("workload", values(), label);
  }
}
