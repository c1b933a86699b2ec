package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  private static final String CSV =
      """
      "Benchmark","Mode","Threads","Samples","Score","Score Error (99.9%)","Unit","Param: size"
      "p.B.scan","avgt",1,5,10.0,0.1,"ns/op",10
      "p.B.scan","avgt",1,5,100.0,0.1,"ns/op",100
      "p.B.hash","avgt",1,5,0.04,0.001,"us/op",10
      "p.B.hash","avgt",1,5,0.04,0.001,"us/op",100
      """;

  @TempDir Path folder;

  @Test
  void findsTheCrossoverAndKeepsAnEarlierPage() throws IOException {
    Path file = Files.writeString(folder.resolve("r.csv"), CSV);
    Files.writeString(folder.resolve("report.html"), "a run's page");
    JsonNode crossover =
        Cli.run("report", file, "--out", folder, "--json").json().at("/crossovers/0");
    assertThat(crossover.path("crossover").asDouble()).isBetween(39.99, 40.01);
    assertThat(crossover.path("low").asDouble()).isEqualTo(10);
    assertThat(folder.resolve("report.html")).content().contains("scan is faster below");
    assertThat(folder.resolve("report.1.html")).hasContent("a run's page");
  }

  @Test
  void includeNarrowsTheResults() throws IOException {
    Path file = Files.writeString(folder.resolve("r.csv"), CSV);
    assertThat(Cli.run("report", file, "--out", folder, "--include", "size=10$").out())
        .startsWith("2 results");
    assertThat(Cli.run("report", file, "--out", folder, "--include", "tree").code()).isEqualTo(2);
    assertThat(Cli.run("report", file, "--out", file).err()).contains("takes a folder");
  }
}
