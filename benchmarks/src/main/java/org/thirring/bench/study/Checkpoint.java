package org.thirring.bench.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.core.InvalidInputException;
import org.thirring.core.sampling.Replica;
import org.thirring.core.sampling.SimulationResult;
import org.thirring.reports.io.BadInputException;

/**
 * What a study has achieved: the results of finished jobs, and the latest state of each replica of
 * the others. Replicas are independent, so their states need not be from the same moment.
 */
public final class Checkpoint {
  private final @Nullable Path file;
  private final Map<String, String> settings;
  private final long intervalNanos;
  private final Map<Integer, List<SimulationResult>> results = new TreeMap<>();
  private final Map<CheckpointFile.Slot, byte[]> states = new TreeMap<>();
  private final Map<CheckpointFile.Slot, Integer> lines = new HashMap<>();
  private final Set<Integer> restarted = new HashSet<>();
  private long written = System.nanoTime();
  private boolean changed = true;
  private boolean resumed;
  private int version = CheckpointFile.FORMAT_VERSION;

  private Checkpoint(@Nullable Path file, Map<String, String> settings, double seconds) {
    this.file = file;
    this.settings = new TreeMap<>(settings);
    intervalNanos = (long) (seconds * 1e9);
  }

  /** Keeps results in memory and writes nothing. */
  public static Checkpoint none() {
    return new Checkpoint(null, Map.of(), 0);
  }

  /**
   * Continues the file if it exists, and starts it otherwise.
   *
   * @param settings everything that the result depends on; the file must have the same
   * @param seconds the time between two writes
   */
  public static Checkpoint at(Path file, Map<String, String> settings, double seconds) {
    Checkpoint checkpoint = new Checkpoint(file, settings, seconds);
    if (Files.exists(file)) {
      CheckpointFile.Content content = CheckpointFile.read(file, checkpoint.settings);
      checkpoint.results.putAll(content.results());
      checkpoint.states.putAll(content.states());
      checkpoint.lines.putAll(content.lines());
      checkpoint.resumed = true;
      checkpoint.version = content.version();
    }
    return checkpoint;
  }

  /** The settings in a checkpoint; none if the file is yet to be written. */
  public static Map<String, String> storedSettings(Path file) {
    return Files.exists(file) ? CheckpointFile.settings(file) : Map.of();
  }

  /** Whether the file was there already. */
  public synchronized boolean resumed() {
    return resumed;
  }

  /**
   * Where the file is older than a job's sampler trusts, finished results keep their numbers and
   * become unreliable, and unfinished replicas start again.
   */
  synchronized void migrate(int job, int oldestFormat) {
    if (version >= oldestFormat) {
      return;
    }
    String doubt =
        "this result is from a checkpoint of format "
            + version
            + ", whose sampler could be wrong here without noticing; name a new checkpoint to"
            + " compute it again";
    results.computeIfPresent(job, (key, stored) -> withWarning(stored, doubt, false));
    if (states.keySet().removeIf(slot -> slot.job() == job)) {
      restarted.add(job);
    }
  }

  private static List<SimulationResult> withWarning(
      List<SimulationResult> results, String warning, boolean harmless) {
    return results.stream()
        .map(
            result ->
                new SimulationResult(
                    result.estimates(),
                    result.reliable() && harmless,
                    Stream.concat(result.warnings().stream(), Stream.of(warning)).toList()))
        .toList();
  }

  synchronized Optional<List<SimulationResult>> results(int job) {
    return Optional.ofNullable(results.get(job));
  }

  synchronized void restore(int job, int member, Replica replica) {
    CheckpointFile.Slot slot = new CheckpointFile.Slot(job, member);
    byte[] state = states.get(slot);
    if (state != null) {
      try {
        replica.restore(state);
      } catch (InvalidInputException misfit) {
        throw new BadInputException(
            file + ", line " + lines.get(slot) + ": " + misfit.getMessage());
      }
    }
  }

  /**
   * Replicas hand in their state twice for each write, so that none is much older than the file.
   */
  boolean wantsStateAfter(long lastNanoTime) {
    return file != null && System.nanoTime() - lastNanoTime >= intervalNanos / 2;
  }

  synchronized void keep(int job, int member, Replica replica) {
    if (file != null) {
      states.put(new CheckpointFile.Slot(job, member), replica.save());
      changed = true;
    }
  }

  synchronized void keep(int job, List<SimulationResult> finished) {
    states.keySet().removeIf(slot -> slot.job() == job);
    String note =
        "the checkpoint held rows of an older sampler, so this point was run from its start";
    results.put(job, restarted.contains(job) ? withWarning(finished, note, true) : finished);
    changed = true;
  }

  synchronized void writeIfDue() {
    if (System.nanoTime() - written >= intervalNanos) {
      write();
    }
  }

  synchronized void write() {
    if (file != null && changed) {
      CheckpointFile.write(file, settings, results, states);
      written = System.nanoTime();
      changed = false;
    }
  }
}
