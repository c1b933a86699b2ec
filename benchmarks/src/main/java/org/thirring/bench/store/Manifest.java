package org.thirring.bench.store;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.thirring.reports.results.Environment;

/**
 * The run.json of a run folder: what was asked, where, and how far it got.
 *
 * @param shard {@code I/N}; {@code 1/1} for a whole run
 * @param allUnits the ids of the units of all shards
 * @param units the ids of this shard's units
 */
public record Manifest(
    int formatVersion,
    String started,
    Settings settings,
    Environment environment,
    String shard,
    List<String> allUnits,
    List<String> units,
    boolean complete) {
  /** Also that of forks.jsonl. */
  public static final int FORMAT_VERSION = 1;

  /** Every part is required. */
  public Manifest {
    Stream.of(started, settings, environment, shard).forEach(Objects::requireNonNull);
    allUnits = List.copyOf(allUnits);
    units = List.copyOf(units);
  }

  /** The same, finished. */
  public Manifest completed() {
    return new Manifest(
        formatVersion, started, settings, environment, shard, allUnits, units, true);
  }
}
