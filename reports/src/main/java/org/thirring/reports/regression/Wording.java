package org.thirring.reports.regression;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thirring.reports.flight.Growth;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.results.ResultKey;

/** The cells and sentences that every format shares, as plain text. */
final class Wording {
  private static final int METHODS_NAMED = 3;

  private final Comparison comparison;
  private final boolean allocates;
  private final Set<String> ambiguous = new HashSet<>();

  Wording(Comparison comparison) {
    this.comparison = comparison;
    allocates = comparison.findings().stream().anyMatch(finding -> finding.allocation() != null);
    Map<String, String> fullNames = new HashMap<>();
    for (Finding finding : comparison.findings()) {
      ResultKey key = finding.key();
      if (!fullNames
          .computeIfAbsent(key.shortName(), absent -> key.benchmark())
          .equals(key.benchmark())) {
        ambiguous.add(key.shortName());
      }
    }
  }

  /** Failures first, then by verdict, then the largest slowdown first. */
  List<Finding> byUrgency() {
    return comparison.findings().stream()
        .sorted(
            Comparator.comparing((Finding finding) -> !finding.fails())
                .thenComparing(Finding::verdict)
                .thenComparingDouble(finding -> -finding.slowdown()))
        .toList();
  }

  /** The package appears only where two benchmarks differ in nothing else. */
  String name(ResultKey key) {
    return ambiguous.contains(key.shortName())
        ? key.benchmark() + key.label().substring(key.shortName().length())
        : key.label();
  }

  /** The note comes last, and allocation only where it was measured. */
  List<String> header() {
    List<String> header =
        new ArrayList<>(
            List.of("Verdict", "Benchmark", "Mode", "Base", "New", "Change", "95% interval"));
    header.addAll(allocates ? List.of("Allocation", "Forks", "Note") : List.of("Forks", "Note"));
    return header;
  }

  List<String> cells(Finding finding) {
    List<String> cells =
        new ArrayList<>(
            List.of(
                finding.verdict().label(),
                name(finding.key()),
                finding.key().mode(),
                time(finding.base().seconds()),
                time(finding.next().seconds()),
                Double.isNaN(finding.slowdown()) ? "" : Numbers.change(finding.slowdown()),
                interval(finding)));
    if (allocates) {
      cells.add(bytes(finding));
    }
    cells.add(finding.compared() ? finding.base().forks() + "/" + finding.next().forks() : "");
    cells.add(note(finding));
    return cells;
  }

  /** Bytes per operation: one figure where both sides round to it, or differ by under 0.1%. */
  static String bytes(Finding finding) {
    Finding.Allocation allocation = finding.allocation();
    if (allocation == null) {
      return "";
    }
    String before = Numbers.bytes(Math.rint(allocation.baseBytes()));
    String after = Numbers.bytes(Math.rint(allocation.newBytes()));
    boolean close = Math.abs(allocation.newBytes() / allocation.baseBytes() - 1) < 1e-3;
    return close || before.equals(after) ? after : before + " → " + after;
  }

  /** One finding as a sentence. */
  String sentence(Finding finding) {
    return Stream.of(
            finding.verdict().label(),
            Double.isNaN(finding.slowdown()) ? "" : "time " + Numbers.change(finding.slowdown()),
            interval(finding),
            bytes(finding),
            note(finding),
            grown(finding).orElse(""))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }

  /** What the profiles and the thresholds add to the table. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    for (Finding finding : comparison.findings()) {
      grown(finding)
          .ifPresent(text -> remarks.add("In " + name(finding.key()) + ", " + text + "."));
    }
    comparison.thresholds().forEach(moved -> remarks.add(moved.description()));
    if (comparison.findings().stream().anyMatch(f -> f.fails() && f.verdict() == Verdict.MISSING)) {
      remarks.add(
          "A benchmark that vanished fails the comparison unless --allow-missing is given.");
    }
    return remarks;
  }

  String sides() {
    return comparison.newName() + " against " + comparison.baseName();
  }

  String rule() {
    return "Figures are per operation. A regression is a rise of at least "
        + comparison.policy().thresholdText()
        + " that noise between forks does not explain.";
  }

  private Optional<String> grown(Finding finding) {
    List<Growth> grown = comparison.profiles().get(finding.key());
    if (grown == null) {
      return Optional.empty();
    }
    return Optional.of(
        grown.isEmpty()
            ? "no method grew by more than the noise of sampling"
            : grown.stream()
                .limit(METHODS_NAMED)
                .map(each -> each.method() + " (" + Numbers.change(1 + each.growth()) + ")")
                .collect(Collectors.joining(", ", "the time grew in ", "")));
  }

  private String note(Finding finding) {
    Integer needed = finding.forksNeeded();
    if (needed == null) {
      return finding.note();
    }
    String advice = "needs about " + needed + " forks a side";
    if (comparison.gate() != null && needed > SequentialTest.MOST_PAIRS) {
      advice =
          finding.base().forks() < SequentialTest.GIVE_UP_FROM
              ? "needs more forks"
              : "too noisy for a threshold of " + comparison.policy().thresholdText();
    }
    return finding.withNote(advice).note();
  }

  private static String interval(Finding finding) {
    return Double.isNaN(finding.low())
        ? ""
        : Numbers.range(finding.low(), finding.high(), Numbers::change);
  }

  private static String time(double seconds) {
    return Double.isNaN(seconds) ? "" : Numbers.time(seconds);
  }
}
