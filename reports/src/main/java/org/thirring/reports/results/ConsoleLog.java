package org.thirring.reports.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a console log says above its table: threads, JVM, and each fork's iterations. */
final class ConsoleLog {
  private static final Pattern FACT =
      Pattern.compile(
          "# (JMH version|VM version|Threads|Benchmark mode|Benchmark|Parameters|Fork|Warmup Fork)"
              + ": (.*)");
  private static final Pattern PARAM_BREAK = Pattern.compile(", (?=[\\w$]++ =(?: |$))");
  private static final Map<String, String> MODES =
      Map.of("Thro", "thrpt", "Aver", "avgt", "Samp", "sample", "Sing", "ss");

  /** With three decimals, a smaller value has lost the digits in which forks differ. */
  private static final double SMALLEST_USABLE = 0.1;

  private final Warnings warnings;
  private final Map<ResultKey, List<LoggedRun>> runs = new HashMap<>();
  private final Set<LoggedRun> withoutRow = new LinkedHashSet<>();
  private final Map<String, String> facts = new HashMap<>();
  private @Nullable LoggedRun run;
  private int announced;

  /** Reads the lines, of which the first has the given number in the file. */
  ConsoleLog(List<String> lines, int firstLine, Warnings warnings) {
    this.warnings = warnings;
    for (int i = 0; i < lines.size(); i++) {
      Matcher fact = FACT.matcher(lines.get(i));
      if (fact.find()) {
        note(fact.group(1), fact.group(2).strip(), firstLine + i);
      } else if (run != null) {
        run.read(lines.get(i));
      }
    }
  }

  /** Whether JMH prints this line while it runs, and so never inside its table. */
  static boolean isPartOfRun(String line) {
    return FACT.matcher(line).find();
  }

  /** The table's result with what the last run that fits it adds. */
  BenchmarkResult complete(BenchmarkResult result) {
    ResultKey key = result.key();
    List<LoggedRun> fitting =
        runs.getOrDefault(index(key), List.of()).stream()
            .filter(found -> Names.abbreviates(key.benchmark(), found.key.benchmark()))
            .toList();
    if (fitting.isEmpty()) {
      return result;
    }
    if (fitting.stream().map(found -> found.key.benchmark()).distinct().count() > 1) {
      fitting.forEach(withoutRow::remove);
      return result;
    }
    LoggedRun found = fitting.get(fitting.size() - 1);
    withoutRow.remove(found);
    Metric table = result.primary();
    return new BenchmarkResult(
        new ResultKey(key.benchmark(), key.params(), key.mode(), found.key.threads()),
        new Metric(table.score(), table.error(), table.unit(), forks(found, table)),
        result.secondary(),
        found.setup);
  }

  /** Names the benchmarks that ran and have no row; call it after {@link #complete}. */
  void reportLost() {
    for (LoggedRun lost : withoutRow) {
      warnings.add(
          lost.failed() ? "failed" : "unfinished",
          lost.line,
          ResultFiles.quote(lost.key.label())
              + (lost.failed()
                  ? " failed, so it has no result"
                  : " has no result: its run did not finish, or the log is cut"));
    }
  }

  private List<double[]> forks(LoggedRun found, Metric table) {
    if (!found.hasIterations()) {
      return List.of();
    }
    Optional<List<double[]>> forks = found.iterations(table);
    boolean coarse =
        forks
            .map(all -> all.stream().flatMapToDouble(Arrays::stream))
            .map(values -> values.anyMatch(value -> value < SMALLEST_USABLE))
            .orElse(!(table.score() >= SMALLEST_USABLE));
    if (coarse || forks.isEmpty()) {
      warnings.add(
          coarse ? "coarse" : "mingled",
          found.line,
          "the forks of "
              + ResultFiles.quote(found.key.label())
              + " are left out: its iterations "
              + (coarse ? "are printed with too few digits" : "are cut or mixed with other output")
              + "; -rf json keeps them");
      return List.of();
    }
    return forks.get();
  }

  private void note(String name, String value, int line) {
    if (name.equals("Benchmark")) {
      facts.remove("Parameters");
      run = null;
      announced = line;
    }
    facts.put(name, value);
    if (name.endsWith("Fork") && !fact("Benchmark").isEmpty()) {
      if (run == null) {
        run = start();
      }
      run.startFork(name.equals("Fork"));
    }
  }

  private LoggedRun start() {
    String threads = fact("Threads").split(" ", 2)[0];
    ResultKey key =
        new ResultKey(
            fact("Benchmark").split("\\s", 2)[0],
            params(fact("Parameters").replaceAll("^\\(|\\)[^)]*$", "")),
            MODES.getOrDefault((fact("Benchmark mode") + "    ").substring(0, 4), ""),
            threads.matches("\\d{1,9}") ? Integer.parseInt(threads) : 0);
    String[] vm = fact("VM version").replaceFirst("^JDK ", "").split(", ", -1);
    Setup setup = new Setup(fact("JMH version"), vm[0], vm.length > 2 ? vm[1] : "", List.of(), 0);
    LoggedRun started = new LoggedRun(key, setup, announced);
    runs.computeIfAbsent(index(key), absent -> new ArrayList<>()).add(started);
    withoutRow.add(started);
    return started;
  }

  private String fact(String name) {
    return facts.getOrDefault(name, "");
  }

  private static Map<String, String> params(String text) {
    Map<String, String> params = new LinkedHashMap<>();
    for (String param : PARAM_BREAK.split(text, -1)) {
      String[] pair = param.split(" =", 2);
      if (pair.length == 2 && !pair[1].equals(" N/A")) {
        params.put(pair[0], pair[1].strip());
      }
    }
    return params;
  }

  /** A value may hold ", a = b", so a row's parameters go through the log's notation as well. */
  private static ResultKey index(ResultKey key) {
    String written =
        key.params().entrySet().stream()
            .map(param -> param.getKey() + " = " + param.getValue())
            .collect(Collectors.joining(", "));
    return new ResultKey(key.shortName(), params(written), key.mode(), 0);
  }
}
