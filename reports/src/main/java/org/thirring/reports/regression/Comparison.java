package org.thirring.reports.regression;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.flight.Growth;
import org.thirring.reports.regression.Finding.Side;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.ResultFile;
import org.thirring.reports.results.ResultFiles;
import org.thirring.reports.results.ResultKey;
import org.thirring.reports.results.Setup;
import org.thirring.reports.results.Sidecar;

/**
 * The outcome of comparing two sets of results.
 *
 * @param findings in the new side's order, then what only the base has
 * @param profiles the methods that grew, for each regression that was profiled
 * @param gate null unless the forks ran in pairs
 */
public record Comparison(
    String baseName,
    String newName,
    Policy policy,
    List<Finding> findings,
    List<MovedThreshold> thresholds,
    Map<ResultKey, List<Growth>> profiles,
    List<String> warnings,
    @Nullable GateRun gate) {
  private static final int MAX_DIFFERENCES = 10;

  /** Copies the collections. */
  public Comparison {
    findings = List.copyOf(findings);
    thresholds = List.copyOf(thresholds);
    profiles = Map.copyOf(profiles);
    warnings = List.copyOf(warnings);
  }

  /** Compares two result files or run folders, with the thresholds and machines beside them. */
  public static Comparison of(Path base, Path next, Policy policy) {
    return of(
        ResultFiles.read(base),
        ResultFiles.read(next),
        Sidecar.beside(base),
        Sidecar.beside(next),
        policy);
  }

  /** Compares results that are already read. */
  public static Comparison of(ResultFile base, ResultFile next, Policy policy) {
    return of(base, next, Optional.empty(), Optional.empty(), policy);
  }

  private static Comparison of(
      ResultFile base,
      ResultFile next,
      Optional<Sidecar> baseRun,
      Optional<Sidecar> newRun,
      Policy policy) {
    List<String> warnings = new ArrayList<>(base.warnings());
    warnings.addAll(next.warnings());
    Pairing pairing = new Pairing(base, next, warnings);
    Set<String> differences = new LinkedHashSet<>();
    List<MovedThreshold> moved = List.of();
    if (baseRun.isPresent() && newRun.isPresent()) {
      moved = MovedThreshold.between(baseRun.get().thresholds(), newRun.get().thresholds());
      baseRun
          .get()
          .environment()
          .flatMap(one -> newRun.get().environment().map(one::differences))
          .ifPresent(differences::addAll);
    }
    differences.addAll(differences(pairing));
    List<Finding> findings = judge(pairing, policy);
    Set<ResultKey> adaptive = baseRun.map(Sidecar::adaptive).orElse(Set.of());
    for (BenchmarkResult gone : pairing.onlyInBase()) {
      ResultKey key = gone.key();
      boolean optional = adaptive.contains(new ResultKey(key.benchmark(), key.params(), "", 0));
      findings.add(
          Finding.unmeasured(
              key,
              Verdict.MISSING,
              Contrast.side(gone),
              Side.ABSENT,
              optional ? "a point that the base run chose near a crossing" : "",
              !optional && !policy.allowMissing()));
    }
    warnings.addAll(warningsOf(differences));
    if (findings.stream()
        .anyMatch(
            f ->
                f.compared()
                    && Math.min(f.base().forks(), f.next().forks()) < Difference.MIN_FORKS)) {
      warnings.add(
          "a verdict needs at least two forks on each side, which CSV and text tables do not keep;"
              + " run JMH with -f 5 -rf json. Without them the interval comes from JMH's own error,"
              + " which can be far too narrow");
    }
    Drift.warning(findings, policy).ifPresent(warnings::add);
    return new Comparison(
        base.name(), next.name(), policy, findings, moved, Map.of(), warnings, null);
  }

  /** Warnings for the ways in which the benchmarks of two files were set up differently. */
  public static List<String> differences(Path base, Path next) {
    Pairing pairing =
        new Pairing(ResultFiles.read(base), ResultFiles.read(next), new ArrayList<>());
    return warningsOf(differences(pairing));
  }

  private static Set<String> differences(Pairing pairing) {
    Set<String> differences = new LinkedHashSet<>();
    Set<List<Setup>> setups = new HashSet<>();
    for (BenchmarkResult after : pairing.next()) {
      pairing
          .baseOf(after)
          .filter(before -> setups.add(List.of(before.setup(), after.setup())))
          .ifPresent(before -> differences.addAll(before.setup().differences(after.setup())));
    }
    return differences;
  }

  private static List<String> warningsOf(Set<String> differences) {
    return differences.stream()
        .limit(MAX_DIFFERENCES)
        .map(difference -> "the two sides differ in " + difference)
        .toList();
  }

  private static List<Finding> judge(Pairing pairing, Policy policy) {
    Map<ResultKey, Contrast> contrasts = new HashMap<>();
    List<Difference> tests = new ArrayList<>();
    for (BenchmarkResult after : pairing.next()) {
      BenchmarkResult before = pairing.baseOf(after).orElse(null);
      if (before != null) {
        Contrast pair =
            new Contrast(
                Pairing.withThreadsOf(before, after), Pairing.withThreadsOf(after, before), policy);
        contrasts.put(after.key(), pair);
        pair.tests().forEach(tests::add);
      }
    }
    double rise = Multiplicity.level(tests, 1, Policy.FALSE_ALARMS);
    double fall = Multiplicity.level(tests, -1, Policy.FALSE_ALARMS);
    List<Finding> findings = new ArrayList<>();
    for (BenchmarkResult after : pairing.next()) {
      Contrast pair = contrasts.get(after.key());
      Side side = Contrast.side(after);
      findings.add(
          pair == null
              ? Finding.unmeasured(after.key(), Verdict.ADDED, Side.ABSENT, side, "", false)
              : pair.judge(rise, fall));
    }
    return findings;
  }

  /** Whether something was compared, to the end, and nothing fails. */
  public boolean passed() {
    return hasCommon() && !interrupted() && findings.stream().noneMatch(Finding::fails);
  }

  boolean interrupted() {
    return gate != null && gate.interrupted();
  }

  boolean hasCommon() {
    return findings.stream().anyMatch(Finding::compared);
  }

  /** The outcome in one line, with the count of each verdict. */
  public String summary() {
    Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
    findings.forEach(finding -> counts.merge(finding.verdict(), 1, Integer::sum));
    List<String> parts = new ArrayList<>();
    counts.forEach(
        (verdict, count) -> {
          boolean noun = verdict == Verdict.REGRESSION || verdict == Verdict.IMPROVEMENT;
          parts.add(count + " " + verdict.label() + (noun && count > 1 ? "s" : ""));
        });
    long broken = findings.stream().filter(Finding::isBroken).count();
    boolean undecided =
        findings.stream()
            .filter(Finding::compared)
            .allMatch(f -> f.verdict() == Verdict.INCONCLUSIVE);
    String outcome =
        interrupted()
            ? "Interrupted"
            : !hasCommon()
                ? "Failed, with no benchmark in common"
                : !passed() ? "Failed" : undecided ? "Undecided" : "Passed";
    return outcome
        + ": "
        + String.join(", ", parts)
        + (broken == 0 ? "." : "; " + broken + " could not run.");
  }
}
