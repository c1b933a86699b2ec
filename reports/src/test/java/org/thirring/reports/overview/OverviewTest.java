package org.thirring.reports.overview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Metric;
import org.thirring.reports.results.ResultFile;
import org.thirring.reports.results.ResultFiles;
import org.thirring.reports.results.ResultKey;
import org.thirring.reports.results.Setup;

class OverviewTest {
  private static final double[] SIZES = {1, 10, 100, 1000, 10000};

  private final List<BenchmarkResult> results = new ArrayList<>();
  private final Random random = new Random(1);
  private int forks = 1;
  private double noise;
  private boolean throughput;

  @Test
  void findsWhereOneMethodOvertakesAnother() {
    add("p.B.scan", Map.of(), n -> n, SIZES);
    add("p.B.hash", Map.of(), n -> 30, SIZES);
    Crossing crossing = crossings().get(0);
    assertThat(crossing.crossover()).isCloseTo(30, within(1e-6));
    assertThat(List.of(crossing.from(), crossing.to())).containsExactly(10.0, 100.0);
    assertThat(crossing.fasterBelow()).isEqualTo("scan");
    assertThat(List.of(crossing.low(), crossing.high())).containsExactly(10.0, 100.0);
    assertThat(crossing.repeated()).isFalse();
  }

  @Test
  void anErrorAboveTheScoreGivesNoInterval() {
    for (double error : new double[] {1, 3}) {
      ResultKey key = new ResultKey("p.B.m" + error, Map.of(), "thrpt", 1);
      Metric metric = new Metric(2, error, "ops/s", List.of());
      results.add(new BenchmarkResult(key, metric, Map.of(), Setup.UNKNOWN));
    }
    List<Observation> both = Observation.of(List.of(new ResultFile("f", results, List.of())));
    assertThat(both.get(0).time().high()).isEqualTo(1);
    assertThat(both.get(1).time().high()).isNaN();
  }

  @Test
  void higherThroughputIsFaster() {
    throughput = true;
    add("p.B.run", Map.of("impl", "scan"), n -> n, SIZES);
    add("p.B.run", Map.of("impl", "hash"), n -> 30, SIZES);
    assertThat(crossings()).extracting(Crossing::fasterBelow).containsExactly("impl=scan");
  }

