package org.thirring.bench.run;

import java.util.List;
import java.util.Map;
import org.thirring.reports.html.Page;

/**
 * One question that a run answers: its benchmarks, its part of the report and its files. A stage
 * must cope with any case being absent, since a pattern, a shard or an interruption leaves some
 * out.
 */
public interface Stage {
  /** The work for these settings; empty in a plan that leaves this stage out. */
  List<Unit> units(Settings settings);

  /** Adds sections to report.html. */
  default void report(Results results, Page page) {}

  /** A few lines for the end of the console, or none. */
  default String summary(Results results) {
    return "";
  }

  /** Further files of the run: content by name. */
  default Map<String, String> files(Results results) {
    return Map.of();
  }
}
