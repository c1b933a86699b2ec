package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeCommandTest {
  private static final Path GAMMA = Path.of("../core/src/test/resources/reference/gamma");

  @TempDir private Path folder;

  @Test
  void aColumnMatchesPyerrors() {
    JsonNode column =
        Cli.run("analyze", GAMMA.resolve("ar1_tau30.txt"), "--s-tau", "3/2", "--json")
            .json()
            .at("/columns/0");
    assertThat(column.get("window").intValue()).isEqualTo(172);
    assertThat(column.get("value").doubleValue())
        .isCloseTo(1.0316084277611803, withinPercentage(1e-7));
    assertThat(column.get("error").doubleValue())
        .isCloseTo(0.05623150981443152, withinPercentage(1e-7));
    assertThat(column.get("tauInt").doubleValue())
        .isCloseTo(31.637286600063252, withinPercentage(1e-7));
  }

  @Test
  void filesAreReplicasOfARatio() throws IOException {
    List<String> lines = Files.readAllLines(GAMMA.resolve("ratio.txt"));
    Path a = Files.write(folder.resolve("a"), lines.subList(0, 8000));
    Path b = Files.write(folder.resolve("b"), lines.subList(8000, 15000));
    Path c = Files.write(folder.resolve("c"), lines.subList(15000, 20000));
    JsonNode ratio = Cli.run("analyze", a, b, c, "--ratio", "1/2", "--json").json().at("/ratios/0");
    assertThat(ratio.get("window").intValue()).isEqualTo(55);
    assertThat(ratio.get("error").doubleValue())
        .isCloseTo(0.002564095574326787, withinPercentage(1e-7));
    assertThat(Cli.run("analyze", a, "--ratio", "1/3").err()).contains("from 1 to 2");
    assertThat(Cli.run("analyze", a, GAMMA.resolve("ar1_tau4.txt")).code()).isEqualTo(2);
  }

  @Test
  void replicasAreMatchedByNameAndComparedWithEachOther() throws IOException {
    Path a = Files.writeString(folder.resolve("a"), "E M\n" + "1.5 7.5\n2.5 8.5\n".repeat(20));
    String swapped = "7.5 1.5\n8.5 2.5\n".repeat(20);
    JsonNode named =
        Cli.run("analyze", a, Files.writeString(folder.resolve("b"), "# m e\n" + swapped), "--json")
            .json();
    assertThat(named.at("/columns/0/value").asDouble()).isCloseTo(2, withinPercentage(1e-9));
    assertThat(named.get("warnings")).isEmpty();
    assertThat(Cli.run("analyze", a, Files.writeString(folder.resolve("c"), swapped)).err())
        .contains("column E: the replicas disagree", "scatter gives 3.0");
    Cli other = Cli.run("analyze", a, Files.writeString(folder.resolve("d"), "M Q\n" + swapped));
    assertThat(other.code()).isEqualTo(2);
    assertThat(other.err()).contains("'M, Q'", "'E, M'");
  }

  @Test
  void aDriftIsWarnedOfAndABadFileRefused() throws IOException {
    Cli drift = Cli.run("analyze", Files.writeString(folder.resolve("d"), "1\n2\n3\n4\n5\n6\n"));
    assertThat(drift.code()).isZero();
    assertThat(drift.out()).contains("3.5");
    assertThat(drift.err()).contains("too small");
    Cli ragged = Cli.run("analyze", Files.writeString(folder.resolve("r"), "1 2\n3\n"), "--json");
    assertThat(ragged.code()).isEqualTo(2);
    assertThat(ragged.out()).isEmpty();
    assertThat(ragged.err()).contains("line 2").hasLineCount(1);
  }
}
