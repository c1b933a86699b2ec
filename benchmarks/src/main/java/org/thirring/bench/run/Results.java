package org.thirring.bench.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;

/** Everything that a run has measured so far, by case. */
public final class Results {
  private final Settings settings;
  private final Map<Case, List<Fork>> forks = new LinkedHashMap<>();

  private final Set<Case> impossible = new HashSet<>();

  /** Groups forks by their case. */
  public Results(Settings settings, List<Fork> measured) {
    this.settings = settings;
    measured.forEach(this::add);
  }

  void add(Fork fork) {
    forks.computeIfAbsent(fork.job(), job -> new ArrayList<>()).add(fork);
  }

  void markImpossible(Case job) {
    impossible.add(job);
  }

  /** Whether the case asks for a bond density that its model cannot reach. */
  boolean impossible(Case job) {
    return impossible.contains(job);
  }

  /** What the run was asked to measure. */
  public Settings settings() {
    return settings;
  }

  /** The number of forks of a case. */
  public int count(Case job) {
    return forks.getOrDefault(job, List.of()).size();
  }

  /** The measurement of exactly this case. */
  public Optional<Measurement> get(Case job) {
    return Optional.ofNullable(forks.get(job)).map(found -> new Measurement(job, found));
  }

  /** The measurements of this method that have at least this case's parameters. */
  public List<Measurement> matching(Case part) {
    return forks.entrySet().stream()
        .filter(entry -> entry.getKey().includes(part))
        .map(entry -> new Measurement(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** Every measurement, in the order of its first fork. */
  public List<Measurement> all() {
    return forks.entrySet().stream()
        .map(entry -> new Measurement(entry.getKey(), entry.getValue()))
        .toList();
  }
}
