package org.thirring.reports.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.io.BadInputException;

/** The changes in a store, found for each machine by itself. */
public final class History {
  private static final int FEW_COMMITS = 15;

  /**
   * One machine's outcome, with its changes from the latest back.
   *
   * @param paired whether it comes from the gate's ratios
   */
  public record MachineHistory(
      String machine,
      String hardware,
      boolean paired,
      int commits,
      int benchmarks,
      List<Change> changes,
      List<Change> allocationChanges) {
    /** Whether a rise in time or allocation still holds and lies in that many latest commits. */
    public boolean worseWithin(int latest) {
      return Stream.concat(changes.stream(), allocationChanges.stream())
          .anyMatch(change -> change.standsWithin(latest));
    }
  }

  private final List<Timeline> timelines;
  private final double threshold;

  private History(List<Timeline> timelines, double threshold) {
    this.timelines = timelines;
    this.threshold = threshold;
  }

  /**
   * Reads and analyses a store.
   *
   * @param machine the only machine to look at, or null for all
   * @param threshold the smallest change to report, such as 0.05
   */
  public static History of(HistoryStore store, @Nullable String machine, double threshold) {
    if (!(threshold > 0 && Double.isFinite(threshold))) {
      throw new BadInputException("the threshold must be above 0");
    }
    Map<String, Map<Boolean, TimelineBuilder>> builders = new TreeMap<>();
    store.forEach(
        entry ->
            builders
                .computeIfAbsent(entry.machine(), name -> new TreeMap<>())
                .computeIfAbsent(
                    entry.base() != null,
                    paired -> new TimelineBuilder(entry.machine(), paired, threshold))
                .add(entry));
    if (machine != null && !builders.containsKey(machine)) {
      throw new BadInputException(
          store.folder()
              + ": has no machine '"
              + machine
              + "', only "
              + String.join(", ", builders.keySet()));
    }
    return new History(
        builders.entrySet().stream()
            .filter(each -> machine == null || machine.equals(each.getKey()))
            .flatMap(each -> each.getValue().values().stream())
            .map(TimelineBuilder::build)
            .toList(),
        threshold);
  }

  /** By name. */
  public List<MachineHistory> machines() {
    return timelines.stream()
        .map(
            each ->
                new MachineHistory(
                    each.machine(),
                    each.hardware(),
                    each.paired(),
                    each.commits().size(),
                    each.times().size(),
                    Timeline.changes(each.times()),
                    Timeline.changes(each.allocations())))
        .toList();
  }

  /** What limits the analysis. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Timeline each : timelines) {
      String machine = "machine " + each.machine() + ": ";
      if (!each.paired() && each.commits().size() < FEW_COMMITS) {
        warnings.add(
            machine + "with fewer than " + FEW_COMMITS + " commits, a change can go unnoticed");
      }
      if (!each.gaps().isEmpty()) {
        int more = each.gaps().size() - 1;
        warnings.add(
            machine
                + "no run compared "
                + each.gaps().get(more).label()
                + (more > 0 ? " and " + more + " more" : "")
                + " with an earlier commit, so a change there goes unseen");
      }
      if (each.older() > 0) {
        warnings.add(
            machine + "only the latest " + Timeline.MOST_COMMITS + " commits are analysed");
      }
    }
    return warnings;
  }

  /** The changes as a table for each machine. */
  public String text() {
    return new HistoryReport(timelines, threshold).text();
  }

  /** The page with the changes and the trends. */
  public String html() {
    return new HistoryReport(timelines, threshold).html(warnings());
  }
}
