package org.thirring.bench.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.thirring.bench.harness.StepBenchmark;
import org.thirring.bench.harness.TapeSpec;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.results.Environment;

/** One run from start to finish: checks, folder, forks and files. */
public final class Run {
  private static final double DEFAULT_BUDGET = 210;
  private static final double REFINEMENT_SHARE = 1.5;

  private final Manifest manifest;
  private final List<Unit> units;
  private final List<Fork> forks;
  private final Optional<Path> matrix;
  private final boolean resumed;
  private final Set<TapeSpec> unreachable = new HashSet<>();
  private volatile boolean ended;

  private Run(
      Manifest manifest,
      List<Unit> planned,
      List<Fork> forks,
      Optional<Path> matrix,
      boolean resumed) {
    this.manifest = manifest;
    this.units = planned.stream().filter(unit -> manifest.units().contains(unit.id())).toList();
    this.forks = new ArrayList<>(forks);
    this.matrix = matrix;
    this.resumed = resumed;
  }

  /** Plans a new run. The matrix file is needed when one of the geometries is a matrix. */
  public static Run of(Settings settings, Shard shard, Optional<Path> matrix) {
    List<Unit> planned = Planner.units(settings);
    Manifest manifest =
        new Manifest(
            Manifest.FORMAT_VERSION,
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            settings,
            environment(settings),
            shard.toString(),
            planned.stream().map(Unit::id).toList(),
            shard.select(planned, Unit::seconds).stream().map(Unit::id).toList(),
            false);
    return new Run(manifest, planned, List.of(), matrix, false);
  }

  /** Takes up the run in a folder, with the settings that it was started with. */
  public static Run resume(Path folder) {
    RunFolder.Content content = RunFolder.read(folder);
    Manifest manifest = content.manifest();
    List<String> changes = manifest.environment().differences(environment(manifest.settings()));
    if (!changes.isEmpty()) {
      throw new BadInputException(
          folder
              + ": was started on another machine or JVM, and timings must not be mixed: "
              + String.join("; ", changes));
    }
    List<Unit> planned = Planner.units(manifest.settings());
    if (!planned.stream().map(Unit::id).toList().equals(manifest.allUnits())) {
      throw new BadInputException(
          folder + ": was started with other benchmarks or backends than this build has");
    }
    return new Run(manifest, planned, content.forks(), Optional.empty(), true);
  }

  /** Whether this run has these settings and is this shard. */
  public boolean matches(Settings settings, Shard shard) {
    return settings().equals(settings) && manifest.shard().equals(shard.toString());
  }

  private Settings settings() {
    return manifest.settings();
  }

  /** The cases that are known in advance, unit by unit, and the expected duration. */
  public String listing() {
    StringBuilder text = new StringBuilder();
    for (Unit unit : units) {
      text.append(unit.id()).append('\n');
      unit.cases().forEach(job -> text.append("  ").append(job.label()).append('\n'));
    }
    return text.append("Expected duration: ")
        .append(Progress.time(Math.max(nominal(), budget())))
        .toString();
  }

  /** The cases that are known in advance. */
  public List<Case> cases() {
    return units.stream().flatMap(unit -> unit.cases().stream()).toList();
  }

  /** Measures, and writes the files. A failure or an interruption writes what there is so far. */
  public RunFiles execute(Path out, PrintWriter err) throws IOException {
    long start = System.nanoTime();
    Progress progress = new Progress(err, () -> (System.nanoTime() - start) / 1e9);
    try (RunFolder folder = RunFolder.open(out)) {
      begin(folder, progress);
      Path tapes = folder.tapes();
      Launcher launcher = Launcher.of(settings().jmhArgs()).loggingTo(folder::log);
      Session.Machine machine =
          (cases, timing) -> {
            List<Case> due = cases.stream().filter(job -> reachable(job, tapes, progress)).toList();
            Timing withTapes = timing.withJvmArgs("-D" + TapeSpec.FOLDER + "=" + tapes);
            return due.isEmpty()
                ? List.of()
                : keep(launcher.run(due, withTapes, forks.size() + 1L), folder);
          };
      Results results = new Results(settings(), forks);
      double spent =
          units.stream()
              .filter(unit -> unit.next(results).isEmpty())
              .mapToDouble(Unit::seconds)
              .sum();
      Thread hook = new Thread(() -> interrupt(folder, progress));
      Runtime.getRuntime().addShutdownHook(hook);
      try {
        if (!manifest.complete()) {
          new Session(units, results, machine, progress, budget() - spent).run();
        }
        if (forks.isEmpty() && !units.isEmpty()) {
          ended = true;
          throw new BadInputException(
              "the model reaches none of these bond densities; choose others with --density");
        }
        return end(manifest.completed(), folder);
      } catch (RuntimeException failure) {
        stop(folder, progress);
        throw failure;
      } finally {
        release(hook);
      }
    }
  }

