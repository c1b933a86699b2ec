package org.thirring.bench.question.gate;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.thirring.bench.RunFailedException;
import org.thirring.bench.measure.Project;
import org.thirring.reports.history.GitCommits;
import org.thirring.reports.io.BadInputException;

/**
 * One side, built.
 *
 * @param benchmarks each benchmark's name, with the module that holds it
 */
record Build(Map<String, Project> benchmarks) {
  /** A build is over too soon for the optimising compiler to pay. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  /**
   * Builds a copy and finds its benchmarks.
   *
   * @param side "base" or "new"
   * @param inside the folder that the user named, relative to the root
   */
  static Build make(
      String side, Path root, Path inside, GateSettings settings, WorkFolder workspace, Path log)
      throws IOException {
    Path folder = root;
    List<List<String>> attempts = List.of(BuildTool.shell(settings.build()));
    if (settings.build().isEmpty()) {
      BuildTool tool = BuildTool.find(root, inside, side);
      folder = tool.folder();
      attempts = tool.attempts(workspace);
    }
    String name = "the " + side + " side";
    for (List<String> attempt : attempts) {
      run(new ProcessBuilder(attempt).directory(folder.toFile()), name, workspace, log);
      Map<String, Project> benchmarks = new TreeMap<>();
      for (List<Path> classPath :
          settings.classPath().isEmpty()
              ? discover(folder)
              : List.of(entries(root, settings.classPath(), name))) {
        Project project = Project.of(name, classPath, folder);
        project.benchmarks().forEach(benchmark -> benchmarks.putIfAbsent(benchmark, project));
      }
      if (!benchmarks.isEmpty()) {
        return new Build(benchmarks);
      }
    }
    if (side.equals("base")) {
      // The change that brings the first benchmarks.
      return new Build(Map.of());
    }
    throw new BadInputException(
        ("the build of " + name + " made no JMH benchmarks; if they need a profile or a task of")
            + " their own, give --build, and if they lie elsewhere, --class-path");
  }

  Project holder(String benchmark) {
    return Objects.requireNonNull(benchmarks.get(benchmark));
  }

  private static void run(ProcessBuilder command, String side, WorkFolder workspace, Path log)
      throws IOException {
    command.redirectErrorStream(true).redirectOutput(Redirect.appendTo(log.toFile()));
    GitCommits.isolate(command);
    command.environment().merge("MAVEN_OPTS", QUICK_START, (own, ours) -> ours + " " + own);
    command.environment().merge("GRADLE_OPTS", "-Dorg.gradle.daemon=false", (a, b) -> a + " " + b);
    String task = "the build of " + side;
    if (workspace.run(command, task) != 0) {
      throw new RunFailedException(
          task + " failed; " + log + " ends with:\n" + WorkFolder.tail(WorkFolder.read(log)));
    }
  }

  /** The class paths that hold both benchmarks and JMH, jars first. */
  private static List<List<Path>> discover(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    List<List<Path>> candidates = new ArrayList<>();
    for (Path file : files) {
      Path parent = Objects.requireNonNull(file.getParent());
      if (file.toString().endsWith(".jar")
          && (parent.endsWith("target") || parent.endsWith(Path.of("build", "libs")))) {
        candidates.add(List.of(file));
      }
    }
    for (Path file : files) {
      if (file.endsWith(BuildTool.CLASS_PATH)) {
        Stream<Path> own = Stream.of("test-classes", "classes").map(file::resolveSibling);
        Stream<String> listed = Stream.of(WorkFolder.read(file).split(File.pathSeparator, -1));
        candidates.add(
            Stream.concat(own, listed.filter(name -> !name.isBlank()).map(Path::of))
                .filter(Files::exists)
                .toList());
      }
    }
    List<List<Path>> runnable = new ArrayList<>();
    for (List<Path> candidate : candidates) {
      URL[] urls = new URL[candidate.size()];
      for (int i = 0; i < urls.length; i++) {
        urls[i] = candidate.get(i).toUri().toURL();
      }
      try (URLClassLoader loader = new URLClassLoader(urls, null)) {
        if (loader.findResource("META-INF/BenchmarkList") != null
            && loader.findResource("org/openjdk/jmh/runner/Runner.class") != null) {
          runnable.add(candidate);
        }
      }
    }
    return runnable;
  }

  private static List<Path> entries(Path root, String classPath, String side) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (String name : classPath.split(File.pathSeparator, -1)) {
      Path entry = root.resolve(name.replaceFirst("\\*$", ""));
      if (!Files.exists(entry)) {
        throw new BadInputException("--class-path: " + side + " has no " + name);
      }
      if (name.endsWith("*")) {
        try (Stream<Path> files = Files.list(entry)) {
          files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(entries::add);
        }
      } else {
        entries.add(entry);
      }
    }
    return entries;
  }
}
