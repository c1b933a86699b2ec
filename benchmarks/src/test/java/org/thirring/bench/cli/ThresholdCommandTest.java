package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.bench.measure.JmhJson;
import org.thirring.bench.store.RunFolder;

class ThresholdCommandTest {
  private static final String STORED = "src/test/resources/run-v1/thresholds.json";

  @TempDir private Path folder;

  private static Cli lookup(String words) {
    return Cli.line("threshold --from " + STORED + " " + words);
  }

  @ParameterizedTest
  @CsvSource({
    "--sites 64, 0.3, true",
    "--sites 128, 0.35, false",
    "--sites 4096, 0.4, false",
    "--sites 256 --workload delayed, 0.25, true",
    "--lattice 16x16, 0.45, true",
    "--lattice 8x32, 0.45, false"
  })
  void looksUpOrInterpolates(String words, double crossover, boolean measured) {
    JsonNode answer = lookup(words + " --json").json();
    assertThat(answer.path("crossover").asDouble()).isCloseTo(crossover, within(1e-12));
    assertThat(answer.path("low").asDouble()).isCloseTo(crossover - 0.01, within(1e-12));
    assertThat(answer.path("measured").booleanValue()).isEqualTo(measured);
  }

  @Test
  void saysThatItInterpolatesAndThatTheMachineDiffers() {
    Cli result = lookup("--sites 128");
    assertThat(result.out()).contains("interpolated between ring 64 and ring 256");
    assertThat(result.err()).contains("another machine");
  }

  @Test
  void printsTheRunsRecommendationAndWarnsOfPlanSmoke() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.json"),
            """
            {"formatVersion": 1, "plan": "smoke",
             "recommendations": [{"lattice": "ring", "sites": 64, "strategy": "segment"}],
             "thresholds": [{"sites": 64, "backend": "tuned", "crossover": 0.4}]}""");
    Cli result = Cli.run("threshold", "--sites", 64, "--from", file);
    assertThat(result.out()).startsWith("ring 64: use strategy segment.");
    assertThat(result.err()).contains("plan smoke");
    Files.move(file, folder.resolve("thresholds.json"));
    Files.writeString(
        folder.resolve("jmh.json"),
        JmhJson.write(RunFolder.read(Path.of(STORED).getParent()).forks()));
    assertThat(Cli.run("show", folder).err()).contains("plan smoke");
    assertThat(Cli.run("compare", folder, folder).err()).contains("plan smoke");
  }

  @Test
  void aCsvFileIsTurnedAwayWithTheNextStep() throws IOException {
    Path file = Files.writeString(folder.resolve("thresholds.csv"), lookup("--csv").out());
    assertThat(Cli.run("threshold", "--sites", 64, "--from", file).err())
        .contains("thresholds.csv: is CSV", "JSON file beside it");
  }

  @Test
  void neverInterpolatesTowardsAMissingCrossing() {
    JsonNode answer = lookup("--sites 80 --backend ejml --json").json();
    assertThat(answer.path("crossover").isNull()).isTrue();
    assertThat(answer.path("winner").asText()).isEqualTo("free-site");
  }

  @Test
  void exportsCsvWithNoBlankNumber() {
    assertThat(lookup("--csv --backend ejml").out().lines())
        .containsExactly(
            "lattice,sites,backend,workload,crossover,low,high,band,winner",
            "ring,64,ejml,update,0.0000,0.0000,0.0000,0.0000,free-site",
            "ring,256,ejml,update,0.4200,0.4100,0.4300,0.0300,none");
  }

  @Test
  void needsOnlyTheDocumentedKeysInAnyEncoding() throws IOException {
    Path file = folder.resolve("t.json");
    Files.writeString(
        file,
        """
        {"formatVersion": 1, "environment": {}, "thresholds": [{"sites": 64.0, "backend": "ejml",
         "workload": "update", "crossover": 0.4, "low": 0.3, "high": 0.5}]}""",
        StandardCharsets.UTF_16);
    assertThat(
            Cli.run("threshold", "--sites", 64, "--from", file, "--json")
                .json()
                .path("high")
                .asDouble())
        .isEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--sites 63 | 63",
        "--sites 64 --backend mkl | it has tuned, ejml",
        "--lattice 4x4x4 | LxLxL",
        "--json | --sites"
      })
  void refusesWhatItCannotAnswer(String words, String cause) {
    Cli result = lookup(words);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(cause).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"formatVersion\": 2} | newer",
        "{\"formatVersion\": 1, \"thresholds\": [ | line 1",
        "[] | formatVersion",
        "{\"formatVersion\": 1, \"thresholds\": [{\"sites\": 8, \"backend\": \"a\", \"crossover\": 7}]} | threshold 1"
      })
  void refusesABadFile(String text, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("t.json"), text);
    Cli result = Cli.run("threshold", "--sites", 8, "--from", file);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains("t.json", cause).hasLineCount(1);
  }
}
