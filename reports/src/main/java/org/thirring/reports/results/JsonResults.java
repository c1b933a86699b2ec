package org.thirring.reports.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.TextTable;

/** Streams JMH's JSON, so that memory follows the numbers kept and not the size of the file. */
final class JsonResults {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_TEXT = 100_000;
  private static final int MAX_MEMBERS = 10_000;
  private static final int MAX_ITERATIONS = 1_000_000;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxStringLength(MAX_TEXT)
                  .build())
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          // JMH writes parameters and Windows paths by hand, and has not always escaped them.
          .enable(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .build();

  private final String name;
  private final JsonParser in;
  private final Map<String, String> texts = new HashMap<>();
  private final Map<Setup, Setup> setups = new HashMap<>();

  private JsonResults(String name, JsonParser in) {
    this.name = name;
    this.in = in;
  }

  static ResultFile read(String name, Reader text) throws IOException {
    try (JsonParser in = FACTORY.createParser(text)) {
      JsonResults reader = new JsonResults(name, in);
      try {
        return new ResultFile(name, reader.results(), List.of());
      } catch (StreamConstraintsException excess) {
        throw reader.bad(
            "past a limit: nesting of "
                + MAX_DEPTH
                + " levels, or "
                + MAX_TEXT
                + " characters in one value");
      } catch (JsonProcessingException malformed) {
        String cause = malformed.getOriginalMessage();
        throw reader.bad(
            malformed instanceof JsonEOFException || cause.contains("end-of-input")
                ? "the JSON ends too early; the file is truncated"
                : "malformed or truncated JSON: "
                    + TextTable.printable(cause.split(" ?\\(|: ", 2)[0]));
      }
    }
  }

  /** Accepts several arrays in a row, which is what joining files gives. */
  private List<BenchmarkResult> results() throws IOException {
    List<BenchmarkResult> results = new ArrayList<>();
    while (in.nextToken() != null) {
      expect(JsonToken.START_ARRAY, "not a JMH result file: expected an array of benchmarks");
      while (nextElement(results.size(), ResultFiles.MAX_RESULTS, "results")) {
        results.add(result());
      }
    }
    return results;
  }

  private BenchmarkResult result() throws IOException {
    if (!in.isExpectedStartObjectToken()) {
      // Reading on lets the limit on nesting speak first.
      in.skipChildren();
      throw bad("not a JMH result file: expected an object for each benchmark");
    }
    Map<String, String> facts = new HashMap<>();
    Map<String, String> params = new LinkedHashMap<>();
    Map<String, Metric> written = new LinkedHashMap<>();
    List<String> jvmArgs = new ArrayList<>();
    Metric primary = null;
    int threads = 0;
    int batchSize = 0;
    while (nextMember(0)) {
      String field = in.currentName();
      switch (field) {
        case "benchmark", "mode", "jmhVersion", "jdkVersion", "vmName" -> facts.put(field, text());
        case "threads" -> threads = count();
        case "measurementBatchSize" -> batchSize = count();
        case "primaryMetric" -> primary = metric(true);
        case "params" -> {
          expect(JsonToken.START_OBJECT, "params is not an object");
          while (nextMember(params.size())) {
            params.put(in.currentName(), text());
          }
        }
        case "secondaryMetrics" -> {
          expect(JsonToken.START_OBJECT, "secondaryMetrics is not an object");
          while (nextMember(written.size())) {
            String metric = in.currentName();
            boolean compared = SecondaryNames.withoutDot(metric).equals(BenchmarkResult.ALLOCATION);
            written.put(metric, metric(compared));
          }
        }
        case "jvmArgs" -> {
          expect(JsonToken.START_ARRAY, "jvmArgs is not an array");
          while (nextElement(jvmArgs.size(), MAX_MEMBERS, "JVM arguments")) {
            jvmArgs.add(text());
          }
        }
        default -> in.skipChildren();
      }
    }
    String benchmark = facts.getOrDefault("benchmark", "");
    String mode = shared(facts.getOrDefault("mode", "").strip().toLowerCase(Locale.ROOT));
    if (benchmark.isEmpty() || primary == null || mode.isEmpty()) {
      String lack = benchmark.isEmpty() ? "benchmark" : primary == null ? "primaryMetric" : "mode";
      throw bad("not a JMH result: the entry has no \"" + lack + "\"");
    }
    if (!TableRow.MODES.contains(mode)) {
      throw bad(ResultFiles.quote(mode) + " is not a JMH mode");
    }
    Map<String, Metric> secondary = new LinkedHashMap<>();
    written.forEach((metric, value) -> SecondaryNames.put(secondary, benchmark, metric, value));
    Setup setup =
        new Setup(
            facts.getOrDefault("jmhVersion", ""),
            facts.getOrDefault("jdkVersion", ""),
            facts.getOrDefault("vmName", ""),
            jvmArgs,
            batchSize);
    return new BenchmarkResult(
        new ResultKey(benchmark, params, mode, threads),
        primary,
        secondary,
        setups.computeIfAbsent(setup, Function.identity()));
  }

  /** Iterations are kept only for the metrics that get compared. */
  private Metric metric(boolean compared) throws IOException {
    expect(JsonToken.START_OBJECT, "a metric is not an object");
    Double score = null;
    double error = Double.NaN;
    String unit = null;
    List<double[]> forks = List.of();
    Histogram samples = new Histogram();
    while (nextMember(0)) {
      String field = in.currentName();
      if (field.equals("score")) {
        score = number();
      } else if (field.equals("scoreError")) {
        error = number();
      } else if (field.equals("scoreUnit")) {
        unit = text();
      } else if (compared && (field.equals("rawData") || field.equals("rawDataHistogram"))) {
        List<double[]> found = forks(samples);
        forks = found.isEmpty() ? forks : found;
      } else {
        in.skipChildren();
      }
    }
    if (compared && (score == null || unit == null)) {
      throw bad("not a JMH result: a metric has no " + (score == null ? "score" : "scoreUnit"));
    }
    return new Metric(
        score == null ? Double.NaN : score,
        error,
        unit == null ? "" : unit,
        forks,
        samples.counts());
  }

  private List<double[]> forks(Histogram samples) throws IOException {
    expect(JsonToken.START_ARRAY, "the raw data is not an array of forks");
    List<double[]> forks = new ArrayList<>();
    int total = 0;
    while (nextElement(forks.size(), MAX_MEMBERS, "forks in one result")) {
      expect(JsonToken.START_ARRAY, "a fork in the raw data is not an array of iterations");
      DoubleStream.Builder fork = DoubleStream.builder();
      while (nextElement(total, MAX_ITERATIONS, "iterations in one result")) {
        fork.add(in.isExpectedStartArrayToken() ? histogramMean(samples) : number());
        total++;
      }
      forks.add(fork.build().toArray());
    }
    return forks;
  }

  private double histogramMean(Histogram all) throws IOException {
    String shape = "a histogram bin is not a pair of value and count";
    double sum = 0;
    double samples = 0;
    while (in.nextToken() != JsonToken.END_ARRAY) {
      expect(JsonToken.START_ARRAY, shape);
      in.nextToken();
      double value = number();
      in.nextToken();
      double count = number();
      in.nextToken();
      expect(JsonToken.END_ARRAY, shape);
      sum += value * count;
      samples += count;
      all.add(value, count);
    }
    return sum / samples;
  }

  private double number() throws IOException {
    if (in.currentToken().isNumeric()) {
      return in.getDoubleValue();
    }
    if (in.hasToken(JsonToken.VALUE_NULL)) {
      return Double.NaN;
    }
    String written = in.getText();
    try {
      return WrittenNumbers.alone(written);
    } catch (NumberFormatException malformed) {
      throw bad(String.valueOf(malformed.getMessage()));
    }
  }

  private int count() throws IOException {
    double value = number();
    if (value < 0 || value != (int) value) {
      throw bad(in.currentName() + " is not a count: " + ResultFiles.quote(in.getText()));
    }
    return (int) value;
  }

  private String text() throws IOException {
    if (!in.currentToken().isScalarValue()) {
      throw bad("not a JMH result: expected text, found " + ResultFiles.quote(in.getText()));
    }
    return shared(in.getText());
  }

  private String shared(String text) {
    return texts.computeIfAbsent(text, Function.identity());
  }

  /** Moves to the value of the next member that is not null. */
  private boolean nextMember(int kept) throws IOException {
    while (nextElement(kept, MAX_MEMBERS, "parameters or metrics in one result")) {
      if (in.nextToken() != JsonToken.VALUE_NULL) {
        return true;
      }
    }
    return false;
  }

  private boolean nextElement(int kept, int limit, String what) throws IOException {
    if (in.nextToken().isStructEnd()) {
      return false;
    }
    if (kept >= limit) {
      throw bad("past the limit of " + limit + " " + what);
    }
    return true;
  }

  private void expect(JsonToken token, String complaint) {
    if (!in.hasToken(token)) {
      throw bad(complaint);
    }
  }

  private BadInputException bad(String cause) {
    return new BadInputException(
        name + ", line " + in.currentLocation().getLineNr() + ": " + cause);
  }
}
