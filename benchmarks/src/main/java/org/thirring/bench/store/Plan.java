package org.thirring.bench.store;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.thirring.reports.io.BadInputException;

/** What a run measures, and how carefully. */
public enum Plan {
  /** Thresholds on two rings and two lattices, and the traces, in about four minutes. */
  DEFAULT,
  /** Every benchmark once, too briefly for its figures to count. */
  SMOKE,
  /** A fixed list of cases, with allocation, for comparing two builds. */
  CI,
  /** The tuned kernels against their peers. */
  SPEED,
  /** Every strategy, backend and workload from 16 to 1024 sites. */
  FULL;

  /** The name on the command line. */
  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The plan with this label. */
  public static Plan named(String label) {
    for (Plan plan : values()) {
      if (plan.label().equalsIgnoreCase(label)) {
        return plan;
      }
    }
    throw new BadInputException(
        "unknown plan '" + label + "'; choose default, smoke, ci, speed or full");
  }
}
