package org.thirring.bench.run;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.thirring.bench.measure.Case;
import org.thirring.reports.io.BadInputException;

/** The benchmark methods of this build, as JMH's generator listed them. */
final class Catalog {
  private static final Map<String, Map<String, List<String>>> METHODS = load();

  private Catalog() {}

  static Set<String> benchmarks() {
    return METHODS.keySet();
  }

  /** The {@code @Param} values of a method, by name. */
  static Map<String, List<String>> params(String benchmark) {
    Map<String, List<String>> params = METHODS.get(benchmark);
    if (params == null) {
      throw new BadInputException("this build has no benchmark " + benchmark);
    }
    return params;
  }

  /** Every combination of the given values, on top of a case. */
  static List<Case> combinations(Case job, Map<String, List<String>> values) {
    List<Case> cases = List.of(job);
    for (Map.Entry<String, List<String>> param : values.entrySet()) {
      cases =
          cases.stream()
              .flatMap(each -> param.getValue().stream().map(v -> each.with(param.getKey(), v)))
              .toList();
    }
    return cases;
  }

  /** The case with every parameter that it leaves out set to its first value. */
  static Case completed(Case job) {
    Map<String, String> all = new TreeMap<>(job.params());
    params(job.benchmark()).forEach((name, values) -> all.putIfAbsent(name, values.get(0)));
    return new Case(job.benchmark(), all);
  }

  private static Map<String, Map<String, List<String>>> load() {
    Map<String, Map<String, List<String>>> methods = new TreeMap<>();
    for (BenchmarkListEntry entry :
        BenchmarkList.defaultList()
            .getAll(
                OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT),
                List.of())) {
      Map<String, List<String>> params = new TreeMap<>();
      entry
          .getParams()
          .orElse(Map.of())
          .forEach((name, values) -> params.put(name, List.of(values)));
      methods.put(entry.getUsername(), params);
    }
    return Collections.unmodifiableMap(methods);
  }
}
