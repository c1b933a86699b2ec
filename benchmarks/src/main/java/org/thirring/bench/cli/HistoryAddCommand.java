package org.thirring.bench.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.thirring.reports.history.Commit;
import org.thirring.reports.history.Entry;
import org.thirring.reports.history.GateFolder;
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
  @Parameters(
      paramLabel = "FILE",
      description = "The folder of a gate or a run, or any JMH result file.")
  private Path file;

  @Option(names = "--store", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
  private Path store = Path.of(HistoryCommand.STORE);

  @Option(
      names = "--commit",
      paramLabel = "REF",
      description =
          "What was measured: a git ref of this directory. Default: HEAD, or what the gate measured.")
  private @Nullable String ref;

  @Option(names = "--label", paramLabel = "NAME", description = "A name in place of a commit.")
  private @Nullable String label;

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
      description =
          "Where it ran. Default: '"
              + GateFolder.ANY_MACHINE
              + "' for a gate; otherwise the hardware that the run"
              + " recorded, or else this one.")
  private @Nullable String machine;

  @Mixin private Output output;

  record Addition(boolean added, String file, String machine, Commit commit, int results) {}

  private final GitCommits git = new GitCommits(Path.of("").toAbsolutePath());
  private final List<String> warnings = new ArrayList<>();

  @Override
  public Integer call() {
    if (ref != null && label != null) {
      throw new BadInputException("give --commit or --label, not both");
    }
    HistoryStore history = new HistoryStore(store);
    Entry entry = GateFolder.at(file).map(this::paired).orElseGet(this::unpaired);
    warnings.forEach(warning -> output.warn(TextTable.printable(warning)));
    int count = entry.results().size();
    boolean added = history.add(entry);
    Path stored = history.fileOf(entry);
    output.print(
        new Addition(added, stored.toString(), entry.machine(), entry.commit(), count),
        () ->
            TextTable.printable(
                (added ? "Added " : "The store already has ")
                    + (count == 1 ? "1 result" : count + " results")
                    + (" of " + entry.commit().label() + " on machine " + entry.machine())
                    + (": " + stored)));
    return ExitCode.OK;
  }

  private Entry paired(GateFolder gate) {
    if (gate.leftOut() > 0) {
      warnings.add("benchmarks without two pairs of forks are left out: " + gate.leftOut());
    }
    Commit commit = named().orElseGet(() -> credited(gate.head(), gate.uncommitted()));
    return gate.entry(dated(commit), machine == null ? GateFolder.ANY_MACHINE : machine);
  }

  private Entry unpaired() {
    ResultFile results = ResultFiles.read(file);
    warnings.addAll(results.warnings());
    Optional<Environment> recorded =
        Environment.beside(Files.isDirectory(file) ? file.resolve("jmh.json") : file);
    if (machine == null && recorded.isEmpty()) {
      warnings.add(file + " names no machine, so it counts as this one's; see --machine");
    }
    Environment where = recorded.orElseGet(Environment::current);
    Entry entry =
        Entry.of(
            results,
            dated(named().orElseGet(this::head)),
            machine == null ? where.machineId() : machine,
            machine == null || recorded.isPresent()
                ? where.cpu() + ", " + where.cores() + " cores, " + where.os()
                : "");
    int leftOut = results.results().size() - entry.results().size();
    if (leftOut > 0) {
      warnings.add("results without a time or rate are left out: " + leftOut);
    }
    return entry;
  }

  private Optional<Commit> named() {
    String name = label == null ? ref : label;
    if (name == null) {
      return Optional.empty();
    }
    Optional<Commit> known = label == null ? git.find(name) : Optional.empty();
    if (label == null && known.isEmpty()) {
      warnings.add(
          ("git knows no commit '" + name + "' here, so it is stored as a label")
              + (date == null ? " with today's date" : "")
              + "; if that is a slip, delete the new file, and if not, use --label");
    }
    return known.or(() -> Optional.of(new Commit(name, Instant.now().toString(), 0, "")));
  }

  private Commit head() {
    return credited(
        git.find("HEAD")
            .orElseThrow(
                () -> new BadInputException("git knows no HEAD here; name the run with --label")),
        git.hasUncommittedChanges());
  }

  private Commit credited(Commit head, boolean uncommitted) {
    if (uncommitted) {
      warnings.add("the working tree differs from HEAD, to which these results are credited");
    }
    return head;
  }

  private Commit dated(Commit commit) {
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
