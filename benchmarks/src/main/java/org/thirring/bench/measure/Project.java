package org.thirring.bench.measure;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.thirring.reports.io.BadInputException;

/** A build that holds JMH benchmarks, with whichever version of JMH it brings. */
public final class Project {
  private final String name;
  private final String classPath;
  private final Path directory;
  private final Map<String, List<BenchmarkListEntry>> methods = new TreeMap<>();

  private static final class Own {
    static final Project PROJECT =
        new Project(
            "this build",
            System.getProperty("java.class.path"),
            Path.of(""),
            Project.class.getClassLoader());
  }

  private Project(String name, String classPath, Path directory, ClassLoader loader) {
    this.name = name;
    this.classPath = classPath;
    this.directory = directory.toAbsolutePath();
    try {
      for (URL list : Collections.list(loader.getResources("META-INF/BenchmarkList"))) {
        var connection = list.openConnection();
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
          for (BenchmarkListEntry entry : BenchmarkList.readBenchmarkList(in)) {
            methods.computeIfAbsent(entry.getUsername(), key -> new ArrayList<>()).add(entry);
          }
        }
      }
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    } catch (IllegalStateException | IndexOutOfBoundsException | NumberFormatException unreadable) {
      throw new BadInputException(name + ": cannot read its list of benchmarks; use a recent JMH");
    }
    if (methods.isEmpty()) {
      throw new BadInputException(
          name
              + ": holds no JMH benchmarks, as it lacks META-INF/BenchmarkList; name the jar that"
              + " JMH's generator made, such as target/benchmarks.jar");
    }
  }

  /** The build that is running. */
  public static Project own() {
    return Own.PROJECT;
  }

  /**
   * Another build.
   *
   * @param name what messages call it
   * @param directory where its forks run
   */
  public static Project of(String name, List<Path> classPath, Path directory) throws IOException {
    URL[] urls = new URL[classPath.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = classPath.get(i).toUri().toURL();
    }
    String joined =
        classPath.stream()
            .map(entry -> entry.toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    try (URLClassLoader loader = new URLClassLoader(urls, null)) {
      Project project = new Project(name, joined, directory, loader);
      if (loader.getResource("org/openjdk/jmh/runner/Runner.class") == null) {
        throw new BadInputException(
            name
                + ": holds benchmarks but not JMH itself; name the jar that includes its"
                + " dependencies, such as target/benchmarks.jar");
      }
      return project;
    }
  }

  /** What messages call it. */
  public String name() {
    return name;
  }

  /** The names of its benchmark methods, sorted. */
  public Set<String> benchmarks() {
    return Collections.unmodifiableSet(methods.keySet());
  }

  /** What the annotations of a method say, once for each of its modes. */
  public List<BenchmarkListEntry> entries(String benchmark) {
    List<BenchmarkListEntry> entries = methods.get(benchmark);
    if (entries == null) {
      throw new BadInputException(name + " has no benchmark " + benchmark);
    }
    return Collections.unmodifiableList(entries);
  }

  /** The {@code @Param} values of a method, by name. */
  public Map<String, List<String>> params(String benchmark) {
    Map<String, List<String>> params = new TreeMap<>();
    entries(benchmark)
        .get(0)
        .getParams()
        .orElse(Map.of())
        .forEach((param, values) -> params.put(param, List.of(values)));
    return params;
  }

  /** The case with every parameter that it leaves out set to its first value. */
  public Case completed(Case job) {
    Map<String, String> all = new TreeMap<>(job.params());
    params(job.benchmark())
        .forEach(
            (param, values) -> {
              if (values.isEmpty() && !all.containsKey(param)) {
                throw new BadInputException(
                    job.label() + " has no value for '" + param + "'; give one with -p");
              }
              all.computeIfAbsent(param, absent -> values.get(0));
            });
    return new Case(job.benchmark(), all);
  }

  String classPath() {
    return classPath;
  }

  Path directory() {
    return directory;
  }
}
