package org.thirring.reports.regression;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.thirring.reports.results.BenchmarkResult;
import org.thirring.reports.results.Metric;
import org.thirring.reports.results.ResultFile;
import org.thirring.reports.results.ResultKey;
import org.thirring.reports.results.Setup;

/** Results made up for tests. */
final class Samples {
  private Samples() {}

  /** Five forks within 0.2% of a value. */
  static double[][] steady(double value) {
    return DoubleStream.of(0.998, 0.999, 1, 1.001, 1.002)
        .mapToObj(factor -> new double[] {factor * value})
        .toArray(double[][]::new);
  }

  static BenchmarkResult result(String name, double[]... forks) {
    return result(new ResultKey(name, Map.of(), "avgt", 1), "ns/op", forks);
  }

  static BenchmarkResult result(ResultKey key, String unit, double[]... forks) {
    return new BenchmarkResult(key, Metric.of(unit, List.of(forks)), Map.of(), Setup.UNKNOWN);
  }

  static ResultFile file(BenchmarkResult... results) {
    return new ResultFile("file", List.of(results), List.of());
  }
}
