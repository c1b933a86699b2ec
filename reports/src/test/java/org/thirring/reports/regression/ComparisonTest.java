package org.thirring.reports.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.thirring.reports.regression.Samples.file;
import static org.thirring.reports.regression.Samples.result;
import static org.thirring.reports.regression.Samples.steady;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Metric;
import org.thirring.reports.results.ResultFile;
import org.thirring.reports.results.ResultKey;
import org.thirring.reports.results.Setup;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class ComparisonTest {
  private static Finding only(BenchmarkResult base, BenchmarkResult next) {
    List<Finding> findings = compare(file(base), file(next)).findings();
    assertThat(findings).hasSize(1);
    return findings.get(0);
  }

  private static Comparison compare(ResultFile base, ResultFile next) {
    return Comparison.of(base, next, Policy.DEFAULT);
  }

  private static double[][] forks(double... values) {
    return DoubleStream.of(values).mapToObj(v -> new double[] {v}).toArray(double[][]::new);
  }

  private static BenchmarkResult allocating(double bytes) {
    BenchmarkResult plain = result("B.a", steady(100));
    Metric metric = Metric.of("B/op", List.of(steady(bytes)));
    return new BenchmarkResult(
        plain.key(), plain.primary(), Map.of(BenchmarkResult.ALLOCATION, metric), Setup.UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource({
    "100,UNCHANGED",
    "104,UNCHANGED",
    "104.9,INCONCLUSIVE",
    "106,REGRESSION",
    "90,IMPROVEMENT"
  })
  void appliesTheFloor(double time, Verdict verdict) {
    Finding finding = only(result("B.a", steady(100)), result("B.a", steady(time)));
    assertThat(finding.verdict()).isEqualTo(verdict);
    assertThat(finding.slowdown()).isCloseTo(time / 100, within(1e-12));
  }

  @Test
  void theIntervalIsStudents() {
    // Logarithms 1, 2, 3 against 2, 3, 4: the error is sqrt(2/3), and t(0.975, 4) is 2.776445.
    Finding finding =
        only(
            result("B.a", forks(Math.exp(1), Math.exp(2), Math.exp(3))),
            result("B.a", forks(Math.exp(2), Math.exp(3), Math.exp(4))));
    assertThat(Math.log(finding.low())).isCloseTo(1 - 2.776445 * Math.sqrt(2 / 3.0), within(1e-5));
    assertThat(Math.log(finding.high())).isCloseTo(1 + 2.776445 * Math.sqrt(2 / 3.0), within(1e-5));
  }

  @Test
  void oneDisturbedForkInTenDoesNotHideASlowdown() {
    double[][] base = forks(97, 98, 99, 100, 100, 100, 101, 102, 103, 190);
    double[][] next = forks(117, 118, 119, 120, 120, 120, 121, 122, 123, 124);
    assertThat(only(result("B.a", base), result("B.a", next)).verdict())
        .isEqualTo(Verdict.REGRESSION);
  }

  @Test
  void trimmingFollowsYuen() {
    // Winsorised, 1 to 10 are 2 2 3 4 5 6 7 8 9 9, whose squares about their mean add up to 66.5.
    double[] values = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    Difference difference = Difference.between(values, values, 0).orElseThrow();
    assertThat(difference.error()).isCloseTo(Math.sqrt(2 * 66.5 / (8 * 7)), within(1e-12));
    assertThat(difference.freedom()).isEqualTo(14);
  }

  @Test
  void comparesAcrossUnitsAndModes() {
    ResultKey time = new ResultKey("B.a", Map.of(), "avgt", 4);
    ResultKey rate = new ResultKey("B.a", Map.of(), "thrpt", 4);
    assertThat(
            only(result(time, "ns/op", steady(990)), result(time, "us/op", steady(1.1))).slowdown())
        .isCloseTo(1100 / 990.0, within(1e-9));
    assertThat(
            only(result(rate, "ops/s", steady(100)), result(rate, "ops/s", steady(80))).verdict())
        .isEqualTo(Verdict.REGRESSION);
    // Four threads that take 1 ms each complete 4000 operations in a second.
    assertThat(
            only(result(time, "ms/op", steady(1)), result(rate, "ops/s", steady(4000))).verdict())
        .isEqualTo(Verdict.UNCHANGED);
  }

  @Test
  void tooLittleDataIsNeverUnchanged() {
    double[] many = DoubleStream.generate(() -> 100).limit(1000).toArray();
    Finding oneFork = only(result("B.a", many), result("B.a", many));
    assertThat(oneFork.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(oneFork.forksNeeded()).isEqualTo(5);
    BenchmarkResult noisy = result("B.a", forks(90, 100, 110));
    assertThat(only(noisy, noisy).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(only(noisy, noisy).forksNeeded()).isBetween(60, 75);
    assertThat(Comparison.of(file(noisy), file(noisy), new Policy(5, false, true)).passed())
        .isFalse();
    assertThat(only(result("B.a", steady(0)), noisy).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
  }

  @Test
  void aBenchmarkThatCompletesNothingHasRegressed() {
    ResultKey rate = new ResultKey("B.a", Map.of(), "thrpt", 1);
    BenchmarkResult working = result(rate, "ops/s", steady(100));
    BenchmarkResult stalled = result(rate, "ops/s", steady(0));
    assertThat(only(working, stalled).fails()).isTrue();
    assertThat(only(stalled, working).verdict()).isEqualTo(Verdict.IMPROVEMENT);
    assertThat(only(stalled, stalled).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(Reports.html(compare(file(working), file(stalled)))).contains("no operation");
    for (double score : new double[] {0, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThat(only(result("B.a", steady(100)), result("B.a", steady(score))).fails()).isTrue();
    }
  }

  @Test
  void warnsWhenTheWholeRunSeemsToHaveMoved() {
    ResultFile base = suite(i -> 100);
    assertThat(compare(base, suite(i -> i < 16 ? 108 : 100)).warnings())
        .singleElement()
        .asString()
        .startsWith("16 of 20 benchmarks moved together, by +8.0%");
    assertThat(compare(base, suite(i -> i < 4 ? 108 : i < 9 ? 93 : 100)).warnings())
        .singleElement()
        .asString()
        .startsWith("4 benchmarks got slower and 5 faster");
    assertThat(compare(base, suite(i -> i < 5 ? 150 : i < 6 ? 80 : 101)).warnings()).isEmpty();
  }

  private static ResultFile suite(IntToDoubleFunction time) {
    return file(
        IntStream.range(0, 20)
            .mapToObj(i -> result("B.m" + i, steady(time.applyAsDouble(i))))
            .toArray(BenchmarkResult[]::new));
  }

  @Test
  void aSlowdownOfFewIterationsIsNotUnchanged() {
    double[] even = {100, 100, 100};
    double[] spiky = {100, 100, 200};
    assertThat(only(result("B.a", even, even, even), result("B.a", spiky, spiky, spiky)).verdict())
        .isEqualTo(Verdict.INCONCLUSIVE);
  }

  @ParameterizedTest
  @CsvSource({
    "0.0001,0.003,UNCHANGED",
    "0,16,REGRESSION",
    "24,32,REGRESSION",
    "1000,1016,UNCHANGED"
  })
  void gatesAllocation(double before, double after, Verdict verdict) {
    assertThat(only(allocating(before), allocating(after)).verdict()).isEqualTo(verdict);
  }

  @Test
  void aVanishedBenchmarkFailsUnlessAllowedAndNothingInCommonAlways() {
    ResultFile both = file(result("B.a", steady(1)), result("B.b", steady(1)));
    ResultFile one = file(result("B.a", steady(1)));
    Policy lenient = new Policy(5, true, false);
    assertThat(compare(both, one).passed()).isFalse();
    assertThat(compare(one, both).passed()).isTrue();
    assertThat(Comparison.of(both, one, lenient).passed()).isTrue();
    assertThat(Comparison.of(file(result("B.c", steady(1))), one, lenient).passed()).isFalse();
  }

  @Test
  void pairsShortenedNamesButNotOtherPackagesOrThreads() {
    BenchmarkResult full = result("org.example.B.a", steady(1));
    assertThat(
            only(result(new ResultKey("o.e.B.a", Map.of(), "avgt", 0), "ns/op", steady(1)), full)
                .verdict())
        .isEqualTo(Verdict.UNCHANGED);
    for (ResultKey other :
        List.of(
            new ResultKey("org.other.B.a", Map.of(), "avgt", 1),
            new ResultKey("org.example.B.a", Map.of(), "avgt", 2),
            new ResultKey("org.example.B.a", Map.of(), "ss", 1),
            new ResultKey("org.example.B.a", Map.of("n", "1"), "avgt", 1))) {
      assertThat(compare(file(full), file(result(other, "ns/op", steady(1)))).findings())
          .extracting(Finding::verdict)
          .containsExactly(Verdict.ADDED, Verdict.MISSING);
    }
  }

  @Test
  void poolsRepeatedRunsButNotCopies() {
    ResultFile runs = file(result("B.a", forks(100)), result("B.a", forks(101)));
    ResultFile copies = file(result("B.a", forks(100)), result("B.a", forks(100)));
    Finding finding = compare(runs, copies).findings().get(0);
    assertThat(List.of(finding.base().forks(), finding.next().forks())).containsExactly(2, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"</script><b>", "=1+1", "a|b", "x\"&\\|`*_[l](u)"})
  void aHostileNameStaysText(String name) throws Exception {
    ResultKey key = new ResultKey(name, Map.of(name, name + "\u0001\n"), "avgt", 1);
    Comparison comparison =
        compare(file(result(key, "ns/op", steady(1))), file(result(key, "ns/op", steady(2))));
    assertThat(Reports.html(comparison)).doesNotContain("</script><b>");
    String row =
        Reports.markdown(comparison)
            .lines()
            .filter(l -> l.startsWith("| **"))
            .findFirst()
            .orElseThrow();
    assertThat(row.replaceAll("\\\\.", ""))
        .doesNotContain("<", "`", "[")
        .containsPattern("^(\\|[^|]*){9}\\|$");
    CSVRecord cells =
        CSVParser.parse(Reports.csv(comparison), CSVFormat.DEFAULT).getRecords().get(1);
    assertThat(cells.get(0)).isEqualTo(name.startsWith("=") ? "'" + name : name);
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(Reports.junit(comparison))))
            .getDocumentElement();
    assertThat(suite.getAttribute("failures")).isEqualTo("1");
    assertThat(((Element) suite.getElementsByTagName("testcase").item(0)).getAttribute("name"))
        .startsWith(name);
  }

  @Test
  void markdownFitsInAComment() {
    ResultFile many =
        file(
            IntStream.range(0, 2000)
                .mapToObj(i -> result("B.m" + i, steady(1)))
                .toArray(BenchmarkResult[]::new));
    assertThat(Reports.markdown(compare(many, many))).hasSizeLessThan(65_536).contains("more rows");
  }
}
