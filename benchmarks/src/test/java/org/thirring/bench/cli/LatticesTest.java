package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.model.Staggered;

/** --lattice and --matrix, from the command line to the number. */
class LatticesTest {
  private static final List<String> DENSE = List.of("propagator", "free-site", "switching");

  @TempDir Path folder;

  static Stream<String> reference() throws IOException {
    return Files.readAllLines(Path.of("../core/src/test/resources/reference/lattices.tsv")).stream()
        .skip(1);
  }

  @ParameterizedTest
  @MethodSource("reference")
  void exactMatchesTheReference(String line) {
    String[] row = line.split("\t", -1);
    JsonNode found =
        Cli.run(
                "exact",
                "--lattice",
                row[0],
                "--mass",
                row[1],
                "--mu",
                0,
                "--coupling",
                row[2],
                "--json")
            .json();
    assertThat(found.path("logZ").asDouble()).isCloseTo(Double.parseDouble(row[3]), within(1e-10));
    assertThat(found.path("condensate").asDouble())
        .isCloseTo(Double.parseDouble(row[4]), within(1e-10));
    assertThat(found.path("bonds").asDouble()).isCloseTo(Double.parseDouble(row[5]), within(1e-10));
  }

  @Test
  void aLatticeAsAFileHasTheSamePartitionFunction() throws IOException {
    Path file = write(Staggered.parse("4x4", 0.1, 0));
    JsonNode found = Cli.run("exact", "--matrix", file, "--coupling", "1/4", "--json").json();
    assertThat(found.path("logZ").asDouble()).isCloseTo(1.5157448123373103, within(1e-10));
    assertThat(found.path("condensate").asDouble()).isCloseTo(0.18800218193981086, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"propagator", "free-site", "switching"})
  void theFermionBagOnAFileAgreesWithEnumeration(String strategy) throws IOException {
    Path file = write(Staggered.parse("4x4", 0.1, 0));
    JsonNode bonds =
        Cli.run(
                "simulate",
                "--method",
                "bag",
                "--matrix",
                file,
                "--coupling",
                0.25,
                "--steps",
                200_000,
                "--strategy",
                strategy,
                "--json")
            .json()
            .path("bonds");
    double error = bonds.path("error").asDouble();
    assertThat(error).isStrictlyBetween(0.0, 0.05);
    assertThat(bonds.path("value").asDouble()).isCloseTo(2.645791509709957, within(4.5 * error));
  }

  /** Where mu exceeds asinh m, inverse entries grow exponentially, and a refusal is allowed. */
  @ParameterizedTest
  @CsvSource({
    "8, 0.1, 1, false",
    "64, 1, 0.5, false",
    "64, 100, 2, false",
    "16, 0, 0, false",
    "16, 0, 1, true",
    "32, 0.001, 0.5, true",
    "64, 0.1, 1, true",
    "64, 1, 2, true",
    "128, 0.001, 2, true"
  })
  void theRingAsAFileGivesItsWeightsOrFailsClearly(
      int sites, double mass, double mu, boolean mayFail) throws IOException {
    Path file = write(new Ring(sites, mass, mu));
    SoftAssertions softly = new SoftAssertions();
    for (String occupied : List.of("-", "0,1", "0," + (sites - 1), "3,6", "1,2,4,5")) {
      JsonNode right =
          Cli.run(
                  "weight",
                  "--sites",
                  sites,
                  "--mass",
                  mass,
                  "--mu",
                  mu,
                  "--occupied",
                  occupied,
                  "--json")
              .json();
      double log = right.path("logWeight").asDouble();
      for (String strategy : DENSE) {
        Cli found =
            Cli.run(
                "weight",
                "--matrix",
                file,
                "--occupied",
                occupied,
                "--strategy",
                strategy,
                "--json");
        String what = strategy + " at " + occupied + ": " + found.err();
        if (found.code() != 0) {
          softly.assertThat(mayFail).as(what).isTrue();
          softly.assertThat(found.code()).as(what).isEqualTo(1);
          softly.assertThat(found.out()).as(what).isEmpty();
          softly.assertThat(found.err()).as(what).containsIgnoringCase("round-off").hasLineCount(1);
          continue;
        }
        softly.assertThat(found.json().path("sign")).as(what).isEqualTo(right.path("sign"));
        softly
            .assertThat(found.json().path("logWeight").asDouble())
            .as(what)
            .isCloseTo(log, within(1e-10 * Math.max(1, Math.abs(log))));
      }
    }
    softly.assertAll();
  }

  @Test
  void aSingularMatrixRulesOutOnlyThePropagator() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("singular.mtx"),
            "%%MatrixMarket matrix array real symmetric\n3 3\n1\n1\n0\n1\n0\n2\n");
    Cli refused =
        Cli.run("weight", "--matrix", file, "--occupied", "0,1", "--strategy", "propagator");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("singular").hasLineCount(1);
    for (String strategy : List.of("free-site", "switching")) {
      JsonNode found =
          Cli.run("weight", "--matrix", file, "--occupied", "0,1", "--strategy", strategy, "--json")
              .json();
      assertThat(found.path("logWeight").asDouble()).isCloseTo(Math.log(2), within(1e-12));
      assertThat(
              Cli.run("weight", "--matrix", file, "--strategy", strategy, "--json")
                  .json()
                  .path("sign")
                  .asInt(-9))
          .isZero();
    }
    JsonNode checks =
        Cli.run("verify", "--matrix", file, "--coupling", 1, "--steps", 100, "--json").json();
    assertThat(checks.findValuesAsText("strategy"))
        .contains("free-site")
        .doesNotContain("propagator");
  }

  @ParameterizedTest
  @CsvSource({
    "weight --lattice 4x3, even",
    "weight --lattice 4x4 --strategy segment, the ring",
    "weight --lattice 4x4 --sites 16, --sites",
    "weight --matrix src/test/resources/matrices/scipy-general-array.mtx --mass 1, --mass",
    "weight --matrix absent.mtx, absent.mtx",
    "weight --matrix pom.xml, 'pom.xml, line 1'",
    "exact --lattice 8x8x8 --coupling 1, sites",
    "simulate --lattice 4x4 --coupling 1 --method langevin, the ring"
  })
  void badInputIsOneMessage(String command, String cause) {
    Cli result = Cli.line(command);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(cause).hasLineCount(1);
  }

  private Path write(Model model) throws IOException {
    SparseMatrix matrix = model.matrix();
    int n = matrix.size();
    StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real general\n");
    text.append(n + " " + n + " " + matrix.start(n) + "\n");
    for (int row = 0; row < n; row++) {
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        text.append(
            (row + 1) + " " + (matrix.column(entry) + 1) + " " + matrix.value(entry) + "\n");
      }
    }
    return Files.writeString(folder.resolve("my matrix.mtx"), text);
  }
}
