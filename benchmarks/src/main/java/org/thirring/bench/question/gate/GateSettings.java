package org.thirring.bench.question.gate;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.regression.Policy;

/**
 * What a gate compares, and how.
 *
 * @param repository any folder of the git repository
 * @param base the ref to compare the working tree with
 * @param build a shell command, run at the root of each copy
 * @param classPath relative to that root; empty to look in the usual places
 * @param include a pattern that selects benchmarks; empty for all
 * @param forks on each side before the first verdict
 * @param minutes the limit on builds, forks and profiles together
 * @param out a new or empty folder; null for a new temporary one
 */
public record GateSettings(
    Path repository,
    String base,
    String build,
    String classPath,
    String include,
    List<String> jmhArgs,
    int forks,
    double minutes,
    Policy policy,
    @Nullable Path out) {
  private static final int MAX_FORKS = 100;
  private static final int MAX_MINUTES = 10_000;

  /** Refuses what no run could use. */
  public GateSettings {
    jmhArgs = List.copyOf(jmhArgs);
    if (forks < 2 || forks > MAX_FORKS) {
      throw new BadInputException("--forks must be from 2 to " + MAX_FORKS + ", not " + forks);
    }
    if (!(minutes > 0 && minutes <= MAX_MINUTES)) {
      throw new BadInputException("--minutes must be above 0 and at most " + MAX_MINUTES);
    }
    try {
      include = Pattern.compile(include).pattern();
    } catch (PatternSyntaxException cause) {
      throw new BadInputException(
          "'" + include + "' is not a regular expression: " + cause.getDescription());
    }
  }
}
