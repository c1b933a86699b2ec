package org.thirring.bench.question.plan;

import java.util.List;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Pace;

/**
 * Cases that are compared with each other. What a unit asks for next depends on the results alone,
 * which is all that resuming a run needs.
 */
public interface Unit {
  /** The group of the threshold searches, and of all that takes turns with them. */
  String THRESHOLDS = "thresholds";

  /** A name that is unique within a plan. Stored runs list it, so it must not change. */
  String id();

  /** Units of one group share their locksteps, one for each lattice or size. */
  String group();

  /** The cases known before anything is measured. */
  List<Case> cases();

  /** The forks of each case that run whatever the time. */
  int forks();

  /** The turns of one case in one fork; {@link Heat} lengthens them for large matrices. */
  Pace pace();

  /** Cases for which this is equal share a JVM. */
  Object jvm(Case job);

  /** Further flags for its JVMs. */
  default List<String> flags(Results done) {
    return List.of();
  }

  /** The cases to run next; empty once the unit has its answer. */
  List<Case> next(Results done);

  /** The cases to run again if there is time to spare. */
  default List<Case> refinement(Results done) {
    return List.of();
  }

  /** Spare time goes to the unit with the most. */
  default double doubt(Results done) {
    return 0;
  }

  /** The nominal time that the unit needs without refinement. */
  default double seconds() {
    return Heat.length(List.of(this));
  }
}
