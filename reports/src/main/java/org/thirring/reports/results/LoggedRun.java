package org.thirring.reports.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One benchmark's part of a console log. Anything may be printed between "Iteration 3:" and its
 * score, also text that looks like a score, so a reading counts only if it gives the table's score.
 */
final class LoggedRun {
  private static final Pattern ITERATION = Pattern.compile("(Warmup )?Iteration +(\\d{1,9}):");
  private static final Pattern SCORE =
      Pattern.compile(
          "(?<!\\d)(\\d{1,18}[.,]\\d{3}) (\\S{0,9}\\(99[.,]9%\\) \\S{1,30} )?(\\S{1,12})");
  private static final Pattern SECONDARY = Pattern.compile(" {12}\\S[^:]*+:");
  private static final Pattern FAILURE = Pattern.compile("<failure|<forked VM failed");

  /** Of the table's score and of the iterations, each rounded to three decimals. */
  private static final double ROUNDING = 0.0011;

  private record Candidate(double value, boolean withError, String unit) {}

  final ResultKey key;
  final Setup setup;
  final int line;
  private final List<List<List<Candidate>>> forks = new ArrayList<>();
  private boolean failed;
  private boolean measuring;

  LoggedRun(ResultKey key, Setup setup, int line) {
    this.key = key;
    this.setup = setup;
    this.line = line;
  }

  void startFork(boolean measured) {
    measuring = measured;
    if (measured) {
      forks.add(new ArrayList<>());
    }
  }

  void read(String text) {
    failed |= FAILURE.matcher(text).find();
    measuring &= !text.contains("Result \"") && !text.contains("Result: ");
    if (!measuring) {
      return;
    }
    List<List<Candidate>> fork = forks.get(forks.size() - 1);
    Matcher start = ITERATION.matcher(text);
    if (start.find()
        && start.group(1) == null
        && Integer.parseInt(start.group(2)) == fork.size() + 1) {
      fork.add(new ArrayList<>());
    } else if (fork.isEmpty() || SECONDARY.matcher(text).find()) {
      return;
    }
    for (Matcher score = SCORE.matcher(text); score.find(); ) {
      double value = Double.parseDouble(score.group(1).replace(',', '.'));
      fork.get(fork.size() - 1).add(new Candidate(value, score.group(2) != null, score.group(3)));
    }
  }

  boolean failed() {
    return failed;
  }

  boolean hasIterations() {
    return forks.stream().anyMatch(fork -> !fork.isEmpty());
  }

  /** Each fork's iterations, if they can be read so that they agree with the table. */
  Optional<List<double[]>> iterations(Metric table) {
    return reading(table, true).or(() -> reading(table, false));
  }

  private Optional<List<double[]>> reading(Metric table, boolean last) {
    List<double[]> values =
        forks.stream()
            .map(fork -> fork.stream().mapToDouble(all -> pick(all, table.unit(), last)).toArray())
            .toList();
    DoubleSummaryStatistics all =
        values.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    double slack = ROUNDING + 1e-9 * table.score();
    // Sample mode weighs each iteration by its count of samples, which the log leaves out.
    boolean agrees =
        key.mode().equals("sample")
            ? table.score() >= all.getMin() - slack && table.score() <= all.getMax() + slack
            : Math.abs(all.getAverage() - table.score()) <= slack;
    return agrees ? Optional.of(values) : Optional.empty();
  }

  /** A progress line that JMH's text overwrote may be left behind the unit. */
  private static double pick(List<Candidate> all, String unit, boolean last) {
    List<Candidate> fitting = all.stream().filter(each -> each.unit().startsWith(unit)).toList();
    if (fitting.stream().anyMatch(Candidate::withError)) {
      fitting = fitting.stream().filter(Candidate::withError).toList();
    }
    return fitting.isEmpty() ? Double.NaN : fitting.get(last ? fitting.size() - 1 : 0).value();
  }
}
