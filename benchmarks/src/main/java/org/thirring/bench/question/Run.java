package org.thirring.bench.question;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Engine;
import org.thirring.bench.measure.Fork;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.question.plan.ForkJvm;
import org.thirring.bench.question.plan.Heat;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Selection;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.store.Manifest;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.RunFolder;
import org.thirring.bench.store.Settings;
import org.thirring.bench.store.Shard;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Numbers;

/** One run from start to finish: what it measures, and for how long. */
public final class Run {
  private static final double DEFAULT_BUDGET = 240;
  private static final double REFINEMENT_SHARE = 1.5;

  private final Manifest manifest;
  private final List<Unit> units;
  private final List<Fork> forks;
  private final Optional<Path> matrix;
  private final boolean resumed;

  private Run(
      Manifest manifest,
      List<Unit> planned,
      List<Fork> forks,
      Optional<Path> matrix,
      boolean resumed) {
    this.manifest = manifest;
    this.units = planned.stream().filter(unit -> manifest.units().contains(unit.id())).toList();
    this.forks = forks;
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
            ForkJvm.environment(new JmhArgs(settings.jmhArgs())),
            shard.toString(),
            planned.stream().map(Unit::id).toList(),
            Planner.part(planned, shard).stream().map(Unit::id).toList(),
            false);
    return new Run(manifest, planned, List.of(), matrix, false);
  }

  /** Takes up the run in a folder, with the settings that it was started with. */
  public static Run resume(Path folder) {
    RunFolder.Content content = RunFolder.read(folder);
    Manifest manifest = content.manifest();
    List<String> changes =
        manifest
            .environment()
            .differences(ForkJvm.environment(new JmhArgs(manifest.settings().jmhArgs())));
    if (!changes.isEmpty()) {
      throw new BadInputException(
          folder
              + ": was started on another machine or JVM, and timings must not be mixed: "
              + String.join("; ", changes));
    }
    List<Unit> planned = Planner.units(manifest.settings());
    if (!planned.stream().map(Unit::id).toList().containsAll(manifest.allUnits())) {
      throw new BadInputException(
          folder + ": was started with benchmarks or backends that this build lacks");
    }
    return new Run(manifest, planned, content.forks(), Optional.empty(), true);
  }

  /** Whether this run has these settings and is this shard. */
  public boolean matches(Settings settings, Shard shard) {
    return manifest.settings().equals(settings) && manifest.shard().equals(shard.toString());
  }

  /** The cases that are known in advance, unit by unit, and the expected duration. */
  public String listing() {
    StringBuilder text = new StringBuilder();
    for (Unit unit : units) {
      text.append(unit.id()).append('\n');
      unit.cases().forEach(job -> text.append("  ").append(job.label()).append('\n'));
    }
    return text + "Expected duration: " + Numbers.duration(Math.max(nominal(), budget()));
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
      Journal journal =
          new Journal(folder, new RunFolder.Content(manifest, forks), resumed, matrix, progress);
      Thread hook = new Thread(journal::stop);
      Runtime.getRuntime().addShutdownHook(hook);
      try {
        if (!manifest.complete()) {
          measure(folder, journal, progress);
        }
        if (journal.isEmpty() && !units.isEmpty()) {
          throw new BadInputException(
              "the model reaches none of these bond densities; choose others with --density");
        }
        return journal.end(manifest.completed());
      } finally {
        journal.stop();
        release(hook);
      }
    }
  }

  private void measure(RunFolder folder, Journal journal, Progress progress) throws IOException {
    try (Engine engine = Engine.open(journal::log)) {
      progress.say(
          resumed
              ? "Resuming " + folder.path() + " after " + forks.size() + " measurements."
              : "Plan "
                  + manifest.settings().plan().label()
                  + " on "
                  + manifest.environment().describe());
      Optional<Path> file = resumed ? Optional.of(folder.matrix()).filter(Files::exists) : matrix;
      LiveMachine machine =
          new LiveMachine(engine, new JmhArgs(manifest.settings().jmhArgs()), file, progress);
      Results results = new Results(manifest.settings(), forks);
      double spent =
          Heat.length(units.stream().filter(unit -> unit.next(results).isEmpty()).toList());
      new Session(
              units,
              results,
              (heat, done) -> journal.keep(machine.measure(heat, done)),
              progress,
              budget() - spent)
          .run();
    }
  }

  /** On Ctrl-C the forks die too, and that is no failure to report: the JVM is about to end. */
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
    return Heat.length(units);
  }

  /** The default plan as it comes has a fixed budget. Any other gets a share on top of its size. */
  private double budget() {
    Settings settings = manifest.settings();
    if (settings.plan() == Plan.SMOKE
        || new Selection(settings).forks().isPresent()
        || units.stream().allMatch(unit -> unit.doubt(new Results(settings, List.of())) == 0)) {
      return 0;
    }
    boolean stock =
        settings.equals(Settings.of(Plan.DEFAULT)) && manifest.units().equals(manifest.allUnits());
    return stock ? DEFAULT_BUDGET : REFINEMENT_SHARE * nominal();
  }
}
