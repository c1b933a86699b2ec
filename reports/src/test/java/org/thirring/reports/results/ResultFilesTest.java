package org.thirring.reports.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Json;

class ResultFilesTest {
  private static final String CSV_HEADER =
      "Benchmark,Mode,Threads,Samples,Score,Score Error (99.9%),Unit\n";
  private static final String JSON =
      """
      [{"benchmark": "a.B.c", "mode": "sample", "threads": 2, "future": {"x": [1]},
        "jvm": "C:\\jdk", "params": {"size": 10},
        "primaryMetric": {"score": 1e-12, "scoreError": "NaN", "scoreUnit": "us/op",
          "rawDataHistogram": [[[[1, 3], [5, 1]], [[4, 1]]], [[[7, 2]]]]},
        "secondaryMetrics": {
          "·gc.alloc.rate.norm": {"score": 24, "scoreUnit": "B/op", "rawData": [[24], [24]]},
          "c·p0.99": {"score": "+INF", "scoreUnit": "us/op"}}}]
      """;
  private static final String CSV =
      """
      sep=;
      Results of Monday;;;;;;;
      "Benchmark";"Mode";"Threads";"Samples";"Score";"Score Error (99,9%)";"Unit";"Param: n"
      "a.B.c";"thrpt";4;14.670;1.234.567,5;;"ops/s";"x;y"
      "a.B.c:·gc.count";"thrpt";4;5;12,000000;NaN;"counts";"x;y"
      ;;;;;;;
      "a.B.d";"avgt";1;5;1.234;0,25;"ns/op";
      """;
  private static final String LOG =
      """
      [INFO] # JMH version: 1.37
      [INFO] # VM version: JDK 21.0.2, OpenJDK 64-Bit Server VM, 21.0.2+13
      [INFO] # Threads: 2 threads, will synchronize iterations
      [INFO] # Benchmark mode: Average time, time/op
      [INFO] # Benchmark: org.example.B.c
      [INFO] # Parameters: (kind = two words, n = 1)
      [INFO] # Warmup Fork: 1 of 1
      [INFO] Iteration   1: 50.000 ns/op
      [INFO] # Fork: 1 of 2
      [INFO] # Warmup Iteration   1: 99.000 ns/op
      [INFO] Iteration   1: 10.000 ±(99.9%) 0.100 ns/op
      [INFO] # Fork: 2 of 2
      [INFO] Iteration   1: 12.000 ns/op
      [INFO] Benchmark        (kind)  (n)  Mode  Cnt   Score   Error  Units
      [INFO] B.c           two words    1  avgt    2  11.000          ns/op
      [INFO] B.c:gc.count  two words    1  avgt    2     ≈ 0         counts
      [INFO] B.tiny              N/A    1  avgt    5  ≈ 10⁻⁴           s/op
      [INFO] B.once              N/A    1    ss        2.500          ms/op
      [INFO] BUILD SUCCESS
      """;

  @TempDir Path folder;

  private static ResultFile read(String text) throws IOException {
    return ResultFiles.read(Path.of("in"), new BufferedReader(new StringReader(text)));
  }

  @Test
  void readsJsonWithHistogramsAndUnknownFields() throws IOException {
    BenchmarkResult result = read(JSON).results().get(0);
    assertThat(result.key()).isEqualTo(new ResultKey("a.B.c", Map.of("size", "10"), "sample", 2));
    assertThat(result.primary().score()).isEqualTo(1e-12);
    assertThat(result.primary().error()).isNaN();
    assertThat(result.primary().forks()).containsExactly(new double[] {2, 4}, new double[] {7});
    assertThat(result.primary().samples()).containsEntry(1.0, 3.0);
    assertThat(result.primary().samples().values().stream().mapToDouble(n -> n).sum()).isEqualTo(7);
    assertThat(result.allocation().orElseThrow().forkMedians()).containsExactly(24, 24);
    assertThat(result.secondary().get("p0.99").score()).isInfinite();
  }

  @Test
  void readsCsvFromASpreadsheet() throws IOException {
    List<BenchmarkResult> results = read(CSV).results();
    assertThat(results).extracting(r -> r.primary().score()).containsExactly(1234567.5, 1234.0);
    assertThat(results).extracting(r -> r.key().paramsText()).containsExactly("n=x;y", "");
    assertThat(results.get(0).secondary()).containsOnlyKeys("gc.count");
    assertThat(results.get(0).secondsPerOp()).isCloseTo(4 / 1234567.5, withinPercentage(1e-9));
  }

