package org.thirring.bench.question.gate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.thirring.bench.RunFailedException;
import org.thirring.bench.measure.Fork;
import org.thirring.core.RoundOffException;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Json;
import org.thirring.reports.io.TextFiles;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.ResultFiles;

/** Runs single forks through each side's own JMH, so that the sides may differ in its version. */
final class JmhProcess {
  private static final String IGNORE_LOCK = "jmh.ignoreLock";
  private static final Pattern CAUSE =
      Pattern.compile("[\\w.$]+(Exception|Error)\\b.*|Error.*|ERROR.*|Unrecognized.*|<forked VM.*");

  /** One fork, read and as JMH wrote it. */
  record Outcome(BenchmarkResult result, Fork fork) {}

  private final Workspace workspace;
  private final UserOptions user;
  private final Path log;

  JmhProcess(Workspace workspace, UserOptions user, Path log) {
    this.workspace = workspace;
    this.user = user;
    this.log = log;
  }

  Outcome run(Build build, Job job, Map<String, String> overrides, List<String> jvmArgs)
      throws IOException {
    Path result = workspace.resolve("fork.json");
    Path console = workspace.resolve("fork.log");
    Files.deleteIfExists(result);
    List<String> words = command(build, job, result);
    words.addAll(user.between(job.timing(), overrides));
    words.addAll(appendedFlags(build, job, jvmArgs));
    String task = job.key().label() + " on the " + build.side() + " side";
    int code =
        workspace.run(
            new ProcessBuilder(words)
                .directory(build.root().toFile())
                .redirectErrorStream(true)
                .redirectOutput(console.toFile()),
            task);
    String output = Workspace.read(console);
    Files.writeString(
        log, "## " + task + "\n" + output, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    if (code != 0 || !Files.exists(result)) {
      throw failure(task, output);
    }
    List<BenchmarkResult> results;
    try {
      results = ResultFiles.read(result).results();
    } catch (BadInputException none) {
      throw failure(task, output);
    }
    for (int i = 0; i < results.size(); i++) {
      if (results.size() == 1 || results.get(i).key().params().equals(job.target().params())) {
        JsonNode entry = Json.mapper().readTree(TextFiles.read(result, Integer.MAX_VALUE)).path(i);
        return new Outcome(results.get(i), new Fork(job.target(), entry));
      }
    }
    throw failure(task, output);
  }

  private static List<String> command(Build build, Job job, Path result) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (Boolean.getBoolean(IGNORE_LOCK)) {
      words.add("-D" + IGNORE_LOCK + "=true");
    }
    words.addAll(List.of("-cp", build.classPath(), "org.openjdk.jmh.Main"));
    words.add("^" + Pattern.quote(job.target().benchmark()) + "$");
    words.addAll(List.of("-bm", job.mode(), "-f", "1", "-foe", "true"));
    words.addAll(List.of("-rf", "json", "-rff", result.toString()));
    job.target()
        .params()
        .forEach(
            (name, value) -> {
              // JMH would split such a value. It runs all of them instead, and we take ours.
              if (!value.contains(",")) {
                words.addAll(List.of("-p", name + "=" + value));
              }
            });
    return words;
  }

  /** The option replaces the flags of {@code @Fork}, so those are repeated. */
  private List<String> appendedFlags(Build build, Job job, List<String> more) {
    BenchmarkListEntry entry =
        Objects.requireNonNull(build.benchmarks().get(job.target().benchmark())).get(0);
    List<String> flags = new ArrayList<>(job.jvmArgs());
    flags.addAll(
        user.parsed().getJvmArgsAppend().orElse(entry.getJvmArgsAppend().orElse(List.of())));
    flags.addAll(more);
    if (flags.size() == 1 && flags.get(0).contains(" ")) {
      // JMH splits a lone value at its blanks.
      flags.add(flags.get(0));
    }
    return flags.stream().flatMap(flag -> Stream.of("-jvmArgsAppend", flag)).toList();
  }

  private RuntimeException failure(String task, String output) {
    if (output.contains("JMH lock")) {
      return new RunFailedException(
          "another JMH run holds this machine's lock, and the two would disturb each other");
    }
    String cause = output.lines().filter(CAUSE.asMatchPredicate()).findFirst().orElse("no result");
    String message = task + " failed: " + cause + " (see " + log + ")";
    return cause.startsWith(RoundOffException.class.getName())
        ? new RoundOffException(message)
        : new RunFailedException(message);
  }
}
