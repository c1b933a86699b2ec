package org.thirring.reports.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleLogTest {
  private static final String RUN =
      """
      # Threads: 1 thread, will synchronize iterations
      # Benchmark mode: Average time, time/op
      # Benchmark: org.example.B.c
      # Fork: 1 of 2
      Iteration   1: 10.000 ns/op
      Iteration   2: 30.000 ns/op
      # Fork: 2 of 2
      Iteration   1: 12.000 ns/op
      Iteration   2: 32.000 ns/op
      Result "org.example.B.c":
        21.000 ±(99.9%) 75.000 ns/op [Average]
      """;
  private static final String HEADER = "Benchmark  Mode  Cnt   Score    Error  Units\n";
  private static final String TABLE = HEADER + "B.c        avgt    4  21.000 ± 75.000  ns/op\n";

  private static ResultFile read(String text) throws IOException {
    return ResultFiles.read(Path.of("in"), new BufferedReader(new StringReader(text)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cache miss\n30.000 ns/op",
        "....30.000 ns/op",
        "took 99.125 ns/op\nIteration 7: 3.250 ms\n30.000 ns/op",
        "30.000 ns/op\nclosing after 99.125 ns/op",
        "(*interrupt*) 30.000 ns/op",
        "30,000 ns/op\n                 offer: 44.000 ns/op",
        "\n<==========---> 80% EXECUTING [1m 12s]\n> :app:jmh\n> IDLE\n30.000 ns/op",
        "\u001b[2A\u001b[1m<====---> 80% EXECUTING [9s]\u001b[m30.000 ns/opUTING [12s]"
      })
  void findsAnIterationsScoreAmongOtherOutput(String printed) throws IOException {
    ResultFile log = read(RUN.replace("30.000 ns/op", printed) + TABLE);
    assertThat(log.results().get(0).primary().forks())
        .containsExactly(new double[] {10, 30}, new double[] {12, 32});
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void leavesOutForksThatDoNotGiveTheTablesScore() throws IOException {
    ResultFile log = read(RUN.replace("30.000", "loaded 1230.000") + TABLE);
    assertThat(log.results().get(0).primary().forks()).isEmpty();
    assertThat(log.warnings()).singleElement().asString().contains("line 3", "other output");
  }

  @Test
  void namesEveryRunThatHasNoRow() throws IOException {
    String cut = RUN.substring(0, RUN.indexOf("# Fork: 2"));
    String failed = cut.replace("B.c", "B.d").replace("30.000 ns/op", "<failure>");
    assertThat(read(failed + RUN + TABLE).warnings())
        .containsExactly("in, line 3: 'B.d' failed, so it has no result");
    assertThat(read(RUN + TABLE + cut).warnings())
        .singleElement()
        .asString()
        .contains("line 14", "did not finish");
    ResultFile restarted = read(cut + RUN + TABLE);
    assertThat(restarted.results().get(0).primary().forks()).hasSize(2);
    assertThat(restarted.warnings()).singleElement().asString().contains("did not finish");
    assertThatThrownBy(() -> read(failed + HEADER)).hasMessageContainingAll("'B.d' failed", "-foe");
  }

  @ParameterizedTest
  @ValueSource(strings = {"B.d  av\nKilled\n", "B.d\n avgt 4 1.000 ± 0.100 ns/op\n"})
  void namesARowThatItCannotRead(String rest) throws IOException {
    assertThat(read(TABLE + rest).warnings()).singleElement().asString().contains("line 3", "B.d");
  }

  @ParameterizedTest
  @ValueSource(strings = {"·", "Â·", "?", "┬À"})
  void keepsEverySecondaryRowApart(String dot) throws IOException {
    String table =
        """
        Benchmark                 (n)    Mode  Cnt   Score   Error  Units
        B.q                         1  sample   90  21.000 ± 7.000  ns/op
        B.q:offer·p0.50             1  sample        1.000          ns/op
        B.q:poll·p0.50              1  sample        2.000          ns/op
        B.q:q·p0.50                 1  sample        3.000          ns/op
        B.q:·cpu/stalls/            1  sample       ≈ 10⁻⁵           #/op
        B.q:pool.G1 Old Gen.used    1  sample    3   4.000    KiB per run
        """;
    BenchmarkResult result = read(table.replace("·", dot)).results().get(0);
    assertThat(result.secondary().keySet())
        .containsExactly(
            "offer:p0.50", "poll:p0.50", "p0.50", "cpu/stalls/", "pool.G1 Old Gen.used");
    assertThat(result.secondary().values())
        .extracting(Metric::score)
        .containsExactly(1.0, 2.0, 3.0, 1e-5, 4.0);
  }
}
