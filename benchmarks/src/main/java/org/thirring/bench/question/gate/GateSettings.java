package org.thirring.bench.question.gate;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.regression.Policy;

/**
 * What a gate compares, and how.
 *
 * @param repository any folder of the git repository
 * @param base the ref to compare the working tree with
 * @param build a shell command, run at the root of each copy; empty to find Maven or Gradle
 * @param classPath relative to that root; empty to look in the usual places
 * @param include a pattern that selects benchmarks; empty for all
 * @param forks on each side before the first verdict, unless JMH's {@code -f} says otherwise
 * @param minutes the limit on builds, forks and profiles together; null to let the gate choose
 * @param out a new or empty folder; null for a new temporary one
 */
public record GateSettings(
    Path repository,
    String base,
    String build,
    String classPath,
    String include,
    JmhArgs jmhArgs,
    int forks,
    @Nullable Double minutes,
    Policy policy,
    @Nullable Path out) {
  private static final int MAX_FORKS = 100;
  private static final int MAX_MINUTES = 10_000;

  /** Refuses what no run could use. */
  public GateSettings {
    jmhArgs = CaseList.checked(jmhArgs.words());
    include = CaseList.pattern(include).pattern();
    forks = jmhArgs.forks().orElse(forks);
    if (forks < 2 || forks > MAX_FORKS) {
      throw new BadInputException(
          (jmhArgs.forks().isPresent() ? "JMH option -f" : "--forks")
              + (" must be from 2 to " + MAX_FORKS + ", not " + forks));
    }
    if (minutes != null && !(minutes > 0 && minutes <= MAX_MINUTES)) {
      throw new BadInputException("--minutes must be above 0 and at most " + MAX_MINUTES);
    }
  }
}
