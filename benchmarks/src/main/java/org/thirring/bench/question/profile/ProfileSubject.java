package org.thirring.bench.question.profile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.thirring.bench.measure.Case;
import org.thirring.bench.measure.Project;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.results.Renames;

/**
 * One benchmark method with a value for every parameter.
 *
 * @param singleShot whether the method has no mode that loops
 */
public record ProfileSubject(Project project, Case job, boolean singleShot) {
  private static final int MOST_LISTED = 12;

  /** The one method that the pattern finds. A parameter that is not given takes its first value. */
  public static ProfileSubject find(String regex, Map<String, String> given, @Nullable Path jar)
      throws IOException {
    Project project = jar == null ? Project.own() : project(jar);
    String name = onlyMatch(regex, List.copyOf(project.benchmarks()));
    Map<String, String> params = new TreeMap<>();
    project
        .params(name)
        .forEach((param, values) -> params.put(param, values.isEmpty() ? "" : values.get(0)));
    given.forEach(
        (param, value) -> {
          if (params.put(param, value) == null) {
            params.remove(param);
            throw new BadInputException(
                name + " has no parameter '" + param + "'; it has " + params.keySet());
          }
          if (value.contains(",")) {
            throw new BadInputException(
                "-p " + param + ": a profile takes one value, not " + value);
          }
        });
    boolean singleShot =
        project.entries(name).stream().allMatch(entry -> entry.getMode() == Mode.SingleShotTime);
    return new ProfileSubject(project, new Case(name, params), singleShot);
  }

  private static String onlyMatch(String regex, List<String> names) {
    List<String> found =
        names.stream().filter(name -> ("." + name).endsWith("." + Renames.current(regex))).toList();
    try {
      found =
          found.isEmpty()
              ? names.stream().filter(Pattern.compile(regex).asPredicate()).toList()
              : found;
    } catch (PatternSyntaxException malformed) {
      throw new BadInputException(
          "'" + regex + "' is not a pattern: " + malformed.getDescription());
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    List<String> choices = found.isEmpty() ? names : found;
    throw new BadInputException(
        "'"
            + regex
            + "' matches "
            + (found.isEmpty() ? "no benchmark" : found.size() + " benchmarks")
            + "; name one, such as "
            + choices.stream()
                .limit(MOST_LISTED)
                .map(name -> new Case(name, Map.of()).label())
                .collect(Collectors.joining(", ")));
  }

  private static Project project(Path jar) throws IOException {
    if (!Files.isRegularFile(jar)) {
      throw new BadInputException(jar + ": no such file; build the project, and name its JMH jar");
    }
    try {
      new ZipFile(jar.toFile()).close();
    } catch (ZipException unreadable) {
      throw new BadInputException(
          jar
              + ": not a jar; name the one that JMH's generator made, such as target/benchmarks.jar");
    }
    return Project.of(jar.toString(), List.of(jar), Path.of(""));
  }
}
