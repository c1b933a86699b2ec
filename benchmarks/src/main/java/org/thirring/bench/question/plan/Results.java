package org.thirring.bench.question.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.thirring.bench.harness.Harness;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.store.Settings;

/** Everything that a run has measured so far, by case. Forks that never settled are left out. */
public final class Results {
  private static final int MOST_REPEATS = 2;

  private final Settings settings;
  private final Map<Case, List<Fork>> forks = new LinkedHashMap<>();
  private final List<Case> unsettled = new ArrayList<>();
  private final Set<Case> impossible = new HashSet<>();

  /** Groups forks by their case. */
  public Results(Settings settings, List<Fork> measured) {
    this.settings = settings;
    measured.forEach(this::add);
  }

  /** Takes one more. */
  public void add(Fork fork) {
    if (fork.settled()) {
      forks.computeIfAbsent(fork.job(), job -> new ArrayList<>()).add(fork);
    } else {
      unsettled.add(fork.job());
    }
  }

  /** Notes that a case asks for a bond density that its model cannot reach. */
  public void markImpossible(Case job) {
    impossible.add(job);
  }

  /** Whether that was noted. */
  public boolean impossible(Case job) {
    return impossible.contains(job);
  }

  /** What the run was asked to measure. */
  public Settings settings() {
    return settings;
  }

  /** The number of forks of a case that count. */
  public int count(Case job) {
    return forks.getOrDefault(job, List.of()).size();
  }

  /** The number of its forks, settled or not. */
  public int attempts(Case job) {
    return count(job) + Collections.frequency(unsettled, job);
  }

  /** Whether a case has fewer forks than this, and another one is worth trying. */
  public boolean lacks(Case job, int wanted) {
    return !impossible(job) && count(job) < wanted && attempts(job) < wanted + MOST_REPEATS;
  }

  /** A case once for each of its forks that never settled. */
  public List<Case> unsettled() {
    return List.copyOf(unsettled);
  }

  /** The measurement of exactly this case. */
  public Optional<Measurement> get(Case job) {
    return Optional.ofNullable(forks.get(job)).map(found -> new Measurement(job, found));
  }

  /** The measurements of this method that have at least this case's parameters. */
  public List<Measurement> matching(Case part) {
    return all().stream().filter(found -> found.job().includes(part)).toList();
  }

  /** Every measurement, in the order of its first fork. */
  public List<Measurement> all() {
    return forks.entrySet().stream()
        .map(entry -> new Measurement(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** The code that ran on each backend, as the forks themselves reported it. */
  public Map<String, String> codePaths() {
    Map<String, String> paths = new TreeMap<>();
    for (Measurement found : all()) {
      String name = found.job().params().getOrDefault("backend", "traces");
      found.forks().get(0).note(Harness.CODE_PATH).ifPresent(path -> paths.put(name, path));
    }
    return paths;
  }
}
