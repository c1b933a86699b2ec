package org.thirring.bench.question.gate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.RunFailedException;
import org.thirring.reports.flight.Growth;
import org.thirring.reports.flight.Profile;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Json;
import org.thirring.reports.regression.Comparison;
import org.thirring.reports.regression.Finding;
import org.thirring.reports.regression.Reports;
import org.thirring.reports.regression.SequentialTest;
import org.thirring.reports.regression.Verdict;
import org.thirring.reports.results.ResultKey;

/** Builds both sides, measures them against each other, and profiles what got slower. */
public final class Gate {
  private static final int MAX_PROFILES = 3;
  private static final double PROFILE_SECONDS = 45;
  private static final Map<String, String> PROFILE_TIMING =
      Map.of("-wi", "2", "-w", "1s", "-i", "4", "-r", "1s");

  private final GateSettings settings;
  private final UserOptions user;
  private final Workspace workspace;
  private final Path out;
  private final Consumer<String> progress;
  private final JmhProcess jmh;
  private final List<String> warnings = new ArrayList<>();

  private Gate(
      GateSettings settings,
      UserOptions user,
      Workspace workspace,
      Path out,
      Consumer<String> progress) {
    this.settings = settings;
    this.user = user;
    this.workspace = workspace;
    this.out = out;
    this.progress = progress;
    jmh = new JmhProcess(workspace, user, out.resolve("jmh.log"));
  }

  /** Runs the gate and writes its reports. Progress comes one line at a time. */
  public static Comparison run(GateSettings settings, Consumer<String> progress)
      throws IOException {
    UserOptions user = new UserOptions(settings.jmhArgs());
    // The last hundredth of the time is for the reports and for clearing up.
    try (Workspace workspace = new Workspace(0.99 * 60 * settings.minutes())) {
      Repository repository = Repository.around(settings.repository(), workspace);
      String commit = repository.commit(settings.base());
      Path out = outputFolder(settings.out());
      // Names of one length: the length of a path can move a JVM's memory, and with it a timing.
      repository.export(commit, workspace.resolve("old"));
      repository.copyWorkingTree(workspace.resolve("new"));
      Comparison comparison = new Gate(settings, user, workspace, out, progress).compare(commit);
      AtomicFiles.write(
          out.resolve("comparison.json"), Json.write(Reports.json(comparison)) + "\n");
      AtomicFiles.write(out.resolve("summary.md"), Reports.markdown(comparison));
      AtomicFiles.write(out.resolve("junit.xml"), Reports.junit(comparison));
      AtomicFiles.write(out.resolve("report.html"), Reports.html(comparison));
      progress.accept("reports are in " + out);
      return comparison;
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

  private Comparison compare(String commit) throws IOException {
    String hash = commit.substring(0, 10);
    String baseName = settings.base().startsWith(hash) ? hash : settings.base() + " (" + hash + ")";
    progress.accept("building the working tree");
    Build next = build("new", "new");
    progress.accept("building " + baseName);
    Build base = build("base", "old");
    Suite suite = Suite.of(base, next, settings.include(), user);
    Map<Job, Finding> measured = measure(suite.common(), base, next);
    List<Finding> findings = new ArrayList<>();
    suite.common().forEach(job -> findings.add(measured.get(job)));
    suite.added().forEach(key -> findings.add(Finding.added(key, Double.NaN)));
    suite
        .missing()
        .forEach(key -> findings.add(Finding.missing(key, Double.NaN, settings.policy())));
    Map<ResultKey, List<Growth>> profiles = profile(measured, base, next);
    return new Comparison(
        baseName, "the working tree", settings.policy(), findings, List.of(), profiles, warnings);
  }

  private Build build(String side, String folder) throws IOException {
    return Build.make(
        side, workspace.resolve(folder), settings, workspace, out.resolve(side + "-build.log"));
  }

  private Map<Job, Finding> measure(List<Job> jobs, Build base, Build next) throws IOException {
    double reserve = Math.min(PROFILE_SECONDS, 0.2 * 60 * settings.minutes());
    Measurements forks =
        new Measurements(base, next, jmh, () -> workspace.secondsLeft() - reserve, progress);
    Map<Job, Finding> findings;
    try {
      findings =
          new SequentialTest<>(forks, settings.policy(), new SplittableRandom())
              .run(jobs, settings.forks());
    } finally {
      forks.save(out);
    }
    if (findings.size() < jobs.size()) {
      throw new RunFailedException(
          "the time limit left "
              + (jobs.size() - findings.size())
              + " of "
              + jobs.size()
              + " benchmarks without two forks a side; raise --minutes, select fewer benchmarks,"
              + " or shorten the iterations with --jmh-args");
    }
    warnings.addAll(forks.warnings());
    return findings;
  }

  /** The worst slowdowns first. A profile that fails costs a warning, never the verdict. */
  private Map<ResultKey, List<Growth>> profile(Map<Job, Finding> measured, Build base, Build next)
      throws IOException {
    List<Map.Entry<Job, Finding>> slower =
        measured.entrySet().stream()
            .filter(entry -> entry.getValue().verdict() == Verdict.REGRESSION)
            .sorted(Comparator.comparingDouble(entry -> -entry.getValue().slowdown()))
            .limit(MAX_PROFILES)
            .toList();
    Map<ResultKey, List<Growth>> profiles = new HashMap<>();
    for (int rank = 1; rank <= slower.size(); rank++) {
      Job job = slower.get(rank - 1).getKey();
      Finding finding = slower.get(rank - 1).getValue();
      progress.accept("profiling " + job.key().label());
      try {
        profiles.put(
            finding.key(),
            Growth.between(
                recording(base, job, rank), recording(next, job, rank), finding.slowdown()));
      } catch (RunFailedException | BadInputException | IllegalArgumentException failure) {
        warnings.add("no profile of " + job.key().label() + ": " + failure.getMessage());
      }
    }
    return profiles;
  }

  private Profile recording(Build build, Job job, int rank) throws IOException {
    Path file = out.resolve(build.side() + "-" + rank + ".jfr");
    // Single shots have no length of iteration to set, and so no known end of the warm-up.
    boolean timed = !job.mode().equals("ss");
    jmh.run(build, job, timed ? PROFILE_TIMING : Map.of(), Profile.jvmOptions(file));
    return Profile.read(file);
  }
}