  @Test
  void takesForksThreadsAndJvmFromAConsoleLog() throws IOException {
    ResultFile log = read(LOG);
    assertThat(log.results()).extracting(r -> r.primary().score()).containsExactly(11.0, 1e-4, 2.5);
    BenchmarkResult first = log.results().get(0);
    assertThat(first.key())
        .isEqualTo(new ResultKey("B.c", Map.of("kind", "two words", "n", "1"), "avgt", 2));
    assertThat(first.primary().forkMedians()).containsExactly(10, 12);
    assertThat(first.setup().jdkVersion()).isEqualTo("21.0.2");
    assertThat(log.warnings()).singleElement().asString().contains("line 17", "order of magnitude");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "± ",
        "Â± ",
        "? ",
        "?? ",
        "\uFFFD ",
        "┬▒ ",
        "+- ",
        "+/- ",
        "±",
        "",
        "<B1> ",
        "\\u00b1 "
      })
  void readsAnyEncodingOfThePlusMinusSign(String sign) throws IOException {
    Metric metric =
        read("Benchmark Mode Cnt Score Error Units\nB.c avgt 5 3,011 " + sign + "0,099 us/op")
            .results()
            .get(0)
            .primary();
    assertThat(metric).isEqualTo(new Metric(3.011, 0.099, "us/op", List.of()));
  }

  @Test
  void readsOldTablesAndSeveralInOneFile() throws IOException {
    ResultFile file =
        read(
            """
            Benchmark    Mode Thr    Cnt  Sec         Mean   Mean error    Units
            o.s.B.c     thrpt   8     20    1     1500.250       12.000 ops/msec

            Benchmark    Mode   Samples        Score  Score error    Units
            o.s.B.d      avgt         5    1,500.250        2.000    ns/op
            """
                + CSV_HEADER
                + "a.B.e,ss,1,1,\"1,500\",0.25,ms\n");
    assertThat(file.results())
        .extracting(r -> r.primary().score())
        .containsExactly(1500.25, 1500.25, 1500.0);
    assertThat(file.results()).extracting(r -> r.key().threads()).containsExactly(8, 0, 1);
  }

  @Test
  void saysWhenANumberIsAmbiguous() throws IOException {
    assertThatThrownBy(() -> read(CSV_HEADER + "a.B.c,avgt,1,5,\"1,234\",,ns/op\n"))
        .hasMessageContainingAll("in, line 2", "'1,234' is ambiguous", "1.234 or 1234");
    assertThat(read(CSV_HEADER.replace(',', ';') + "a.B.c;avgt;1;5;1.234;;ns/op\n").warnings())
        .singleElement()
        .asString()
        .contains("ambiguous");
  }

  @Test
  void namesTheCauseOfARefusal() {
    String table = "Benchmark Mode Cnt Score Error Units\nB.a avgt 5 1.000 ± 0.100 ns/op\n";
    Map<String, String> causes = new LinkedHashMap<>();
    causes.put(" \n", "empty");
    causes.put("[ ]", "no results");
    causes.put(CSV_HEADER, "no results");
    causes.put("{\"a\": 1}", "not a JMH result");
    causes.put("[{\"a\": 1}]", "not a JMH result");
    causes.put("Benchmark Mode Cnt Score Error Units\n", "only the header");
    causes.put("\\begin{tabular}{r|rll}\n", "-rf json");
    causes.put("x,y\n1,2\n", "not a JMH result");
    causes.put(JSON.substring(0, 200), "truncated");
    causes.put(JSON.replace("sample", "fast"), "'fast' is not a JMH mode");
    causes.put(LOG.substring(0, 400), "truncated");
    causes.put(CSV_HEADER + "a.B.c,avgt,1,5,1.5", "truncated");
    causes.put(CSV_HEADER + "\"a.B.c\",\"av", "truncated");
    causes.put(CSV_HEADER + "a.B.c,avgt,1,5,1,5,0,1,ns/op", "needs quotes");
    causes.put(CSV_HEADER + "a.B.c,avgt,1,5,fast,,ns/op", "'fast' is not a number");
    for (String cut :
        List.of("B.", "B.b", "B.b av", "B.b avgt 5 1.0", "B.b avgt 5 1.000 ± 0.100 ns")) {
      causes.put(table + cut, "truncated");
    }
    causes.put("[".repeat(100_000), "nesting of 32");
    causes.put("[{\"benchmark\": \"" + "x".repeat(200_000) + "\"}]", "100000 characters");
    causes.forEach(
        (text, cause) ->
            assertThatThrownBy(() -> read(text), cause)
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("in")
                .hasMessageContaining(cause));
  }

  @Test
  void saysWhenANameDependsOnAGuessedCodePage() throws IOException {
    Path file = folder.resolve("old.csv");
    Files.writeString(
        file, CSV_HEADER + "a.B.café,avgt,1,5,1.5,,µs/op\n", StandardCharsets.ISO_8859_1);
    ResultFile content = ResultFiles.read(file);
    assertThat(content.results().get(0).secondsPerOp()).isEqualTo(1.5e-6);
    assertThat(content.warnings()).singleElement().asString().contains("a.B.café", "Windows-1252");
  }

  @Test
  void aStrayByteLeavesTheRestUtf8() throws IOException {
    Path file = Files.write(folder.resolve("run.log"), new byte[] {(byte) 0xE9, '\n'});
    Files.writeString(file, LOG, StandardOpenOption.APPEND);
    assertThat(ResultFiles.read(file).results().get(1).primary().score()).isEqualTo(1e-4);
  }

  @Test
  void refusesAnOversizedFileWithoutReadingIt() throws IOException {
    Path file = folder.resolve("large.json");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((1L << 30) + 1);
    }
    assertThatThrownBy(() -> ResultFiles.read(file)).hasMessageContaining("limit of 1024 MiB");
  }

  @Test
  void mutatedFilesReadOrFailCleanly() throws IOException {
    List<String> seeds = List.of(JSON, CSV, LOG, CSV_HEADER + "a.B.c,avgt,1,5,1.5,0.1,ns/op\n");
    String[] pieces =
        "\" , ; : . [ ] { } \n \t - ± ≈ · ( ) # 0 1e999 99999999999 null avgt \\".split(" ", -1);
    Random random = new Random(4);
    int trials = Integer.getInteger("thirring.fuzz", 3000);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      StringBuilder text = new StringBuilder(seeds.get(trial % seeds.size()));
      for (int edits = 1 + random.nextInt(4); edits > 0 && text.length() > 0; edits--) {
        int from = random.nextInt(text.length());
        int to = Math.min(text.length(), from + random.nextInt(12));
        switch (random.nextInt(8)) {
          case 0 -> text.setLength(from);
          case 1, 2 -> text.delete(from, to);
          case 3 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
          case 4 ->
              text.setCharAt(from, random.nextBoolean() ? ' ' : (char) random.nextInt(0x3000));
          default -> text.replace(from, to, pieces[random.nextInt(pieces.length)]);
        }
      }
      try {
        assertThat(read(text.toString()).results()).isNotEmpty();
      } catch (BadInputException clean) {
        assertThat(clean.getMessage()).startsWith("in").doesNotContain("\n", "Exception");
        refused++;
      } catch (RuntimeException crash) {
        throw new AssertionError(text.toString(), crash);
      }
    }
    assertThat(refused).isBetween(trials / 10, trials * 9 / 10);
  }

  @Test
  void readsEveryPublicFileWithItsCountOfEntries() throws IOException {
    String data = System.getProperty("thirring.data", "");
    assumeTrue(!data.isBlank());
    Path files = Path.of(data, "jmh-results");
    List<String> sources = Files.readAllLines(files.resolve("SOURCES.tsv"));
    assertThat(sources).hasSizeGreaterThan(1);
    for (String line : sources.subList(1, sources.size())) {
      String[] cells = line.split("\t", -1);
      Path file = files.resolve(cells[0]);
      int entries = Integer.parseInt(cells[cells.length - 1]);
      if (entries == 0) {
        assertThatThrownBy(() -> ResultFiles.read(file))
            .hasMessageContainingAll(cells[0], "is empty");
      } else {
        assertThat(ResultFiles.read(file).results())
            .as(cells[0])
            .hasSize(entries)
            .allMatch(result -> result.secondsPerOp() > 0);
      }
    }
  }

  @Test
  void aMachineKeepsItsIdentityAcrossJvmsAndThroughJson() throws IOException {
    Environment here = Environment.current().withJvmArgs(List.of("-Xmx1g", "-Dport=1"));
    assertThat(Json.mapper().readValue(Json.write(here), Environment.class)).isEqualTo(here);
    Environment other = here.withJvmArgs(List.of("-Dport=2"));
    assertThat(here.sameMachine(other)).isTrue();
    assertThat(here.differences(other)).containsExactly("JVM flags: -Xmx1g against none");
    assertThat(Processor.parse(List.of("model\t: 143", "model name : X", "flags : avx2 avx512f")))
        .isEqualTo(new Processor("X (model 143)", "AVX-512"));
  }
}
