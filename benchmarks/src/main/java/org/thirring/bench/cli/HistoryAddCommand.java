package org.thirring.bench.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.history.Commit;
import org.thirring.reports.history.Entry;
import org.thirring.reports.history.GitCommits;
import org.thirring.reports.history.HistoryStore;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.TextTable;
import org.thirring.reports.results.Environment;
import org.thirring.reports.results.ResultFile;
import org.thirring.reports.results.ResultFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "add",
    description = "Add one run's results to the store.",
    footer = {"%nExample:", "  thirring history add jmh.json --commit v1.4 --machine node-17"})
final class HistoryAddCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "Any JMH result file, or the folder of a run.")
  private Path file;

  @Option(names = "--store", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
  private Path store = Path.of(HistoryCommand.STORE);

  @Option(
      names = "--commit",
      paramLabel = "REF",
      description = "What was measured: a git ref of this directory, or any label. Default: HEAD.")
  private @Nullable String ref;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description =
          "Its place in the history, as 2025-03-01 or 2025-03-01T12:00:00Z."
              + " Default: the commit's date, or now for a label.")
  private @Nullable String date;

  @Option(
      names = "--machine",
      paramLabel = "NAME",
      description = "Where it ran. Default: the hardware that the run recorded, or else this one.")
  private @Nullable String machine;

  @Mixin private Output output;

  record Document(boolean added, String file, String machine, Commit commit, int results) {}

  @Override
  public Integer call() {
    HistoryStore history = new HistoryStore(store);
    ResultFile results = ResultFiles.read(file);
    Optional<Environment> recorded =
        Environment.beside(Files.isDirectory(file) ? file.resolve("jmh.json") : file);
    Environment where = recorded.orElseGet(Environment::current);
    Entry entry =
        Entry.of(
            results,
            commit(),
            machine == null ? where.machineId() : machine,
            machine == null || recorded.isPresent()
                ? where.cpu() + ", " + where.cores() + " cores, " + where.os()
                : "");
    results.warnings().forEach(output::warn);
    if (machine == null && recorded.isEmpty()) {
      output.warn(file + " names no machine, so it counts as this one's; see --machine");
    }
    int count = entry.results().size();
    if (count < results.results().size()) {
      output.warn(
          "results without a time or rate are left out: " + (results.results().size() - count));
    }
    boolean added = history.add(entry);
    Path stored = history.fileOf(entry);
    output.print(
        new Document(added, stored.toString(), entry.machine(), entry.commit(), count),
        () ->
            TextTable.printable(
                (added ? "Added " : "The store already has ")
                    + (count == 1 ? "1 result" : count + " results")
                    + (" of " + entry.commit().label() + " on machine " + entry.machine())
                    + (": " + stored)));
    return ExitCode.OK;
  }

  private Commit commit() {
    GitCommits git = new GitCommits(Path.of("").toAbsolutePath());
    Commit commit =
        ref == null
            ? git.find("HEAD")
                .orElseThrow(
                    () -> new BadInputException("git knows no HEAD here; name one with --commit"))
            : git.find(ref).orElse(new Commit(ref, Instant.now().toString(), 0, ""));
    if (ref == null && git.hasUncommittedChanges()) {
      output.warn("the working tree differs from HEAD, to which these results are credited");
    }
    return date == null
        ? commit
        : new Commit(commit.id(), instant(date).toString(), commit.depth(), commit.subject());
  }

  private static Instant instant(String text) {
    try {
      return text.contains("T")
          ? OffsetDateTime.parse(text).toInstant()
          : LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
    } catch (DateTimeParseException malformed) {
      throw new BadInputException(
          "--date " + text + ": write it as 2025-03-01 or 2025-03-01T12:00:00Z");
    }
  }
}
