package org.thirring.bench.profile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.thirring.bench.measure.Case;
import org.thirring.reports.io.BadInputException;

/**
 * One benchmark method with a value for every parameter.
 *
 * @param jar the JMH jar of another project, or null for this build
 * @param singleShot whether the method has no mode that loops
 */
public record Target(Case job, @Nullable Path jar, boolean singleShot) {
  private static final int MOST_LISTED = 12;

  /** The one method that the pattern finds. A parameter that is not given takes its first value. */
  public static Target find(String regex, Map<String, String> given, @Nullable Path jar) {
    List<BenchmarkListEntry> entries = jar == null ? ownEntries() : entriesOf(jar);
    List<String> names =
        entries.stream().map(BenchmarkListEntry::getUsername).distinct().sorted().toList();
    String name = onlyMatch(regex, names);
    List<BenchmarkListEntry> modes =
        entries.stream().filter(entry -> entry.getUsername().equals(name)).toList();
    Map<String, String> params = new TreeMap<>();
    modes
        .get(0)
        .getParams()
        .orElse(Map.of())
        .forEach((param, values) -> params.put(param, values.length == 0 ? "" : values[0]));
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
    boolean singleShot = modes.stream().allMatch(entry -> entry.getMode() == Mode.SingleShotTime);
    return new Target(new Case(name, params), jar, singleShot);
  }

  private static String onlyMatch(String regex, List<String> names) {
    List<String> found = names.stream().filter(name -> ("." + name).endsWith("." + regex)).toList();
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

  private static List<BenchmarkListEntry> ownEntries() {
    return List.copyOf(
        BenchmarkList.defaultList()
            .getAll(
                OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT),
                List.of()));
  }

  private static List<BenchmarkListEntry> entriesOf(Path jar) {
    if (!Files.isRegularFile(jar)) {
      throw new BadInputException(jar + ": no such file");
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      ZipEntry list = zip.getEntry("META-INF/BenchmarkList");
      if (list == null) {
        throw new BadInputException(jar + ": holds no JMH benchmarks");
      }
      try (InputStream in = zip.getInputStream(list)) {
        return List.copyOf(BenchmarkList.readBenchmarkList(in));
      }
    } catch (ZipException | IllegalStateException unreadable) {
      throw new BadInputException(
          jar + ": not a jar of JMH benchmarks (" + unreadable.getMessage() + ")");
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
