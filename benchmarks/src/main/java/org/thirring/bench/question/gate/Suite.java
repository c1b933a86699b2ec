package org.thirring.bench.question.gate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.options.Options;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.measure.Project;
import org.thirring.bench.question.gate.CaseList.Choice;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.results.Renames;
import org.thirring.reports.results.ResultKey;

/** Every benchmark, mode and combination of parameters that is chosen, on each side. */
record Suite(Map<ResultKey, GateCase> base, Map<ResultKey, GateCase> next) {
  private static final int MOST_CASES = 10_000;

  /** Refuses a choice that selects nothing on either side. */
  static Suite of(Build base, Build next, List<Choice> choices, GateSettings settings) {
    for (Choice choice : choices) {
      Set<String> params = new HashSet<>();
      boolean matches = false;
      for (Build build : List.of(base, next)) {
        for (String benchmark : matching(build, choice.pattern())) {
          matches = true;
          params.addAll(build.holder(benchmark).params(benchmark).keySet());
        }
      }
      if (!matches) {
        throw new BadInputException(
            choice.origin() + "no benchmark matches '" + choice.pattern() + "'");
      }
      Set<String> own = CaseList.params(choice.args());
      own.removeAll(CaseList.params(settings.jmhArgs()));
      if (!choice.origin().isEmpty()) {
        requireParams(own, params, choice.origin());
      }
    }
    Suite suite = new Suite(subjects(base, choices, settings), subjects(next, choices, settings));
    if (suite.base.isEmpty() && suite.next.isEmpty()) {
      throw new BadInputException(
          ("no benchmark matches '" + settings.include() + "'")
              + (choices.get(0).origin().isEmpty() ? "" : " among those in " + CaseList.FILE));
    }
    return suite;
  }

  /** What one side runs. */
  static Map<ResultKey, GateCase> subjects(
      Build build, List<Choice> choices, GateSettings settings) {
    Pattern include = CaseList.pattern(settings.include());
    Map<ResultKey, GateCase> subjects = new LinkedHashMap<>();
    for (Choice choice : choices) {
      List<String> excludes = choice.args().options().getExcludes();
      for (String benchmark : matching(build, choice.pattern())) {
        if (matches(include, benchmark)
            && excludes.stream().noneMatch(each -> matches(CaseList.pattern(each), benchmark))) {
          subjects(build.holder(benchmark), benchmark, choice.args())
              .forEach(subject -> subjects.putIfAbsent(subject.key(), subject));
        }
      }
    }
    return subjects;
  }

  /** Refuses a {@code -p} that no benchmark of the build has. */
  static void requireParams(Build build, JmhArgs user) {
    Set<String> params = new HashSet<>();
    build.benchmarks().forEach((name, project) -> params.addAll(project.params(name).keySet()));
    requireParams(CaseList.params(user), params, "JMH option -p: ");
  }

  private static void requireParams(Set<String> given, Set<String> known, String origin) {
    for (String name : given) {
      if (!known.contains(name)) {
        throw new BadInputException(origin + "no benchmark has a parameter '" + name + "'");
      }
    }
  }

  List<ResultKey> common() {
    return next.keySet().stream().filter(base::containsKey).toList();
  }

  private static List<String> matching(Build build, Pattern pattern) {
    return build.benchmarks().keySet().stream().filter(name -> matches(pattern, name)).toList();
  }

  /** By any name that it has had, so that a pattern finds a renamed class on both sides. */
  private static boolean matches(Pattern pattern, String benchmark) {
    return Renames.all(Renames.current(benchmark)).anyMatch(pattern.asPredicate());
  }

  private static List<GateCase> subjects(Project project, String benchmark, JmhArgs args) {
    List<BenchmarkListEntry> entries = project.entries(benchmark);
    Collection<Mode> asked = args.options().getBenchModes();
    Collection<Mode> modes =
        asked.isEmpty() ? entries.stream().map(BenchmarkListEntry::getMode).toList() : asked;
    int threads = threads(entries.get(0), args.options());
    List<GateCase> subjects = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      if (mode != Mode.All && (modes.contains(mode) || modes.contains(Mode.All))) {
        // Sampling times only some of the operations, and so would miss a cost that comes rarely.
        Mode timed = mode == Mode.SampleTime && asked.isEmpty() ? Mode.AverageTime : mode;
        JmhArgs own = CaseList.overridden(args, JmhArgs.NONE.with("-bm", timed.shortLabel()));
        for (Case job : cases(project, benchmark, args)) {
          ResultKey key = new ResultKey(benchmark, job.params(), mode.shortLabel(), threads);
          subjects.add(new GateCase(key, timed, project, job, own));
        }
      }
    }
    return subjects;
  }

  private static List<Case> cases(Project project, String benchmark, JmhArgs args) {
    List<Case> cases = List.of(new Case(benchmark, Map.of()));
    for (Map.Entry<String, List<String>> param : project.params(benchmark).entrySet()) {
      List<String> given = args.values(param.getKey());
      List<String> values = given.isEmpty() ? param.getValue() : given;
      if (values.isEmpty() || (long) cases.size() * values.size() > MOST_CASES) {
        throw new BadInputException(
            benchmark
                + (values.isEmpty()
                    ? " has no value for '" + param.getKey() + "'"
                    : " has more than " + MOST_CASES + " combinations of parameters")
                + "; choose some with --jmh-args '-p …'");
      }
      cases =
          cases.stream()
              .flatMap(each -> values.stream().map(value -> each.with(param.getKey(), value)))
              .toList();
    }
    return cases;
  }

  /** As JMH counts them: rounded up to whole groups. */
  private static int threads(BenchmarkListEntry entry, Options options) {
    int asked = options.getThreads().orElse(entry.getThreads().orElse(1));
    int threads = asked == Threads.MAX ? Runtime.getRuntime().availableProcessors() : asked;
    int group =
        Math.max(1, IntStream.of(options.getThreadGroups().orElse(entry.getThreadGroups())).sum());
    return (threads + group - 1) / group * group;
  }
}
