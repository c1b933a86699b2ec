package org.thirring.bench.run;

import java.util.List;
import org.thirring.bench.measure.Case;

/**
 * Cases that are compared with each other, and so run interleaved on one machine. What a unit asks
 * for next depends on the results alone, which is all that resuming a run needs.
 */
public interface Unit {
  /** A name that is unique within a plan. */
  String id();

  /** The cases known before anything is measured. */
  List<Case> cases();

  /** How one fork of a case runs. */
  Timing timing(Case job);

  /** The forks to run next, in order; empty once the unit has its answer. */
  List<Case> next(Results done);

  /** Whether all that {@link #next} returns shares one fork; see {@link #sweep}. */
  default boolean sweeps() {
    return false;
  }

  /** The nominal time that the unit needs without refinement. */
  double seconds();

  /** Every case the same number of times, in rounds of one fork each. */
  static Unit fixed(String id, List<Case> cases, int forks, Timing timing) {
    return new FixedUnit(id, List.copyOf(cases), forks, timing, false);
  }

  /**
   * Step cases that differ only in strategy and density, all in each fork, with their iterations
   * interleaved. The timing is that of one case. Cases of another method may share forks too, if it
   * takes its turns from the property {@code thirring.turns}: "a=1&amp;b=2,a=1&amp;b=3".
   */
  static Unit sweep(String id, List<Case> cases, int forks, Timing timing) {
    return new FixedUnit(id, List.copyOf(cases), forks, timing, true);
  }
}
