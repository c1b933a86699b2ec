package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thirring.reports.io.AtomicFiles;
import org.thirring.reports.io.Json;

class CompareCommandTest {
  @TempDir Path folder;

  private Path run(String name, double time, int cores, double crossover) {
    Path run = folder.resolve(name);
    AtomicFiles.write(
        run.resolve("jmh.json"),
        """
        [{"benchmark": "a.B.c", "mode": "avgt", "threads": 1, "jdkVersion": "JDK",
          "primaryMetric": {"score": T, "scoreError": "NaN", "scoreUnit": "s/op",
            "rawData": [[T], [T], [T]]}}]
        """
            .replace("JDK", name)
            .replace("T", "" + time));
    Map<String, Object> threshold =
        Map.of(
            "sites",
            64,
            "backend",
            "tuned",
            "workload",
            "update",
            "crossover",
            crossover,
            "low",
            crossover - 0.01,
            "high",
            crossover + 0.01);
    AtomicFiles.write(
        run.resolve("thresholds.json"),
        Json.write(
            Map.of(
                "formatVersion",
                1,
                "environment",
                Map.of("cores", cores),
                "thresholds",
                List.of(threshold))));
    return run.resolve("jmh.json");
  }

  @Test
  void showKeepsATinyScore() {
    Path file = run("a", 2.5e-10, 2, 0.5);
    assertThat(Cli.run("show", file).out()).contains("2.500e-10");
    JsonNode result = Cli.run("show", file, "--json").json().at("/results/0");
    assertThat(result.path("score").asDouble()).isEqualTo(2.5e-10);
    assertThat(result.path("error").isNull()).isTrue();
    assertThat(result.path("params").isObject()).isTrue();
  }

  @Test
  void aRegressionExitsWithOneAndReportsMachineJvmAndThreshold() {
    Path base = run("a", 1, 2, 0.5);
    Path next = run("b", 1.2, 8, 0.6);
    Path markdown = folder.resolve("out/comment.md");
    Cli compare = Cli.run("compare", base, next, "--json", "--markdown", markdown);
    assertThat(compare.code()).isEqualTo(1);
    assertThat(compare.json().at("/results/0/verdict").asText()).isEqualTo("regression");
    assertThat(compare.json().at("/results/0/slowdown").asDouble()).isCloseTo(1.2, within(1e-9));
    assertThat(compare.err()).contains("cores: 2 against 8", "JDK: a against b");
    assertThat(markdown).content(StandardCharsets.UTF_8).contains("moved from 0.500", "+20.0%");
    assertThat(Cli.run("compare", base, next, "--threshold", "25%").code()).isZero();
  }

  @Test
  void badInputExitsWithTwoAndSparesTheResults() {
    Path base = run("a", 1, 2, 0.5);
    assertThat(Cli.run("compare", base, base, "--threshold", "-1").code()).isEqualTo(2);
    assertThat(Cli.run("compare", base, folder.resolve("absent")).code()).isEqualTo(2);
    assertThat(Cli.run("compare", base, base, "--html", base).err()).contains("holds JMH results");
    assertThat(Cli.run("show", base).code()).isZero();
  }
}
