package org.thirring.bench.cli;

import java.io.PrintWriter;
import java.util.function.Supplier;
import org.thirring.reports.io.Json;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The --json option, and the two streams that a command prints to. */
final class Output {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--json", description = "Print one JSON document and nothing else.")
  private boolean json;

  /** Prints the result: the document with --json, the text without. */
  void print(Object document, Supplier<String> text) {
    command
        .commandLine()
        .getOut()
        .println(json ? Json.write(document) : text.get().stripTrailing());
  }

  /** Standard error, for progress. */
  PrintWriter err() {
    return command.commandLine().getErr();
  }

  void warn(String message) {
    err().println("warning: " + message);
  }
}
