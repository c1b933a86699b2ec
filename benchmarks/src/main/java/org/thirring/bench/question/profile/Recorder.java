package org.thirring.bench.question.profile;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.thirring.bench.RunFailedException;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Contender;
import org.thirring.bench.measure.Engine;
import org.thirring.bench.measure.JmhArgs;
import org.thirring.bench.measure.Lockstep;
import org.thirring.bench.measure.Pace;
import org.thirring.bench.measure.Project;
import org.thirring.bench.measure.WarmUp;
import org.thirring.bench.question.plan.ForkJvm;
import org.thirring.reports.flight.Profile;
import org.thirring.reports.io.BadInputException;

/** Makes recordings. A new JVM is needed because exact stack traces must be on from its start. */
public final class Recorder {
  private static final int TURN_MILLIS = 250;
  private static final int SINGLE_SHOTS = 20;
  private static final Pattern INHERITED =
      Pattern.compile("(?!.*(FlightRecord|TieredStopAtLevel))(-X|-D|--add-modules).*");

  private Recorder() {}

  /** Records one fork of a benchmark, and reads what follows its warm-up. */
  public static Profile benchmark(ProfileSubject subject, double seconds, Path recording)
      throws IOException {
    Pace pace =
        subject.singleShot()
            ? Pace.of(SINGLE_SHOTS, TURN_MILLIS).withWarmUp(WarmUp.NONE)
            : Pace.of((int) Math.ceil(1000 * seconds / TURN_MILLIS), TURN_MILLIS);
    JmhArgs mode = JmhArgs.NONE.with("-bm", subject.singleShot() ? "ss" : "avgt");
    List<Case> cases = List.of(subject.job());
    List<String> own = Profile.jvmOptions(recording);
    List<String> flags = subject.project() == Project.own() ? ForkJvm.flags(cases, own, mode) : own;
    List<Contender> fork = List.of(new Contender(subject.project(), cases, mode, flags));
    try (Engine engine = Engine.open(text -> {})) {
      Instant warm =
          ForkJvm.checked(
              () -> {
                try (Lockstep lockstep = engine.start(fork, pace)) {
                  Instant start = Instant.now();
                  lockstep.play(pace.withWarmUp(WarmUp.NONE));
                  lockstep.finish();
                  return start;
                }
              });
      return read(recording, warm, subject.job().label());
    }
  }

  /**
   * Runs a main class of this build with this JVM's flags, and passes on what it prints.
   *
   * @return its exit code
   */
  public static int program(
      Class<?> main, List<String> arguments, Path recording, Consumer<String> output) {
    List<String> words = new ArrayList<>();
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED.asMatchPredicate())
        .forEach(words::add);
    words.addAll(Profile.jvmOptions(recording));
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    words.addAll(arguments);
    return java(words, output);
  }

  /** Reads the recording of a JVM that has ended. Messages name the subject, not the draft file. */
  public static Profile read(Path recording, Instant from, String subject) {
    if (!Files.isRegularFile(recording) || recording.toFile().length() == 0) {
      throw new RunFailedException(subject + ": its JVM ended without writing a recording");
    }
    try {
      return Profile.read(List.of(recording), from);
    } catch (BadInputException empty) {
      throw new BadInputException(
          String.valueOf(empty.getMessage()).replace(recording.toString(), subject));
    }
  }

  private static int java(List<String> words, Consumer<String> output) {
    List<String> command = new ArrayList<>(words);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    try {
      Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
      Thread stopper = new Thread(child::destroy);
      Runtime.getRuntime().addShutdownHook(stopper);
      try (BufferedReader lines = child.inputReader(StandardCharsets.UTF_8)) {
        child.getOutputStream().close();
        lines.lines().filter(line -> !line.startsWith("WARNING: Using incubator")).forEach(output);
        return child.onExit().join().exitValue();
      }
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
