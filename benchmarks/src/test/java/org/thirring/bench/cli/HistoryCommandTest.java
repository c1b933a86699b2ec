package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryCommandTest {
  @TempDir Path folder;

  @Test
  void namesTheCommitAcrossAChangeOfUnit() throws IOException {
    for (int i = 0; i < 10; i++) {
      assertThat(add(i < 5 ? "990 ns/op" : "1.2 us/op", "build " + i).code()).isZero();
    }
    Cli shown = history("show", "--out", folder, "--json", "--fail-within", 5);
    JsonNode change = shown.json().at("/machines/0/changes/0");
    assertThat(change.at("/commit/id").asText()).isEqualTo("build 5");
    assertThat(change.path("slowdown").asDouble()).isBetween(1.21, 1.22);
    assertThat(shown.code()).isEqualTo(1);
    assertThat(history("show", "--out", folder, "--fail-within", 4).code()).isZero();
    assertThat(folder.resolve("history.1.html")).as("the earlier page").exists();
    assertThat(add("990 ns/op", "build 0").out()).contains("already");
  }

  @Test
  void badInputIsOneMessage() throws IOException {
    assertRefused(history("show"), "no history");
    assertRefused(add("1 ns/op", "x y", "--date", "1/2/2025"), "--date");
    assertRefused(add("1 ns/op", " "), "needs a name");
    assertRefused(history("show", "--threshold", 0), "threshold");
    assertRefused(Cli.run("history"), "subcommand");
  }

  private static void assertRefused(Cli result, String cause) {
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(cause).hasLineCount(1);
  }

  private Cli add(String score, String commit, Object... more) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("r.txt"), "Benchmark Mode Cnt Score Error Units\nB.m avgt " + score);
    List<Object> words =
        new ArrayList<>(List.of("add", file, "--commit", commit, "--machine", "m"));
    words.addAll(List.of(more));
    return history(words.toArray());
  }

  private Cli history(Object... words) {
    List<Object> all = new ArrayList<>(List.of(words));
    all.add(0, "history");
    all.addAll(List.of("--store", folder.resolve("store")));
    return Cli.run(all.toArray());
  }
}
