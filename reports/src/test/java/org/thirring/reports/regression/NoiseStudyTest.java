package org.thirring.reports.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.thirring.reports.regression.Samples.file;
import static org.thirring.reports.regression.Samples.result;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.reports.io.Json;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.io.TextTable;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.ResultFile;

/** Prints the figures for compare in docs/gate.md, and holds the method to its targets. */
class NoiseStudyTest {
  private static final int SUITES = Integer.getInteger("thirring.suites", 300);
  private static final int BENCHMARKS = 30;
  private static final int FORKS = 5;
  private static final int ITERATIONS = 20;
  private static final double JMH_QUANTILE =
      TDistribution.of(FORKS * ITERATIONS - 1).inverseSurvivalProbability(0.0005);

  private record Split(double[][] base, double[][] next) {
    Split slowed(double factor) {
      return new Split(
          base,
          Stream.of(next)
              .map(f -> DoubleStream.of(f).map(v -> v * factor).toArray())
              .toArray(double[][]::new));
    }
  }

  private interface Rule {
    List<Boolean> alarms(List<Split> suite);
  }

  private record Rates(
      double falseAlarms, double one20, double one10, double all20, double all10) {}

  private final Random random = new Random(1);
  private final TextTable table =
      TextTable.of("", "unchanged fails", "20% in one", "10% in one", "20% in all", "10% in all");

  @Test
  void realNoise() throws IOException {
    String data = System.getProperty("thirring.data", "");
    assumeTrue(!data.isBlank());
    List<double[][]> measured = new ArrayList<>();
    for (JsonNode each : Json.mapper().readTree(Path.of(data, "noise", "forks.json").toFile())) {
      measured.add(Json.mapper().treeToValue(each.path("forks"), double[][].class));
    }
    List<List<Split>> suites =
        Stream.generate(() -> measured.stream().map(this::split).toList()).limit(SUITES).toList();
    Rates rates = study("compare", suites, NoiseStudyTest::compare);
    Rates plain = study("10% threshold", suites, each(s -> mean(s.next()) > 1.1 * mean(s.base())));
    study("5% threshold", suites, each(s -> mean(s.next()) > 1.05 * mean(s.base())));
    study(
        "JMH intervals",
        suites,
        each(s -> mean(s.next()) - error(s.next()) > mean(s.base()) + error(s.base())));
    System.out.println(table.render());
    assertThat(rates.falseAlarms()).isLessThanOrEqualTo(0.03);
    assertThat(plain.falseAlarms()).isGreaterThan(0.2);
    assertThat(Math.min(rates.one20(), rates.all20())).isGreaterThanOrEqualTo(0.85);
    assertThat(Math.min(rates.one10(), rates.all10())).isGreaterThanOrEqualTo(0.70);
  }

  /** Each benchmark's scatter between forks is log-uniform from 0.3% to 10%. */
  @ParameterizedTest
  @ValueSource(strings = {"normal", "heavy tails", "skewed", "two modes"})
  void syntheticNoise(String shape) {
    DoubleSupplier noise =
        switch (shape) {
          case "normal" -> random::nextGaussian;
          case "heavy tails" ->
              () -> random.nextGaussian() * (random.nextInt(10) == 0 ? 2.7 : 0.55);
          case "skewed" -> random::nextExponential;
          default -> () -> (random.nextInt(4) == 0 ? 2.25 : 0) + 0.22 * random.nextGaussian();
        };
    Supplier<Split> benchmark =
        () -> {
          double scatter = 0.003 * Math.pow(0.1 / 0.003, random.nextDouble());
          return split(
              Stream.generate(() -> new double[] {Math.exp(scatter * noise.getAsDouble())})
                  .limit(2 * FORKS)
                  .toArray(double[][]::new));
        };
    List<List<Split>> suites =
        Stream.generate(() -> Stream.generate(benchmark).limit(BENCHMARKS).toList())
            .limit(SUITES)
            .toList();
    Rates rates = study(shape, suites, NoiseStudyTest::compare);
    System.out.println(table.render());
    // The target, with two standard errors of this many trials.
    assertThat(rates.falseAlarms()).isLessThan(0.03 + 2 * Math.sqrt(0.03 / SUITES));
    assertThat(rates.all20()).isGreaterThanOrEqualTo(0.85);
    assertThat(rates.all10()).isGreaterThanOrEqualTo(0.70);
  }

  private Split split(double[][] forks) {
    List<double[]> order = new ArrayList<>(List.of(forks));
    Collections.shuffle(order, random);
    return new Split(
        order.subList(0, FORKS).toArray(double[][]::new),
        order.subList(FORKS, 2 * FORKS).toArray(double[][]::new));
  }

  private Rates study(String name, List<List<Split>> suites, Rule rule) {
    Rates rates =
        new Rates(
            suites.stream().filter(suite -> rule.alarms(suite).contains(true)).count()
                / (double) SUITES,
            caughtInOne(suites, rule, 1.2),
            caughtInOne(suites, rule, 1.1),
            caughtInAll(suites, rule, 1.2),
            caughtInAll(suites, rule, 1.1));
    List<String> row = new ArrayList<>(List.of(name));
    DoubleStream.of(rates.falseAlarms(), rates.one20(), rates.one10(), rates.all20(), rates.all10())
        .forEach(rate -> row.add(Numbers.fixed(100 * rate, 1) + "%"));
    table.row(row);
    return rates;
  }

  private static double caughtInOne(List<List<Split>> suites, Rule rule, double factor) {
    double caught = 0;
    for (int trial = 0; trial < SUITES; trial++) {
      List<Split> suite = new ArrayList<>(suites.get(trial));
      int victim = trial % suite.size();
      suite.set(victim, suite.get(victim).slowed(factor));
      caught += rule.alarms(suite).get(victim) ? 1 : 0;
    }
    return caught / SUITES;
  }

  private static double caughtInAll(List<List<Split>> suites, Rule rule, double factor) {
    return suites.stream()
        .flatMap(suite -> rule.alarms(suite.stream().map(s -> s.slowed(factor)).toList()).stream())
        .mapToInt(alarm -> alarm ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static List<Boolean> compare(List<Split> suite) {
    return Comparison.of(side(suite, Split::base), side(suite, Split::next), Policy.DEFAULT)
        .findings()
        .stream()
        .map(Finding::fails)
        .toList();
  }

  private static ResultFile side(List<Split> suite, Function<Split, double[][]> side) {
    return file(
        IntStream.range(0, suite.size())
            .mapToObj(i -> result("B.m" + i, side.apply(suite.get(i))))
            .toArray(BenchmarkResult[]::new));
  }

  private static Rule each(Predicate<Split> alarm) {
    return suite -> suite.stream().map(alarm::test).toList();
  }

  private static double mean(double[][] forks) {
    return Stream.of(forks).mapToDouble(Difference::mean).average().orElseThrow();
  }

  private static double error(double[][] forks) {
    double mean = mean(forks);
    double squares =
        Stream.of(forks).flatMapToDouble(DoubleStream::of).map(v -> (v - mean) * (v - mean)).sum();
    int count = FORKS * ITERATIONS;
    return JMH_QUANTILE * Math.sqrt(squares / (count - 1) / count);
  }
}
