package org.thirring.reports.results;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * Benchmark classes that have moved, so that baselines and histories still match. The application
 * lists them in the resource {@code META-INF/RenamedBenchmarks}, as {@code former=current}.
 */
public final class Renames {
  private static final Properties CLASSES = load();

  private Renames() {}

  /** The name that a benchmark method has today. */
  public static String current(String benchmark) {
    int dot = Math.max(0, benchmark.lastIndexOf('.'));
    String moved = CLASSES.getProperty(benchmark.substring(0, dot));
    return moved == null ? benchmark : moved + benchmark.substring(dot);
  }

  /** Its name today, and those that it had before. */
  public static Stream<String> all(String benchmark) {
    String method = benchmark.substring(Math.max(0, benchmark.lastIndexOf('.')));
    return Stream.concat(
        Stream.of(benchmark),
        CLASSES.stringPropertyNames().stream()
            .map(former -> former + method)
            .filter(former -> current(former).equals(benchmark)));
  }

  private static Properties load() {
    Properties classes = new Properties();
    try (InputStream in = Renames.class.getResourceAsStream("/META-INF/RenamedBenchmarks")) {
      if (in != null) {
        classes.load(in);
      }
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
    return classes;
  }
}
