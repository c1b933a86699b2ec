package org.thirring.bench.profile;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.thirring.bench.RunFailedException;
import org.thirring.bench.run.Launcher;
import org.thirring.bench.run.Timing;
import org.thirring.reports.flight.Profile;

/** Makes recordings. A new JVM is needed because exact stack traces must be on from its start. */
public final class Recorder {
  private static final int ITERATION_MILLIS = 250;
  private static final int SINGLE_SHOTS = 20;
  private static final Pattern INHERITED =
      Pattern.compile("(?!.*(FlightRecord|TieredStopAtLevel))(-X|-D|--add-modules).*");

  private Recorder() {}

  /** Records one fork of a benchmark, and reads what follows its warm-up. */
  public static Profile benchmark(Target target, double seconds, Path recording) {
    int iterations = (int) Math.ceil(1000 * seconds / ITERATION_MILLIS);
    int warmups = Math.min(12, (iterations + 1) / 2);
    Timing timing =
        (target.singleShot()
                ? Timing.of(0, SINGLE_SHOTS, ITERATION_MILLIS)
                : Timing.of(warmups, iterations, ITERATION_MILLIS))
            .withJvmArgs(Profile.jvmOptions(recording).toArray(String[]::new));
    Path jar = target.jar();
    if (jar == null) {
      Launcher.of(List.of()).run(target.job(), timing);
    } else {
      runJar(jar, target, timing);
    }
    return read(recording, Duration.ofMillis((long) timing.warmups() * ITERATION_MILLIS));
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

  /** Reads the recording of a JVM that has ended. */
  public static Profile read(Path recording, Duration warmUp) {
    if (!Files.isRegularFile(recording) || recording.toFile().length() == 0) {
      throw new RunFailedException("the JVM ended without writing " + recording);
    }
    return Profile.read(List.of(recording), warmUp);
  }

  /** Another project's benchmarks run on the version of JMH in their own jar. */
  private static void runJar(Path jar, Target target, Timing timing) {
    List<String> words = new ArrayList<>();
    if (Boolean.getBoolean("jmh.ignoreLock")) {
      words.add("-Djmh.ignoreLock=true");
    }
    words.addAll(List.of("-cp", jar.toString(), "org.openjdk.jmh.Main"));
    words.add("^" + Pattern.quote(target.job().benchmark()) + "$");
    words.addAll(
        List.of("-f", "1", "-wf", "0", "-foe", "true", "-bm", target.singleShot() ? "ss" : "avgt"));
    words.addAll(List.of("-wi", "" + timing.warmups(), "-w", timing.millis() + "ms"));
    words.addAll(List.of("-i", "" + timing.iterations(), "-r", timing.millis() + "ms"));
    target
        .job()
        .params()
        .forEach(
            (name, value) ->
                words.addAll(value.contains(",") ? List.of() : List.of("-p", name + "=" + value)));
    // JMH splits a single value of this option at blanks, and leaves repeated ones whole.
    timing.jvmArgs().forEach(flag -> words.addAll(List.of("-jvmArgsPrepend", flag)));
    List<String> complaints = new ArrayList<>();
    int code =
        java(
            words,
            line -> {
              if (complaints.isEmpty() && line.matches("(?i).*(exception|error)(:.*)?")) {
                complaints.add(line.strip());
              }
            });
    if (code != 0) {
      complaints.add("exit code " + code);
      throw new RunFailedException(
          "benchmark " + target.job().label() + " failed: " + complaints.get(0));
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
