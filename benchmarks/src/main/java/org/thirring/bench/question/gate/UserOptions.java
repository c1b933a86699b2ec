package org.thirring.bench.question.gate;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.thirring.reports.io.BadInputException;

/** The user's JMH options: those that choose cases are read here, and the rest is handed on. */
final class UserOptions {
  private static final Set<String> TAKEN = Set.of("-p", "-bm", "-e", "-jvmArgsAppend");
  private static final Set<String> REFUSED =
      Set.of("-f", "-rf", "-rff", "-o", "-foe", "-h", "-l", "-lp", "-lprof", "-lrf");

  private final CommandLineOptions parsed;
  private final List<String> passed = new ArrayList<>();
  private final Set<String> paramNames = new TreeSet<>();

  UserOptions(List<String> words) {
    Iterator<String> rest = words.iterator();
    while (rest.hasNext()) {
      String word = rest.next();
      String[] joined = word.split("=", 2);
      if (REFUSED.contains(joined[0])) {
        throw new BadInputException(
            "JMH option "
                + joined[0]
                + ": the gate sets forks and output itself; see --forks and --out");
      }
      if (!TAKEN.contains(joined[0])) {
        passed.add(word);
      } else if (joined.length == 2 || rest.hasNext()) {
        String value = joined.length == 2 ? joined[1] : rest.next();
        if (joined[0].equals("-p")) {
          paramNames.add(value.split("=", 2)[0]);
        }
      }
    }
    try {
      parsed = new CommandLineOptions(words.toArray(String[]::new));
      parsed.getExcludes().replaceAll(regex -> Pattern.compile(regex).pattern());
    } catch (CommandLineOptionException | PatternSyntaxException cause) {
      throw new BadInputException("JMH options: " + cause.getMessage());
    }
    if (!parsed.getIncludes().isEmpty()) {
      throw new BadInputException(
          "JMH options: give the pattern '" + parsed.getIncludes().get(0) + "' to the gate itself");
    }
  }

  CommandLineOptions parsed() {
    return parsed;
  }

  Set<String> paramNames() {
    return paramNames;
  }

  /** The flags that the user gives the forked JVM. */
  List<String> jvmArgs() {
    return Stream.of(parsed.getJvmArgsPrepend(), parsed.getJvmArgs(), parsed.getJvmArgsAppend())
        .flatMap(flags -> flags.orElse(List.of()).stream())
        .toList();
  }

  /** The user's options between two sets of options with one value each, later ones winning. */
  List<String> between(Map<String, String> defaults, Map<String, String> overrides) {
    Map<String, String> added = new TreeMap<>(defaults);
    List<String> words = new ArrayList<>();
    Iterator<String> rest = passed.iterator();
    while (rest.hasNext()) {
      String word = rest.next();
      String flag = word.split("=", 2)[0];
      added.remove(flag);
      if (!overrides.containsKey(flag)) {
        words.add(word);
      } else if (flag.equals(word)) {
        rest.next();
      }
    }
    added.putAll(overrides);
    added.forEach((flag, value) -> words.addAll(List.of(flag, value)));
    if (parsed.getProfilers().stream()
        .noneMatch(each -> each.getKlass().matches("gc|.*GCProfiler"))) {
      words.addAll(List.of("-prof", "gc"));
    }
    return words;
  }
}
