package org.thirring.bench.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.question.profile.ProfileSubject;
import org.thirring.bench.question.profile.Recorder;
import org.thirring.reports.flight.Growth;
import org.thirring.reports.flight.Profile;
import org.thirring.reports.flight.ProfileReport;
import org.thirring.reports.html.Page;
import org.thirring.reports.io.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "profile",
    description = "Run a benchmark or a simulation under JFR, and show where time and memory go.",
    footer = {
      "%nExamples:",
      "  thirring profile StepBenchmark.step -p sites=256 -p strategy=free-site",
      "  thirring profile --out prof simulate --method bag --sites 64 --mass 1 --mu 0 --coupling 4",
      "  thirring profile new.jfr --base old.jfr"
    })
final class ProfileCommand implements Callable<Integer> {
  private static final Set<String> COMMANDS = Set.of("simulate", "reproduce", "verify");
  private static final String RECORDING = "profile.jfr";
  private static final int LISTED = 100;
  private static final int LONGEST_SECONDS = 3600;

  @Parameters(
      arity = "1..*",
      paramLabel = "WHAT",
      parameterConsumer = Subject.class,
      description =
          "A pattern that matches one benchmark; a .jfr file; or simulate, reproduce or verify,"
              + " to which all that follows belongs.")
  private List<String> what = new ArrayList<>();

  @Option(
      names = "-p",
      paramLabel = "NAME=VALUE",
      description = "A parameter of the benchmark. Default: its first value.")
  private Map<String, String> params = new LinkedHashMap<>();

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long to record the benchmark, after its warm-up. Default: 10.")
  private @Nullable Double seconds;

  @Option(
      names = "--jar",
      paramLabel = "JAR",
      description = "Take the benchmark from another project's JMH jar.")
  private @Nullable Path jar;

  @Option(
      names = "--base",
      paramLabel = "FILE",
      description = "An earlier recording: name the methods whose share grew since.")
  private @Nullable Path base;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for profile.html and profile.jfr. Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("results", "profile");

  @Mixin private Output output;

  record Document(
      String page,
      String recording,
      @JsonUnwrapped Profile profile,
      @Nullable List<Growth> grown,
      List<String> warnings) {}

  /** Takes one word, or all that remain after the name of a command. */
  static final class Subject implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public void consumeParameters(Stack<String> rest, ArgSpec words, CommandSpec command) {
      List<String> taken = words.getValue();
      do {
        taken.add(rest.pop());
      } while (COMMANDS.contains(taken.get(0)) && !rest.isEmpty());
    }
  }

  @Override
  public Integer call() throws IOException {
    String first = what.get(0);
    boolean isCommand = COMMANDS.contains(first);
    if (!isCommand && what.size() > 1) {
      throw new BadInputException("profile takes one benchmark or file, not " + what);
    }
    PageFolder folder = new PageFolder(out, output);
    Profile earlier = base == null ? null : Profile.read(base);
    if (!isCommand && !first.endsWith(".jfr") && !Files.isRegularFile(Path.of(first))) {
      return benchmark(first, folder, earlier);
    }
    if (!params.isEmpty() || seconds != null || jar != null) {
      throw new BadInputException("-p, --seconds and --jar apply to a benchmark, not to " + first);
    }
    if (!isCommand) {
      return show(first, Profile.read(Path.of(first)), Path.of(first), folder, earlier);
    }
    Path draft = folder.draft();
    try {
      int code = Recorder.program(Main.class, what, draft, output.err()::println);
      if (code > ExitCode.CHECK_FAILED) {
        return Math.min(code, ExitCode.FAILURE);
      }
      Profile profile = Recorder.read(draft, Instant.EPOCH, first);
      show(
          String.join(" ", what),
          profile,
          Files.move(draft, folder.vacate(RECORDING)),
          folder,
          earlier);
      return code;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private int benchmark(String pattern, PageFolder folder, @Nullable Profile earlier)
      throws IOException {
    double length = seconds == null ? 10 : seconds;
    if (length <= 0 || length > LONGEST_SECONDS) {
      throw new BadInputException("--seconds must be above 0 and at most " + LONGEST_SECONDS);
    }
    ProfileSubject target = ProfileSubject.find(pattern, params, jar);
    Path draft = folder.draft();
    try {
      output.err().println("Recording " + target.job().label());
      Profile profile = Recorder.benchmark(target, length, draft);
      return show(
          target.job().label(),
          profile,
          Files.move(draft, folder.vacate(RECORDING)),
          folder,
          earlier);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private int show(
      String subject,
      Profile profile,
      Path recording,
      PageFolder folder,
      @Nullable Profile earlier) {
    ProfileReport report = new ProfileReport(subject, profile);
    Page page = report.page();
    List<Growth> grown = earlier == null ? null : Growth.between(earlier, profile, 1);
    if (grown != null) {
      Growth.addTo(page.section("Methods whose share grew"), grown);
    }
    Path file = folder.write("profile.html", page.render());
    report.warnings().forEach(output::warn);
    output.print(
        new Document(
            file.toString(), recording.toString(), profile.top(LISTED), grown, report.warnings()),
        () ->
            report.text()
                + (grown == null ? "" : "\n" + ProfileReport.text(grown))
                + ("\nPage: " + file + "\nRecording: " + recording));
    return ExitCode.OK;
  }
}
