package org.thirring.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.core.InvalidInputException;

class GammaMethodTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/gamma/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
  void matchesPyerrors(
      String name,
      double sTau,
      double value,
      double error,
      double errorOfError,
      double tauInt,
      double tauIntError,
      int window,
      String lengths)
      throws IOException {
    double[][] columns = columns(name);
    List<double[][]> replicas = new ArrayList<>();
    int start = 0;
    for (String length : lengths.split(",")) {
      int from = start;
      int to = start + Integer.parseInt(length);
      replicas.add(
          Arrays.stream(columns)
              .map(c -> Arrays.copyOfRange(c, from, to))
              .toArray(double[][]::new));
      start = to;
    }
    GammaResult result =
        new GammaMethod(sTau)
            .derived(replicas, columns.length == 2 ? Derived.ratio(0, 1) : Derived.mean(0));
    assertThat(result.window()).isEqualTo(window);
    assertThat(result.value()).isCloseTo(value, withinPercentage(1e-7));
    assertThat(result.error()).isCloseTo(error, withinPercentage(1e-7));
    assertThat(result.errorOfError()).isCloseTo(errorOfError, withinPercentage(1e-7));
    assertThat(result.tauInt()).isCloseTo(tauInt, withinPercentage(1e-7));
    assertThat(result.tauIntError()).isCloseTo(tauIntError, withinPercentage(1e-7));
  }

  @Test
  void numericalGradientGivesTheSameError() throws IOException {
    List<double[][]> series = List.<double[][]>of(columns("ratio"));
    assertThat(GammaMethod.DEFAULT.derived(series, means -> means[0] / means[1]).error())
        .isCloseTo(
            GammaMethod.DEFAULT.derived(series, Derived.ratio(0, 1)).error(),
            withinPercentage(1e-6));
  }

  @Test
  void constantDataHasNoError() {
    double[] series = new double[1001];
    Arrays.fill(series, 0.1);
    assertThat(GammaMethod.DEFAULT.mean(series, series))
        .isEqualTo(new GammaResult(0.1, 0, 0, 0.5, 0, 0, false));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-250, 1e250})
  void errorScalesWhereSquaresLeaveTheDoubleRange(double scale) {
    double[] series = new Random(1).doubles(500).toArray();
    double[] scaled = Arrays.stream(series).map(x -> x * scale).toArray();
    assertThat(GammaMethod.DEFAULT.mean(scaled).error() / scale)
        .isCloseTo(GammaMethod.DEFAULT.mean(series).error(), withinPercentage(1e-9));
  }

  @Test
  void transformAgreesWithDirectSumsAcrossUnequalReplicas() {
    Random random = new Random(2);
    double[][] replicas = {random.doubles(1024).toArray(), random.doubles(200).toArray()};
    Autocovariance gamma = new Autocovariance(replicas);
    for (int lag = Autocovariance.DIRECT_LAGS; lag <= gamma.lastLag(); lag++) {
      double sum = 0;
      int pairs = 0;
      for (double[] replica : replicas) {
        for (int i = lag; i < replica.length; i++, pairs++) {
          sum += replica[i] * replica[i - lag];
        }
      }
      assertThat(gamma.at(lag)).isCloseTo(sum / pairs, within(1e-13));
    }
  }

  @Test
  void saysWhenTheSeriesEndsBeforeTheWindow() {
    double[][] drifting = new double[200][];
    Arrays.fill(drifting, new double[] {1, 2, 3, 4, 5, 6, 7, 8});
    GammaResult result = GammaMethod.DEFAULT.mean(drifting);
    assertThat(result.window()).isEqualTo(3);
    assertThat(result.windowCapped()).isTrue();
  }

  @Test
  void refusesWhatItCannotAnalyse() {
    assertThatThrownBy(() -> GammaMethod.DEFAULT.mean(new double[4]))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("too short");
    assertThatThrownBy(() -> GammaMethod.DEFAULT.mean(new double[] {1, 2, Double.NaN, 4, 5}))
        .hasMessageContaining("point 3");
    assertThatThrownBy(() -> new GammaMethod(0)).isInstanceOf(InvalidInputException.class);
  }

  private static double[][] columns(String name) throws IOException {
    try (InputStream in =
        GammaMethodTest.class.getResourceAsStream("/reference/gamma/" + name + ".txt")) {
      List<String[]> rows =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.split(" "))
              .toList();
      double[][] columns = new double[rows.get(0).length][];
      Arrays.setAll(
          columns, c -> rows.stream().mapToDouble(row -> Double.parseDouble(row[c])).toArray());
      return columns;
    }
  }
}
