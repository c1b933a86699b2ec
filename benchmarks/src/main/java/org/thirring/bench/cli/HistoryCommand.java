package org.thirring.bench.cli;

import picocli.CommandLine.Command;

@Command(
    name = "history",
    description = "Keep results by commit and machine, and find the commits that changed them.",
    subcommands = {HistoryAddCommand.class, HistoryShowCommand.class},
    footer = {
      "%nExample:",
      "  thirring history add results/latest/jmh.json",
      "  thirring history show --fail-within 5"
    })
final class HistoryCommand {
  static final String STORE = "benchmark-history";

  private HistoryCommand() {}
}
