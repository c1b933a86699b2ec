package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileCommandTest {
  @TempDir Path folder;

  @Test
  void aCommandsProfileShowsRebuildsAndSwitches() {
    Cli result = profile("verify --sites 16 --mass 1 --mu 0 --coupling 4 --steps 300");
    assertThat(result.code()).as(result.err()).isZero();
    assertThat(result.json().path("events").findValuesAsText("event"))
        .contains("org.thirring.Rebuild", "org.thirring.StrategySwitch");

    Path recording = Path.of(result.json().path("recording").asText());
    JsonNode again =
        Cli.run("profile", recording, "--base", recording, "--out", folder, "--json").json();
    assertThat(again.path("samples")).isEqualTo(result.json().path("samples"));
    assertThat(again.path("grown")).hasToString("[]");
  }

  @Test
  void aBenchmarksProfileNamesItsKernel() {
    System.setProperty("jmh.ignoreLock", "true");
    JsonNode profile = profile("TraceBenchmark.singlePass -p sites=1024 --seconds 0.5").json();
    assertThat(profile.path("benchmarkLoop").asBoolean()).isTrue();
    assertThat(profile.at("/methods/0/method").asText()).startsWith("org.thirring.core.transfer.");
    assertThat(Path.of(profile.path("page").asText())).content().contains("Flame graph");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Nothing|matches no benchmark",
        "TraceBenchmark|name one",
        "(|not a pattern",
        "singlePass -p colour=red|no parameter 'colour'",
        "singlePass -p sites=2,4|one value",
        "singlePass --seconds 0|--seconds",
        "singlePass --jar pom.xml|not a jar",
        "absent.jfr|no such file",
        "pom.xml|not a flight recording",
        "--seconds 3 simulate|apply to a benchmark"
      })
  void badInputIsOneMessage(String words, String cause) {
    Cli result = profile(words);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(cause).hasLineCount(1);
  }

  private Cli profile(String words) {
    List<Object> all =
        new ArrayList<>(List.of("profile", "--json", "--out", folder.resolve("a b")));
    all.addAll(List.of(words.split(" ")));
    return Cli.run(all.toArray());
  }
}
