package org.thirring.bench.question.gate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.RunFailedException;
import org.thirring.bench.measure.Engine;
import org.thirring.bench.measure.ForkFailedException;
import org.thirring.bench.question.gate.CaseList.Choice;
import org.thirring.reports.history.Commit;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.regression.Comparison;
import org.thirring.reports.regression.Finding;
import org.thirring.reports.regression.GateRun;
import org.thirring.reports.results.Environment;
import org.thirring.reports.results.ResultKey;

/** Builds both sides, measures them against each other, and profiles what got slower. */
public final class Gate {
  private final GateSettings settings;
  private final Consumer<String> progress;
  private final Consumer<Comparison> cutShort;
  private final Timetable timetable;
  private final CompletableFuture<Boolean> signal = new CompletableFuture<>();

  /** Writes the reports, as those of an interrupted run or not; null before there is a suite. */
  private volatile @Nullable Function<Boolean, Comparison> reports;

  private Gate(GateSettings settings, Consumer<String> progress, Consumer<Comparison> cutShort) {
    this.settings = settings;
    this.cutShort = cutShort;
    timetable = new Timetable(settings.minutes());
    this.progress =
        line -> progress.accept("[" + Numbers.duration(timetable.elapsed()) + "] " + line);
  }

  /**
   * Runs the gate and writes its reports.
   *
   * @param progress gets one line at a time
   * @param cutShort gets what was found until Ctrl-C or the time limit ended the run
   */
  public static Comparison run(
      GateSettings settings, Consumer<String> progress, Consumer<Comparison> cutShort)
      throws IOException {
    Gate gate = new Gate(settings, progress, cutShort);
    Thread hook = new Thread(gate::stop);
    Runtime.getRuntime().addShutdownHook(hook);
    try (WorkFolder workspace = new WorkFolder(gate.timetable)) {
      return gate.compare(workspace);
    } catch (RunFailedException failure) {
      gate.stop();
      throw failure;
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException shuttingDown) {
        // The hook has the last word. The JVM halts when it is done.
        new CompletableFuture<Void>().join();
      }
    }
  }

  private synchronized void stop() {
    Function<Boolean, Comparison> writer = reports;
    if (signal.complete(true) && writer != null) {
      cutShort.accept(writer.apply(true));
    }
  }

  private Comparison compare(WorkFolder workspace) throws IOException {
    Repository repository = Repository.around(settings.repository(), workspace);
    Commit base = repository.commit(settings.base());
    Commit head = repository.commit("HEAD");
    boolean uncommitted = repository.hasUncommittedChanges();
    String baseName =
        settings.base().startsWith(base.label())
            ? base.label()
            : settings.base() + " (" + base.label() + ")";
    List<Choice> choices = CaseList.in(repository.root(), settings.jmhArgs());
    Path out = outputFolder(settings.out());
    try (Engine engine = Engine.open(text -> append(out.resolve("jmh.log"), text))) {
      // Names of one length: the length of a path can move a JVM's memory, and with it a timing.
      repository.export(base.id(), workspace.resolve("old"));
      repository.copyWorkingTree(workspace.resolve("new"));
      progress.accept("building the working tree");
      Build after = build("new", workspace.resolve("new"), repository, workspace, out);
      Suite.requireParams(after, settings.jmhArgs());
      requireTime(Suite.subjects(after, choices, settings).values());
      progress.accept("building " + baseName);
      Build before = build("base", workspace.resolve("old"), repository, workspace, out);
      Suite suite = Suite.of(before, after, choices, settings);
      Scoreboard board = new Scoreboard(suite, settings, signal);
      Environment machine = Environment.current();
      Function<Boolean, Comparison> writer =
          interrupted -> {
            GateRun run = new GateRun(base, head, uncommitted, interrupted, machine);
            Comparison comparison = board.write(out, baseName, run);
            progress.accept("reports are in " + out);
            return comparison;
          };
      reports = writer;
      Referee referee = new Referee(suite, board, engine, timetable, progress);
      referee.run();
      profile(suite, board, referee, new Culprits(engine, timetable, out));
      return writer.apply(false);
    }
  }

  private Build build(String side, Path root, Repository repository, WorkFolder workspace, Path out)
      throws IOException {
    Path inside = repository.root().toRealPath().relativize(settings.repository().toRealPath());
    return Build.make(side, root, inside, settings, workspace, out.resolve(side + "-build.log"));
  }

  private void requireTime(Collection<GateCase> subjects) {
    int pairs = settings.forks();
    if (pairs * subjects.stream().mapToDouble(each -> Referee.guess(each, true)).sum()
        > timetable.left()) {
      throw new BadInputException(
          timetable.refusal(
              Referee.count(subjects.size()),
              pairs * subjects.stream().mapToDouble(each -> Referee.guess(each, false)).sum()));
    }
  }

  /** The worst slowdowns first. A profile that fails costs a warning, never the verdict. */
  private void profile(Suite suite, Scoreboard board, Referee referee, Culprits culprits) {
    List<Finding> slower = board.slower();
    for (int rank = 1; rank <= Math.min(Culprits.MOST, slower.size()); rank++) {
      Finding finding = slower.get(rank - 1);
      ResultKey key = finding.key();
      board.requireRunning();
      if (timetable.left() < Culprits.seconds(1)) {
        board.warn("no profile of " + key.label() + ": the time ran out");
        continue;
      }
      progress.accept("profiling " + key.label());
      GateCase base = Objects.requireNonNull(suite.base().get(key));
      GateCase next = Objects.requireNonNull(suite.next().get(key));
      try {
        board.explain(key, culprits.of(base, next, finding, rank, referee.apart(key)));
      } catch (ForkFailedException | BadInputException failure) {
        board.awaitSignal();
        board.warn("no profile of " + key.label() + ": " + failure.getMessage());
      }
    }
  }

  private static Path outputFolder(@Nullable Path chosen) throws IOException {
    if (chosen == null) {
      return Files.createTempDirectory("thirring-gate-");
    }
    if (!Files.isDirectory(chosen)) {
      Files.createDirectories(chosen);
    }
    try (Stream<Path> files = Files.list(chosen)) {
      if (files.findAny().isPresent()) {
        throw new BadInputException(chosen + ": is not empty; choose a new folder for --out");
      }
    }
    return chosen.toAbsolutePath();
  }

  private static void append(Path log, String text) {
    try {
      Files.writeString(log, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
