package org.thirring.reports.overview;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.io.TextTable;
import org.thirring.reports.results.ResultFile;

/** Arranges JMH results into sweeps and finds their crossovers. */
public final class Overview {
  static final List<String> HEADER =
      List.of("Benchmark", "Parameter", "Crossover", "Between", "Faster below", "Faster above");
  private static final int CONSOLE_ROWS = 40;

  /** A sweep with its crossings; {@code main} if it runs along its family's first axis. */
  record Analysed(ParameterSweep sweep, List<Crossing> crossings, boolean main) {}

  record Section(Family family, List<Analysed> sweeps) {}

  private final List<ResultFile> files;
  private final List<Observation> observations;
  private final List<Section> sections = new ArrayList<>();

  /**
   * Analyses the files' results together.
   *
   * @param along the numeric parameters to sweep; empty for all
   * @param by what tells contenders apart: parameters, class, method, threads or file; empty to
   *     choose from the data
   */
  public Overview(List<ResultFile> files, List<String> along, List<String> by) {
    this.files = List.copyOf(files);
    observations = Observation.of(files);
    Set<String> dimensions = new TreeSet<>();
    observations.forEach(each -> dimensions.addAll(each.coordinates().keySet()));
    requireAmong("--by", by, dimensions);
    Set<String> axes = new TreeSet<>();
    for (Family family : Family.of(observations, by)) {
      List<Analysed> sweeps = new ArrayList<>();
      for (String axis : family.axes()) {
        axes.add(axis);
        if (along.isEmpty() || along.contains(axis)) {
          boolean main = sweeps.isEmpty() || !along.isEmpty();
          family
              .sweeps(axis)
              .forEach(each -> sweeps.add(new Analysed(each, each.crossings(), main)));
        }
      }
      sections.add(new Section(family, sweeps));
    }
    requireAmong("--along", along, axes);
  }

  private static void requireAmong(String option, List<String> names, Set<String> known) {
    for (String name : names) {
      if (!known.contains(name)) {
        throw new BadInputException(
            option
                + " "
                + name
                + (known.isEmpty()
                    ? ": no numeric parameter varies in these results"
                    : ": choose from " + String.join(", ", known)));
      }
    }
  }

  /** In the order of the results. */
  public List<Crossing> crossings() {
    return sweeps().stream().flatMap(each -> each.crossings().stream()).toList();
  }

  /** The readers' doubts, and the limits that were reached. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    files.forEach(file -> warnings.addAll(file.warnings()));
    List<Observation> timeless =
        observations.stream().filter(each -> each.times().length == 0).toList();
    if (!timeless.isEmpty()) {
      warnings.add(
          timeless.get(0).label()
              + (timeless.size() == 1 ? " has" : " and " + (timeless.size() - 1) + " more have")
              + " a score that is 0 or unknown, which no chart can show");
    }
    if (sweeps().stream().anyMatch(each -> each.sweep().tooManyToCompare())) {
      warnings.add(
          "a sweep with more than "
              + ParameterSweep.MOST_COMPARED
              + " contenders is not searched for crossovers; narrow it with --include or --by");
    }
    if (crossings().stream().anyMatch(each -> !each.repeated())) {
      warnings.add(
          "a crossover from single forks may be noise; JSON results of 3 forks or more settle it");
    }
    return warnings;
  }

  /** The crossovers as a table. */
  public String text() {
    List<Crossing> crossings = crossings();
    TextTable table = TextTable.of(HEADER);
    crossings.stream().limit(CONSOLE_ROWS).forEach(each -> table.row(row(each)));
    int more = crossings.size() - CONSOLE_ROWS;
    return TextTable.printable(summary())
        + "\n"
        + (crossings.isEmpty() ? "" : "\n" + table.render())
        + (more > 0 ? "... and " + more + " more on the page\n" : "");
  }

  /** The page with crossovers, charts and every result. */
  public String html() {
    boolean oneClass =
        observations.stream().map(each -> each.at(Observation.CLASS)).distinct().count() == 1;
    return new OverviewPage(this, oneClass ? Family.subject(observations) : "Benchmark results")
        .render(files, sections, observations);
  }

  String summary() {
    List<Crossing> crossings = crossings();
    String results = observations.size() + (observations.size() == 1 ? " result" : " results");
    if (crossings.size() == 1) {
      Crossing only = crossings.get(0);
      return (only.fasterBelow() + " is faster below " + only.parameter() + " ≈ " + only.estimate())
          + (", and " + only.fasterAbove() + " above. The crossover lies in the range ")
          + (only.interval() + ".");
    }
    if (!crossings.isEmpty()) {
      return results + ", with " + crossings.size() + " crossovers.";
    }
    return results
        + (sweeps().stream().anyMatch(each -> each.sweep().curves().size() > 1)
            ? ". No contender clearly overtakes another in the measured range."
            : ". " + extremes());
  }

  private String extremes() {
    List<Observation> timed =
        observations.stream()
            .filter(each -> each.times().length > 0)
            .sorted(Comparator.comparingDouble(each -> each.result().secondsPerOp()))
            .toList();
    if (timed.isEmpty()) {
      return "None has a time.";
    }
    Observation first = timed.get(0);
    Observation last = timed.get(timed.size() - 1);
    String least = Numbers.time(first.result().secondsPerOp());
    return timed.size() == 1
        ? first.label() + " takes " + least + "."
        : ("An operation takes from " + least + " in " + first.label())
            + (" to " + Numbers.time(last.result().secondsPerOp()) + " in " + last.label() + ".");
  }

  private List<Analysed> sweeps() {
    return sections.stream().flatMap(section -> section.sweeps().stream()).toList();
  }

  static List<String> row(Crossing crossing) {
    String fixed = Family.describe(crossing.fixed());
    String type = Family.withoutPackage(crossing.benchmark());
    return List.of(
        (type + " " + fixed).strip() + " [" + crossing.mode() + "]",
        crossing.parameter(),
        crossing.estimate(),
        crossing.interval(),
        crossing.fasterBelow(),
        crossing.fasterAbove());
  }
}
