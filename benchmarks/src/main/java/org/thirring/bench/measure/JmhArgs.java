package org.thirring.bench.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

  /** No options. */
  public static final JmhArgs NONE = new JmhArgs(List.of());

  private final List<String> words;
  private final CommandLineOptions options;

  /** Refuses what no measurement in lockstep can honour. */
  public JmhArgs(List<String> words) {
    this.words = List.copyOf(words);
    try {
      options = new CommandLineOptions(words.toArray(String[]::new));
    } catch (CommandLineOptionException cause) {
      throw new BadInputException("JMH options: " + cause.getMessage());
    }
    refuse(
        options.getForkCount().orElse(1) == 0, "-f 0: intervals come from forks; use -f 1 or more");
    refuse(
        options.getResult().hasValue()
            || options.getOutput().hasValue()
            || options.getResultFormat().orElse(ResultFormatType.JSON) != ResultFormatType.JSON,
        "-rf, -rff and -o: results and log have fixed names; choose their folder with --out");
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

  /** These options and some more. */
  public JmhArgs with(String... more) {
    return new JmhArgs(Stream.concat(words.stream(), Stream.of(more)).toList());
  }

  /** As they were given. */
  public List<String> words() {
    return words;
  }

  /** As JMH reads them. */
  public CommandLineOptions options() {
    return options;
  }

  /** What {@code -f} says. */
  public Optional<Integer> forks() {
    return Optional.ofNullable(options.getForkCount().orElse(null));
  }

  /** The values of {@code -p name=…}, or none. */
  public List<String> values(String name) {
    return List.copyOf(options.getParameter(name).orElse(List.of()));
  }

  /** The flags for the fork's JVM. */
  public List<String> jvmArgs() {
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
