package org.thirring.bench.question.gate;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.thirring.bench.RunFailedException;
import org.thirring.reports.io.BadInputException;

/**
 * One side, built.
 *
 * @param side "base" or "new"
 * @param benchmarks by name, as JMH's generator listed them
 */
record Build(
    String side, Path root, String classPath, Map<String, List<BenchmarkListEntry>> benchmarks) {
  private static final List<String> USUAL_JARS =
      List.of("target/thirring-bench.jar", "target/benchmarks.jar");

  static Build make(String side, Path root, GateSettings settings, Workspace workspace, Path log)
      throws IOException {
    ProcessBuilder command =
        File.separatorChar == '/'
            ? new ProcessBuilder("sh", "-c", settings.build())
            : new ProcessBuilder("cmd", "/c", settings.build());
    command.directory(root.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
    Repository.isolate(command);
    String task = "the build of the " + side + " side";
    if (workspace.run(command, task) != 0) {
      throw new RunFailedException(
          task + " failed; " + log + " ends with:\n" + Workspace.tail(Workspace.read(log)));
    }
    List<Path> entries =
        settings.classPath().isEmpty()
            ? usualJar(root, side)
            : entries(root, settings.classPath(), side);
    String classPath =
        entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    return new Build(side, root, classPath, list(entries, side));
  }

  private static List<Path> usualJar(Path root, String side) throws IOException {
    try (Stream<Path> modules = Files.list(root)) {
      List<Path> found =
          Stream.concat(Stream.of(root), modules.sorted())
              .flatMap(module -> USUAL_JARS.stream().map(module::resolve))
              .filter(Files::isRegularFile)
              .toList();
      if (found.size() != 1) {
        throw new BadInputException(
            "the build of the "
                + side
                + " side left "
                + (found.isEmpty() ? "no" : "more than one")
                + " target/benchmarks.jar; name the benchmarks' jar with --class-path");
      }
      return found;
    }
  }

  private static List<Path> entries(Path root, String classPath, String side) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (String name : classPath.split(File.pathSeparator, -1)) {
      Path entry = root.resolve(name.replaceFirst("\\*$", ""));
      if (!Files.exists(entry)) {
        throw new BadInputException("--class-path: the " + side + " side has no " + name);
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

  private static Map<String, List<BenchmarkListEntry>> list(List<Path> entries, String side)
      throws IOException {
    URL[] urls = new URL[entries.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = entries.get(i).toUri().toURL();
    }
    try (URLClassLoader loader = new URLClassLoader(urls, null);
        InputStream list = loader.getResourceAsStream(BenchmarkList.BENCHMARK_LIST.substring(1))) {
      if (list == null) {
        throw new BadInputException(
            "the "
                + side
                + " side has no JMH benchmarks: its class path lacks META-INF/BenchmarkList");
      }
      return BenchmarkList.readBenchmarkList(list).stream()
          .collect(
              Collectors.groupingBy(
                  BenchmarkListEntry::getUsername, TreeMap::new, Collectors.toList()));
    } catch (IllegalStateException | IndexOutOfBoundsException | NumberFormatException unreadable) {
      throw new BadInputException(
          "cannot read the list of benchmarks of the " + side + " side; use a recent JMH");
    }
  }

  /** The {@code @Param} values of a benchmark, by name; none if this side lacks the benchmark. */
  Map<String, List<String>> params(String benchmark) {
    Map<String, List<String>> params = new TreeMap<>();
    for (BenchmarkListEntry entry : benchmarks.getOrDefault(benchmark, List.of())) {
      entry
          .getParams()
          .orElse(Map.of())
          .forEach((name, values) -> params.put(name, List.of(values)));
    }
    return params;
  }
}