  private static Environment environment(Settings settings) {
    List<String> own = new JmhArgs(settings.jmhArgs()).jvmArgs();
    List<String> flags = ForkFlags.of(Case.of(StepBenchmark.class, "step"), 1, own);
    flags.addAll(own);
    return Environment.current().withJvmArgs(flags);
  }

  private void begin(RunFolder folder, Progress progress) throws IOException {
    if (resumed) {
      folder.repairJournal();
      progress.say("Resuming " + folder.path() + " after " + forks.size() + " measurements.");
      return;
    }
    folder.keepEarlierRun().ifPresent(kept -> progress.say("The earlier run is kept in " + kept));
    if (matrix.isPresent()) {
      Files.copy(matrix.get(), folder.tapes().resolve(TapeSpec.MATRIX));
    }
    folder.write(manifest);
    progress.say("Plan " + settings().plan().label() + " on " + manifest.environment().describe());
  }

  private boolean reachable(Case job, Path tapes, Progress progress) {
    Optional<TapeSpec> tape = Contest.tape(job);
    if (tape.isPresent() && !unreachable.contains(tape.get()) && !tape.get().prepare(tapes)) {
      TapeSpec spec = tape.get();
      unreachable.add(spec);
      progress.say(
          "warning: no chain on "
              + new Geometry(spec.lattice(), spec.sites(), false).label()
              + " stays at bond density "
              + spec.density()
              + ", so it is left out");
    }
    return tape.filter(unreachable::contains).isEmpty();
  }

  private synchronized List<Fork> keep(List<Fork> measured, RunFolder folder) {
    measured.forEach(folder::append);
    forks.addAll(measured);
    return measured;
  }

  private synchronized RunFiles end(Manifest last, RunFolder folder) {
    ended = true;
    RunFiles files = new RunFiles(last, forks);
    files.writeTo(folder.path());
    folder.write(last);
    return files;
  }

  private synchronized void stop(RunFolder folder, Progress progress) {
    if (!ended) {
      end(manifest, folder);
      progress.say(
          "Stopped after "
              + forks.size()
              + " measurements, which are kept with JMH's log in "
              + folder.path()
              + ". To continue: run --resume --out "
              + folder.path());
    }
  }

  private void interrupt(RunFolder folder, Progress progress) {
    stop(folder, progress);
    ProcessHandle.current().children().forEach(ProcessHandle::destroy);
  }

  /** On Ctrl-C the fork dies too, and that is no failure to report: the JVM is about to end. */
  private static void release(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      while (true) {
        LockSupport.park();
      }
    }
  }

  private double nominal() {
    return units.stream().mapToDouble(Unit::seconds).sum();
  }

  /** The default plan as it comes has a fixed budget. Any other gets a share on top of its size. */
  private double budget() {
    Settings settings = settings();
    if (settings.plan() == Plan.SMOKE
        || new Selection(settings).forks().isPresent()
        || units.stream().noneMatch(ThresholdSearch.class::isInstance)) {
      return 0;
    }
    boolean stock =
        settings.equals(Settings.of(Plan.DEFAULT)) && manifest.units().equals(manifest.allUnits());
    return stock ? DEFAULT_BUDGET : REFINEMENT_SHARE * nominal();
  }
}
