package org.thirring.bench.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.store.Plan;
import org.thirring.reports.io.BadInputException;

/**
 * What {@code mvn jmh:run} starts: the command {@code run}, with the -Djmh options as its flags.
 */
public final class MavenMain {
  private MavenMain() {}

  /** The POM passes the options in the environment, which keeps their spaces and commas. */
  public static void main(String[] args) {
    List<String> words;
    try {
      words = arguments(System.getenv());
    } catch (BadInputException cause) {
      System.err.println("thirring: " + cause.getMessage());
      System.exit(ExitCode.BAD_INPUT);
      return;
    }
    Main.main(words.toArray(String[]::new));
  }

  static List<String> arguments(Map<String, String> environment) {
    UnaryOperator<String> option =
        name -> environment.getOrDefault("THIRRING_JMH_" + name, "").strip();
    List<String> words = new ArrayList<>(List.of("run"));
    if (!option.apply("PLAN").isEmpty() && !option.apply("PLAN").equals(Plan.DEFAULT.label())) {
      words.add("--plan=" + option.apply("PLAN"));
    }
    if (!option.apply("ARGS").isEmpty()) {
      words.add("--jmh-args=" + option.apply("ARGS"));
    }
    words.addAll(JmhArgs.split(option.apply("OPTIONS")));
    if (!option.apply("INCLUDE").isEmpty()) {
      words.addAll(List.of("--", option.apply("INCLUDE")));
    }
    return words;
  }
}
