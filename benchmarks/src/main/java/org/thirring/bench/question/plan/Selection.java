package org.thirring.bench.question.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.measure.Project;
import org.thirring.bench.store.Settings;
import org.thirring.core.ratio.Strategy;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.results.Renames;

/** The benchmarks that the user's patterns select, and what JMH's options change about them. */
public final class Selection {
  private final JmhArgs user;
  private final List<Pattern> includes = new ArrayList<>();
  private final List<Pattern> excludes = new ArrayList<>();

  /** Refuses patterns and options that no run can honour. */
  public Selection(Settings settings) {
    user = new JmhArgs(settings.jmhArgs());
    ForkJvm.requireOptimisingCompiler(user.jvmArgs());
    if (user.options().getBenchModes().size() > 1
        || user.options().getBenchModes().contains(Mode.All)) {
      throw new BadInputException("JMH option -bm: choose one mode for a run");
    }
    if (!settings.include().isEmpty()) {
      includes.add(compile(settings.include()));
    }
    user.options().getIncludes().forEach(regex -> includes.add(compile(regex)));
    user.options().getExcludes().forEach(regex -> excludes.add(compile(regex)));
  }

  /** The values that {@code -p} gives, by parameter. One that no benchmark has is refused. */
  public static Map<String, List<String>> params(List<String> words) {
    JmhArgs parsed = new JmhArgs(words);
    Map<String, List<String>> params = new TreeMap<>();
    for (String benchmark : Project.own().benchmarks()) {
      Project.own()
          .params(benchmark)
          .keySet()
          .forEach(name -> params.put(name, parsed.values(name)));
    }
    for (int i = 0; i + 1 < words.size(); i++) {
      String name = words.get(i + 1).replaceFirst("=.*", "");
      if (words.get(i).equals("-p") && !params.containsKey(name)) {
        throw new BadInputException("JMH option -p: no benchmark has a parameter '" + name + "'");
      }
    }
    return params;
  }

  /** A pattern may match any part of the benchmark's full name, or of the case's label. */
  public boolean admits(Case job) {
    Predicate<Pattern> matches =
        pattern ->
            Renames.all(job.benchmark()).anyMatch(pattern.asPredicate())
                || pattern.matcher(job.label()).find();
    return (includes.isEmpty() || includes.stream().anyMatch(matches))
        && excludes.stream().noneMatch(matches);
  }

  /** Whether any pattern was given. */
  public boolean hasPattern() {
    return !includes.isEmpty();
  }

  /** What {@code -f} says. */
  public Optional<Integer> forks() {
    return user.forks();
  }

  /** The strategies that {@code -p} names; empty for all. */
  public List<String> strategies() {
    return user.values("strategy").stream().map(name -> Strategy.named(name).label()).toList();
  }

  /** The case once for every combination of the values that {@code -p} gives its parameters. */
  public List<Case> variants(Case job) {
    if (Cases.tape(job).isPresent()) {
      // Steps and switches get their parameters through the settings.
      return List.of(job);
    }
    Map<String, List<String>> values = new TreeMap<>();
    for (String param : Project.own().params(job.benchmark()).keySet()) {
      if (!user.values(param).isEmpty()) {
        values.put(param, user.values(param));
      }
    }
    return Cases.combinations(job, values);
  }

  @Override
  public String toString() {
    return includes.isEmpty()
        ? "the selection"
        : includes.stream().map(pattern -> "'" + pattern + "'").collect(Collectors.joining(" or "));
  }

  private static Pattern compile(String regex) {
    try {
      return Pattern.compile(regex);
    } catch (PatternSyntaxException cause) {
      throw new BadInputException(
          "'" + regex + "' is not a regular expression: " + cause.getDescription());
    }
  }
}
