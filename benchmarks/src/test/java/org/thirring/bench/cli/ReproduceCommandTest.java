package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceCommandTest {
  @TempDir Path folder;

  @Test
  void writesTheTableSevenFiguresAndTheGrid() throws IOException {
    Path out = folder.resolve("my paper");
    Cli cli = Cli.run("reproduce", "--out", out, "--statistics", "1/500", "--json");

    assertThat(cli.code()).as(cli.err()).isZero();
    String page = Files.readString(out.resolve("paper.html"));
    assertThat(page).contains("9 of the table", "Inferred", "of the full statistics");
    for (int figure = 1; figure <= 7; figure++) {
      assertThat(page).contains("Figure " + figure + ": ");
      assertThat(Files.readAllLines(out.resolve("figure-" + figure + ".csv")))
          .hasSizeGreaterThan(10);
    }
    assertThat(Files.readAllLines(out.resolve("grid.csv"))).hasSize(1 + 3 * 176 * 2);
    JsonNode complex = cli.json().get("grid").get(2);
    assertThat(complex.get("points").asInt()).isEqualTo(176);
    assertThat(complex.get("wrong").asInt()).isGreaterThan(complex.get("wrongYetReliable").asInt());

    List<String> printed = Files.readAllLines(out.resolve("printed.csv"));
    List<String> columns = List.of(printed.get(0).split(",", -1));
    String[] unbiased = printed.get(2).split(",", -1);
    assertThat(Double.parseDouble(unbiased[columns.indexOf("exact")]))
        .isCloseTo(4.56083, within(5e-6));
    assertThat(Double.parseDouble(unbiased[columns.indexOf("pull")])).isBetween(-4.0, 4.0);
  }

  @Test
  void keepsAnEarlierResult() throws IOException {
    Files.writeString(folder.resolve("grid.csv"), "mine");
    Cli cli = Cli.run("reproduce", "--out", folder);

    assertThat(cli.code()).isEqualTo(2);
    assertThat(cli.err()).contains("grid.csv exists already");
    assertThat(folder.resolve("grid.csv")).hasContent("mine");
  }

  @Test
  void refusesBadOptionsBeforeAnyWork() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "");
    assertThat(Cli.run("reproduce", "--out", file).code()).isEqualTo(2);
    Cli cli = Cli.run("reproduce", "--out", folder, "--statistics", "0");
    assertThat(cli.code()).isEqualTo(2);
    assertThat(cli.err()).contains("statistics must be above 0");
  }
}
