package org.thirring.bench.question.gate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.TextFiles;

/**
 * A project's own choice of what the gate measures. Each line of its file is a JMH command line: a
 * pattern, then options. A line without a pattern holds options for all the others.
 */
final class CaseList {
  static final String FILE = ".jmh-gate";
  private static final int LARGEST_BYTES = 1 << 20;

  /**
   * Some benchmarks, and the options with which they run.
   *
   * @param origin the place in the file, for messages; empty without a file
   */
  record Choice(String origin, Pattern pattern, JmhArgs args) {}

  private CaseList() {}

  /** The choices in a folder's file, or else every benchmark. The user's options override. */
  static List<Choice> in(Path folder, JmhArgs user) {
    Path file = folder.resolve(FILE);
    List<String> lines =
        Files.exists(file) ? TextFiles.read(file, LARGEST_BYTES).lines().toList() : List.of();
    List<String> shared = new ArrayList<>();
    List<Choice> choices = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      String origin = FILE + ", line " + (i + 1) + ": ";
      try {
        if (line.startsWith("-")) {
          shared.addAll(checked(JmhArgs.split(line)).words());
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          List<String> words = JmhArgs.split(line);
          JmhArgs args = checked(words.subList(1, words.size()));
          choices.add(new Choice(origin, pattern(words.get(0)), args));
        }
      } catch (BadInputException cause) {
        throw new BadInputException(origin + cause.getMessage());
      }
    }
    if (choices.isEmpty()) {
      choices.add(new Choice("", pattern(""), JmhArgs.NONE));
    }
    return choices.stream()
        .map(
            each ->
                new Choice(
                    each.origin(),
                    each.pattern(),
                    overridden(overridden(new JmhArgs(shared), each.args()), user)))
        .toList();
  }

  /** Options that select by no pattern of their own, and exclude by valid ones. */
  static JmhArgs checked(List<String> words) {
    JmhArgs args = new JmhArgs(words);
    args.options().getExcludes().forEach(CaseList::pattern);
    List<String> patterns = args.options().getIncludes();
    if (!patterns.isEmpty()) {
      throw new BadInputException(
          "JMH options: the pattern '" + patterns.get(0) + "' belongs ahead of them");
    }
    return args;
  }

  static Pattern pattern(String regex) {
    try {
      return Pattern.compile(regex);
    } catch (PatternSyntaxException cause) {
      throw new BadInputException(
          "'" + regex + "' is not a regular expression: " + cause.getDescription());
    }
  }

  /** The earlier options that the later ones do not set again, and then those. */
  static JmhArgs overridden(JmhArgs earlier, JmhArgs later) {
    Set<String> set = options(later).map(CaseList::name).collect(Collectors.toSet());
    set.remove("-e");
    Stream<String> kept =
        options(earlier).filter(option -> !set.contains(name(option))).flatMap(List::stream);
    return new JmhArgs(Stream.concat(kept, later.words().stream()).toList());
  }

  /** The parameters that {@code -p} sets. */
  static Set<String> params(JmhArgs args) {
    return options(args)
        .map(CaseList::name)
        .filter(name -> name.startsWith("-p "))
        .map(name -> name.substring("-p ".length()))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String name(List<String> option) {
    return option.get(0).equals("-p") ? "-p " + option.get(1).split("=", 2)[0] : option.get(0);
  }

  /** Each option as its flag and its value; all that the gate accepts have one. */
  private static Stream<List<String>> options(JmhArgs args) {
    List<String> words = args.words();
    List<List<String>> options = new ArrayList<>();
    int at = 0;
    while (at < words.size()) {
      List<String> joined = List.of(words.get(at).split("=", 2));
      int end = Math.min(words.size(), at + (joined.size() == 2 ? 1 : 2));
      options.add(joined.size() == 2 ? joined : words.subList(at, end));
      at = end;
    }
    return options.stream();
  }
}