  @Test
  void intervalsCoverTheTruthWhateverTheShapeBetweenPoints() {
    forks = 4;
    noise = 0.05;
    int covered = 0;
    int narrow = 0;
    for (int trial = 0; trial < 200; trial++) {
      results.clear();
      double truth = Math.pow(10, 1 + 2 * random.nextDouble());
      double power = 0.3 + 2 * random.nextDouble();
      add("p.B.scan", Map.of(), n -> 10 + 20 * Math.pow(n / truth, power), SIZES);
      add("p.B.hash", Map.of(), n -> 30, SIZES);
      Crossing crossing = crossings().get(0);
      covered += crossing.low() < truth && truth < crossing.high() ? 1 : 0;
      narrow += crossing.high() == 10 * crossing.low() ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(198);
    assertThat(narrow).isGreaterThan(140);
  }

  @Test
  void interpolatesAFixedCostAndAPowerLawEachInItsOwnWay() {
    add("p.A.scan", Map.of(), n -> 20 + 1.5 * n, SIZES);
    add("p.A.hash", Map.of(), n -> 90, SIZES);
    add("p.B.pairs", Map.of(), n -> n * n, SIZES);
    add("p.B.sort", Map.of(), n -> 40 * n, SIZES);
    assertThat(crossings().stream().mapToDouble(Crossing::crossover).toArray())
        .containsExactly(new double[] {70 / 1.5, 40}, within(1e-6));
  }

  @Test
  void everyChartNamesItsBenchmarkAndSamplesShowTheirDistribution() {
    add("p.Lists.scan", Map.of("kind", "a"), n -> n, SIZES);
    Metric samples =
        new Metric(5, 1, "us/op", List.of(), new TreeMap<>(Map.of(4.0, 9.0, 14.0, 1.0)));
    results.add(
        new BenchmarkResult(
            new ResultKey("p.Lists.find", Map.of(), "sample", 1),
            samples,
            Map.of("offer:p0.50", new Metric(4, Double.NaN, "us/op", List.of())),
            Setup.UNKNOWN));
    String html = overview(List.of(), List.of()).html();
    assertThat(
            Pattern.compile("<h4>(.*)</h4>").matcher(html).results().map(title -> title.group(1)))
        .containsExactly("Lists.scan: time against n", "Lists.find", "Lists.find: distribution");
    assertThat(html).contains("median 4.00 µs", "Lists.find: offer", ">5.000 ± 1.0 us/op<");
  }

  @Test
  void findsTwoCrossingsOnAnAxisThroughZero() {
    double[] offsets = {-3, -2, -1, 0, 1, 2, 3};
    add("p.B.bowl", Map.of(), x -> Math.exp(Math.abs(x)), offsets);
    add("p.B.flat", Map.of(), x -> Math.exp(1.5), offsets);
    assertThat(crossings().stream().mapToDouble(Crossing::crossover).toArray())
        .containsExactly(new double[] {-1.5, 1.5}, within(1e-9));
  }

  @Test
  void inventsNoCrossingFromNoise() {
    forks = 3;
    noise = 0.03;
    for (int i = 0; i < 30; i++) {
      add("p.B" + i + ".one", Map.of(), n -> n, SIZES);
      add("p.B" + i + ".two", Map.of(), n -> n, SIZES);
    }
    assertThat(crossings()).isEmpty();
  }

  @Test
  void comparesClassesThatHaveOneMethodEach() {
    add("p.Scan.find", Map.of(), n -> n, SIZES);
    add("p.Hash.find", Map.of(), n -> 30, SIZES);
    assertThat(crossings()).extracting(Crossing::fasterAbove).containsExactly("Hash");
  }

  @Test
  void manyMethodsCompeteWithThoseOfTheirLastWord() {
    for (int i = 0; i < 12; i++) {
      double cost = 20 + 5 * i;
      add("p.B.scanTask" + i, Map.of(), n -> n, SIZES);
      add("p.B.hashTask" + i, Map.of(), n -> cost, SIZES);
    }
    assertThat(crossings())
        .hasSize(12)
        .allMatch(each -> each.fasterBelow().substring(4).equals(each.fasterAbove().substring(4)));
  }

  @Test
  void aNumericParameterCanNameTheContenders() {
    add("p.B.run", Map.of("block", "1"), n -> n, SIZES);
    add("p.B.run", Map.of("block", "8"), n -> 30, SIZES);
    assertThat(crossings()).isEmpty();
    assertThat(overview(List.of("n"), List.of("block")).crossings()).hasSize(1);
    assertThatThrownBy(() -> overview(List.of("size"), List.of())).hasMessageContaining("block, n");
    assertThatThrownBy(() -> overview(List.of(), List.of("kind"))).hasMessageContaining("method");
  }

  @Test
  void filesWithTheSameResultsCompete() {
    add("p.B.run", Map.of(), n -> n, SIZES);
    ResultFile old = new ResultFile("old", results, List.of());
    results.clear();
    add("p.B.run", Map.of(), n -> 30, SIZES);
    List<ResultFile> files = List.of(old, new ResultFile("new", results, List.of()));
    assertThat(new Overview(files, List.of(), List.of()).text())
        .contains("old is faster below n ≈ 30.0, and new above");
  }

  @Test
  void scoresThatAreNotTimesSpoilNothing() {
    add("p.B.</script><b>", Map.of(), n -> n == 1 ? Double.NaN : n == 10000 ? 0 : n, SIZES);
    add("p.B.hash", Map.of(), n -> n == 1000 ? Double.POSITIVE_INFINITY : 30, SIZES);
    assertThat(crossings()).hasSize(1);
    assertThat(overview(List.of(), List.of()).html()).doesNotContain("</script><b>");
  }

  @Test
  void drawsEveryPublicFile() throws IOException {
    String data = System.getProperty("thirring.data", "");
    assumeFalse(data.isBlank());
    try (Stream<Path> files = Files.list(Path.of(data, "jmh-results"))) {
      assertThat(files.filter(file -> !file.endsWith("SOURCES.tsv") && file.toFile().length() > 0))
          .isNotEmpty()
          .allMatch(
              file ->
                  new Overview(List.of(ResultFiles.read(file)), List.of(), List.of())
                      .html()
                      .contains("data-drawing=\""));
    }
  }

  private List<Crossing> crossings() {
    return overview(List.of(), List.of()).crossings();
  }

  private Overview overview(List<String> along, List<String> by) {
    return new Overview(List.of(new ResultFile("f", results, List.of())), along, by);
  }

  private void add(String name, Map<String, String> params, DoubleUnaryOperator cost, double[] xs) {
    for (double x : xs) {
      Map<String, String> all = new TreeMap<>(params);
      all.put("n", String.valueOf(x));
      List<double[]> data = new ArrayList<>();
      for (int fork = 0; fork < forks; fork++) {
        double time = cost.applyAsDouble(x) * Math.exp(noise * random.nextGaussian());
        data.add(new double[] {throughput ? 1 / time : time});
      }
      results.add(
          new BenchmarkResult(
              new ResultKey(name, all, throughput ? "thrpt" : "avgt", 1),
              Metric.of(throughput ? "ops/ns" : "ns/op", data),
              Map.of(),
              Setup.UNKNOWN));
    }
  }
}
