package org.thirring.bench.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.profile.ProfilerFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.ProfilerConfig;
import org.thirring.reports.io.BadInputException;

/** JMH's own options, as the user gave them. */
public final class JmhArgs {
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+|([\"'])");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

  private final CommandLineOptions options;

  JmhArgs(List<String> words) {
    try {
      options = new CommandLineOptions(words.toArray(String[]::new));
    } catch (CommandLineOptionException cause) {
      throw new BadInputException("JMH options: " + cause.getMessage());
    }
    refuse(
        options.getForkCount().orElse(1) == 0, "-f 0: intervals come from forks; use -f 1 or more");
    refuse(
        options.getBenchModes().size() > 1 || options.getBenchModes().contains(Mode.All),
        "-bm: choose one mode for a run");
    refuse(
        options.getResult().hasValue()
            || options.getOutput().hasValue()
            || options.getResultFormat().orElse(ResultFormatType.JSON) != ResultFormatType.JSON,
        "-rf, -rff and -o: a run writes jmh.json and jmh.log; choose their folder with --out");
    refuse(
        options.shouldHelp()
            || options.shouldList()
            || options.shouldListWithParams()
            || options.shouldListProfilers()
            || options.shouldListResultFormats(),
        "-h and -l run nothing; use --help or --list");
    for (ProfilerConfig profiler : options.getProfilers()) {
      try {
        ProfilerFactory.getProfilerOrException(profiler);
      } catch (ProfilerException cause) {
        refuse(true, "-prof " + profiler.getKlass() + ": " + cause.getMessage());
      }
    }
    ForkFlags.requireOptimisingCompiler(jvmArgs());
  }

  /** Splits a line at blanks. Single or double quotes keep a word together. */
  public static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    Matcher word = WORD.matcher(line);
    while (word.find()) {
      if (word.group(1) != null) {
        throw new BadInputException("a quote is not closed in: " + line);
      }
      words.add(QUOTED.matcher(word.group()).replaceAll("$1$2"));
    }
    return words;
  }

  /** The values that {@code -p} gives, by parameter. One that no benchmark has is refused. */
  public static Map<String, List<String>> params(List<String> words) {
    JmhArgs parsed = new JmhArgs(words);
    Map<String, List<String>> params = new TreeMap<>();
    for (String benchmark : Catalog.benchmarks()) {
      Catalog.params(benchmark).keySet().forEach(name -> params.put(name, parsed.values(name)));
    }
    for (int i = 0; i + 1 < words.size(); i++) {
      String name = words.get(i + 1).replaceFirst("=.*", "");
      refuse(
          words.get(i).equals("-p") && !params.containsKey(name),
          "-p: no benchmark has a parameter '" + name + "'");
    }
    return params;
  }

  CommandLineOptions options() {
    return options;
  }

  Optional<Integer> forks() {
    return Optional.ofNullable(options.getForkCount().orElse(null));
  }

  /** The values of {@code -p name=…}, or none. */
  List<String> values(String name) {
    return List.copyOf(options.getParameter(name).orElse(List.of()));
  }

  List<String> jvmArgs() {
    return Stream.of(options.getJvmArgsPrepend(), options.getJvmArgs(), options.getJvmArgsAppend())
        .flatMap(flags -> flags.orElse(List.of()).stream())
        .toList();
  }

  private static void refuse(boolean condition, String message) {
    if (condition) {
      throw new BadInputException("JMH option " + message);
    }
  }
}
