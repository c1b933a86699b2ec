package org.thirring.reports.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a console log says above its table: threads, JVM, and each fork's iterations. */
final class ConsoleLog {
  private static final Pattern FACT =
      Pattern.compile(
          "# (JMH version|VM version|Threads|Benchmark mode|Benchmark|Parameters|Fork|Warmup Fork)"
              + ": (.*)");
  private static final Pattern ITERATION =
      Pattern.compile(
          "(?<!Warmup )Iteration +\\d+: (\\d{1,18}[.,]\\d{3}) (?:\\S*\\(99.9%\\) \\S+ )?(\\S+)");
  private static final Pattern PARAM_BREAK = Pattern.compile(", (?=[\\w$]++ = )");
  private static final Map<String, String> MODES =
      Map.of("Thro", "thrpt", "Aver", "avgt", "Samp", "sample", "Sing", "ss");

  /** With three decimals, a smaller value has lost the digits in which forks differ. */
  private static final double SMALLEST_USABLE = 0.1;

  private record Run(ResultKey key, Setup setup, List<List<Double>> forks, Set<String> units) {}

  private final Map<ResultKey, List<Run>> runs = new HashMap<>();
  private final Map<String, String> facts = new HashMap<>();
  private @Nullable Run run;
  private @Nullable List<Double> fork;

  ConsoleLog(List<String> lines) {
    for (String line : lines) {
      Matcher fact = FACT.matcher(line);
      Matcher iteration = ITERATION.matcher(line);
      if (fact.find()) {
        note(fact.group(1), fact.group(2).strip());
      } else if (run != null && fork != null && iteration.find()) {
        fork.add(Double.parseDouble(iteration.group(1).replace(',', '.')));
        run.units().add(iteration.group(2));
      }
    }
  }

  /** The table's result with what the log adds, if exactly one run in the log fits it. */
  BenchmarkResult complete(BenchmarkResult result) {
    List<Run> fitting =
        runs.getOrDefault(index(result.key()), List.of()).stream()
            .filter(found -> Names.abbreviates(result.key().benchmark(), found.key().benchmark()))
            .toList();
    if (fitting.size() != 1) {
      return result;
    }
    Run found = fitting.get(0);
    Metric table = result.primary();
    boolean usable =
        found.units().equals(Set.of(table.unit()))
            && found.forks().stream().flatMap(List::stream).allMatch(v -> v >= SMALLEST_USABLE);
    List<double[]> forks =
        found.forks().stream()
            .filter(values -> usable)
            .map(values -> values.stream().mapToDouble(Double::doubleValue).toArray())
            .toList();
    ResultKey key = result.key();
    return new BenchmarkResult(
        new ResultKey(key.benchmark(), key.params(), key.mode(), found.key().threads()),
        new Metric(table.score(), table.error(), table.unit(), forks),
        result.secondary(),
        found.setup());
  }

  private void note(String name, String value) {
    fork = null;
    if (name.equals("Benchmark")) {
      facts.remove("Parameters");
      run = null;
    }
    facts.put(name, value);
    if (name.equals("Fork") && !fact("Benchmark").isEmpty()) {
      if (run == null) {
        run = start();
      }
      fork = new ArrayList<>();
      run.forks().add(fork);
    }
  }

  private Run start() {
    Map<String, String> params = new HashMap<>();
    for (String param : PARAM_BREAK.split(fact("Parameters").replaceAll("^\\(|\\)$", ""), -1)) {
      String[] pair = param.split(" = ", 2);
      if (pair.length == 2) {
        params.put(pair[0], pair[1]);
      }
    }
    String threads = fact("Threads").split(" ", 2)[0];
    ResultKey key =
        new ResultKey(
            fact("Benchmark"),
            params,
            MODES.getOrDefault((fact("Benchmark mode") + "    ").substring(0, 4), ""),
            threads.matches("\\d{1,9}") ? Integer.parseInt(threads) : 0);
    String[] vm = fact("VM version").replaceFirst("^JDK ", "").split(", ", -1);
    Setup setup = new Setup(fact("JMH version"), vm[0], vm.length > 2 ? vm[1] : "", List.of(), 0);
    Run started = new Run(key, setup, new ArrayList<>(), new HashSet<>());
    runs.computeIfAbsent(index(key), absent -> new ArrayList<>()).add(started);
    return started;
  }

  private String fact(String name) {
    return facts.getOrDefault(name, "");
  }

  private static ResultKey index(ResultKey key) {
    return new ResultKey(key.shortName(), key.params(), key.mode(), 0);
  }
}
