package org.thirring.bench.question.gate;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.thirring.reports.io.BadInputException;

/**
 * Maven or Gradle, as found in a project, and the commands that build its benchmarks.
 *
 * @param folder where it runs
 */
record BuildTool(Path folder, boolean gradle) {
  /**
   * A file of this name lists a class path. In Maven's target folder it lacks the module itself.
   */
  static final String CLASS_PATH = "jmh-gate.classpath";

  private static final boolean WINDOWS = File.separatorChar != '/';
  private static final List<String> GRADLE_FILES =
      List.of("settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts");

  /** The outermost build on the way from the root to a folder in it, or else the only one below. */
  static BuildTool find(Path root, Path inside, String side) throws IOException {
    Path folder = root;
    for (Path name : inside) {
      folder = at(folder).isPresent() ? folder : folder.resolve(name);
    }
    List<BuildTool> found = at(folder).stream().toList();
    if (found.isEmpty() && Files.isDirectory(folder)) {
      try (Stream<Path> below = Files.list(folder)) {
        found = below.flatMap(each -> at(each).stream()).toList();
      }
    }
    if (found.size() != 1) {
      throw new BadInputException(
          ("the " + side + " side has " + (found.isEmpty() ? "no" : "more than one"))
              + " Maven or Gradle build; name its folder with --repo, or a command with --build");
    }
    return found.get(0);
  }

  private static Optional<BuildTool> at(Path folder) {
    boolean maven = Files.exists(folder.resolve("pom.xml"));
    return maven || GRADLE_FILES.stream().map(folder::resolve).anyMatch(Files::exists)
        ? Optional.of(new BuildTool(folder, !maven))
        : Optional.empty();
  }

  /**
   * The commands to try until there are benchmarks. Maven's second is for a project that makes no
   * jar with JMH in it.
   */
  List<List<String>> attempts(WorkFolder workspace) throws IOException {
    if (gradle) {
      Path script = workspace.resolve("jmh-gate.gradle");
      try (InputStream in = BuildTool.class.getResourceAsStream("jmh-gate.gradle")) {
        Files.copy(Objects.requireNonNull(in), script, StandardCopyOption.REPLACE_EXISTING);
      }
      return List.of(
          command(
              "--no-daemon",
              "-Pkotlin.compiler.execution.strategy=in-process",
              "-Dorg.gradle.configuration-cache=false",
              "--init-script",
              script.toString(),
              "jmhGate"));
    }
    return List.of(
        command("-B", "-q", "-DskipTests", "package"),
        command(
            "-B",
            "-q",
            "-DskipTests",
            "package",
            "dependency:build-classpath",
            "-Dmdep.outputFile=target/" + CLASS_PATH));
  }

  private List<String> command(String... arguments) {
    String suffix = !WINDOWS ? "" : gradle ? ".bat" : ".cmd";
    Path wrapper = folder.resolve((gradle ? "gradlew" : "mvnw") + suffix);
    List<String> words = new ArrayList<>();
    if (Files.exists(wrapper)) {
      // A wrapper that was committed from Windows is not executable.
      words.addAll(WINDOWS || Files.isExecutable(wrapper) ? List.of() : List.of("sh"));
      words.add(wrapper.toString());
    } else {
      words.add((gradle ? "gradle" : "mvn") + suffix);
    }
    words.addAll(List.of(arguments));
    return words;
  }

  /** The user's own command. */
  static List<String> shell(String command) {
    return WINDOWS ? List.of("cmd", "/c", command) : List.of("sh", "-c", command);
  }
}
