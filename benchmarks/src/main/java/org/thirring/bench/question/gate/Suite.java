package org.thirring.bench.question.gate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.measure.Case;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.Settings;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.results.ResultKey;

/** What to measure on both sides, and what only one side has. */
record Suite(List<Job> common, List<ResultKey> added, List<ResultKey> missing) {
  private static final int MAX_JOBS = 10_000;

  /** Plan {@code ci} for this project's own benchmarks; every combination for any other's. */
  static Suite of(Build base, Build next, String include, UserOptions user) {
    for (String name : user.paramNames()) {
      if (next.benchmarks().keySet().stream()
          .noneMatch(each -> next.params(each).containsKey(name))) {
        throw new BadInputException("JMH option -p: no benchmark has a parameter '" + name + "'");
      }
    }
    boolean own =
        next.benchmarks().keySet().stream()
            .anyMatch(name -> name.startsWith(StepBenchmark.class.getName()));
    List<Job> before = declared(base, include, user, own);
    List<Job> after = own ? planned(next, include, user) : declared(next, include, user, false);
    if (before.isEmpty() && after.isEmpty()) {
      throw new BadInputException("no benchmark matches '" + include + "'");
    }
    Set<ResultKey> inBase = before.stream().map(Job::key).collect(Collectors.toSet());
    Set<ResultKey> inNext = after.stream().map(Job::key).collect(Collectors.toSet());
    Predicate<Job> shared =
        job -> own ? runsOn(base, next, job.target()) : inBase.contains(job.key());
    Predicate<ResultKey> vanished =
        key -> own ? !next.benchmarks().containsKey(key.benchmark()) : !inNext.contains(key);
    return new Suite(
        after.stream().filter(shared).toList(),
        after.stream().filter(shared.negate()).map(Job::key).toList(),
        before.stream().map(Job::key).filter(vanished).toList());
  }

  /** A plan sets values of its own, so only one that the new side declared afresh is unknown. */
  private static boolean runsOn(Build base, Build next, Case target) {
    Map<String, List<String>> before = base.params(target.benchmark());
    Map<String, List<String>> after = next.params(target.benchmark());
    return base.benchmarks().containsKey(target.benchmark())
        && before.keySet().equals(target.params().keySet())
        && before.entrySet().stream()
            .allMatch(
                param -> {
                  String value = target.param(param.getKey());
                  return param.getValue().contains(value)
                      || !after.getOrDefault(param.getKey(), List.of()).contains(value);
                });
  }

  private static List<Job> planned(Build build, String include, UserOptions user) {
    Set<Job> jobs = new LinkedHashSet<>();
    for (PlannedFork fork :
        PlannedFork.of(Settings.of(Plan.CI).including(include), user.jvmArgs())) {
      Timing timing = fork.timing();
      Map<String, String> options =
          Map.of(
              "-wi", "" + timing.warmups(),
              "-w", timing.millis() + "ms",
              "-i", "" + timing.iterations(),
              "-r", timing.millis() + "ms");
      Map<String, List<String>> values = new TreeMap<>();
      fork.job().params().forEach((name, value) -> values.put(name, List.of(value)));
      for (Job job : jobs(build, fork.job().benchmark(), values, user)) {
        jobs.add(new Job(job.target(), job.mode(), options, fork.jvmArgs()));
      }
    }
    return List.copyOf(jobs);
  }

  private static List<Job> declared(
      Build build, String include, UserOptions user, boolean namesOnly) {
    Pattern pattern = Pattern.compile(include);
    Set<Job> jobs = new LinkedHashSet<>();
    for (String benchmark : build.benchmarks().keySet()) {
      if (pattern.matcher(benchmark).find()) {
        jobs.addAll(jobs(build, benchmark, namesOnly ? Map.of() : build.params(benchmark), user));
      }
    }
    return List.copyOf(jobs);
  }

  private static List<Job> jobs(
      Build build, String benchmark, Map<String, List<String>> values, UserOptions user) {
    List<BenchmarkListEntry> entries = build.benchmarks().getOrDefault(benchmark, List.of());
    if (entries.isEmpty()
        || user.parsed().getExcludes().stream()
            .anyMatch(e -> Pattern.compile(e).matcher(benchmark).find())) {
      return List.of();
    }
    List<Case> cases = List.of(new Case(benchmark, Map.of()));
    for (Map.Entry<String, List<String>> param : values.entrySet()) {
      Collection<String> chosen =
          user.parsed().getParameter(param.getKey()).orElse(param.getValue());
      if ((long) cases.size() * chosen.size() > MAX_JOBS) {
        throw new BadInputException(
            benchmark
                + " has more than "
                + MAX_JOBS
                + " combinations of parameters; choose some with -p");
      }
      cases =
          cases.stream()
              .flatMap(each -> chosen.stream().map(value -> each.with(param.getKey(), value)))
              .toList();
    }
    Collection<Mode> modes =
        user.parsed().getBenchModes().isEmpty()
            ? entries.stream().map(BenchmarkListEntry::getMode).toList()
            : user.parsed().getBenchModes();
    List<Job> jobs = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      if (mode != Mode.All && (modes.contains(mode) || modes.contains(Mode.All))) {
        cases.forEach(each -> jobs.add(new Job(each, mode.shortLabel(), Map.of(), List.of())));
      }
    }
    return jobs;
  }
}
