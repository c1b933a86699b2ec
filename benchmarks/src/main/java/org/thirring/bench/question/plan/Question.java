package org.thirring.bench.question.plan;

import java.util.List;
import java.util.Map;
import org.thirring.bench.store.Settings;
import org.thirring.reports.html.Page;

/**
 * One thing that a run finds out: its benchmarks, its part of the report and its files. It must
 * cope with any case being absent, since a pattern, a shard or an interruption leaves some out.
 */
public interface Question {
  /** The work for these settings; empty in a plan that leaves this question out. */
  List<Unit> units(Settings settings);

  /** Whether a run that names only lattices other than the ring asks it. */
  default boolean anyLattice() {
    return false;
  }

  /** Adds sections to report.html. */
  void report(Results results, Page page);

  /** A few lines for the end of the console, or none. */
  default String summary(Results results) {
    return "";
  }

  /** Its keys of thresholds.json. */
  default Map<String, Object> keys(Results results) {
    return Map.of();
  }

  /** Further files of the run: content by name. */
  default Map<String, String> files(Results results) {
    return Map.of();
  }
}
