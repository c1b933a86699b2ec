package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.bench.store.RunFolder;
import org.thirring.reports.results.ResultFiles;

class RunCommandTest {
  @TempDir private Path folder;

  @BeforeAll
  static void shareTheMachine() {
    System.setProperty("jmh.ignoreLock", "true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NoSuchPattern | NoSuchPattern",
        "Step( | regular expression",
        "--plan quick | quick",
        "--sites 63 | 63",
        "--sites 2 | at least 4",
        "--sites 1000000 | memory",
        "--lattice 3x4 | even",
        "--density 1 | between 0 and 1",
        "--mass NaN | NaN",
        "--backend mkl | mkl",
        "--workload lazy | lazy",
        "--plan ci --sites 64 | fixed cases",
        "--shard 3/2 | 3/2",
        "--resume | holds no run",
        "--jmh-args=-f0 | -f 0",
        "--jmh-args=-jvm=/no/such/java | cannot run /no/such/java",
        "--jmh-args=-zork | JMH option",
        "--jmh-args=-jvmArgs=-XX:TieredStopAtLevel=1 | TieredStopAtLevel"
      })
  void badInputIsRefusedBeforeAnythingIsWritten(String words, String cause) {
    Path out = folder.resolve("out");
    Cli result =
        Cli.run(
            Stream.concat(Stream.of("run", "--out", out), Stream.of(words.split(" "))).toArray());
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(cause).hasLineCount(1);
    assertThat(out).doesNotExist();
  }

  @Test
  void jmhParametersChooseSizesAsTheFlagsDo() {
    Cli flags = Cli.line("run --list --sites 32,48 --backend ejml --density 0.25 Step");
    Cli params =
        Cli.run(
            "run", "--list", "--jmh-args=-p sites=32,48 -p backend=ejml -p density=1/4", "Step");
    assertThat(flags.out())
        .contains("backend=ejml density=0.25", "sites=48")
        .isEqualTo(params.out());
    assertThat(Cli.run("run", "--jmh-args=-p colour=red").err()).contains("colour");
  }

  @Test
  void keepsAnEarlierRunAndResumesATornOne() throws IOException {
    Path out = folder.resolve("a run");
    Files.createDirectories(out);
    Files.writeString(out.resolve("jmh.json"), "earlier");
    Cli first =
        Cli.run(
            "run",
            "--plan=smoke",
            "--out",
            out,
            "--sites=16",
            "--density=0.4,0.6",
            "--jmh-args=-wi 0 -i 1 -r 10ms",
            "StepBenchmark.*segment");
    assertThat(first.code()).as(first.err()).isZero();
    try (Stream<Path> kept = Files.list(out.resolve("earlier"))) {
      assertThat(kept.findFirst().orElseThrow().resolve("jmh.json")).hasContent("earlier");
    }
    List<String> forks = Files.readAllLines(out.resolve("forks.jsonl"));
    Files.writeString(
        out.resolve("forks.jsonl"), forks.get(0) + "\n" + forks.get(1).substring(0, 50));
    Path manifest = out.resolve("run.json");
    Files.writeString(
        manifest,
        Files.readString(manifest).replace("\"complete\" : true", "\"complete\" : false"));
    assertThat(Cli.run("run", "--resume", "--out", out, "--sites=32").err())
        .contains("other options");
    Cli second = Cli.run("run", "--resume", "--out", out, "--json");
    assertThat(second.json().path("complete").asBoolean()).isTrue();
    assertThat(Files.readAllLines(out.resolve("forks.jsonl"))).hasSize(3).startsWith(forks.get(0));
    assertThat(ResultFiles.read(out.resolve("jmh.json")).results()).hasSize(2);
  }

  @Test
  void aRunThatCannotStartLeavesTheEarlierOneInPlace() throws IOException {
    Files.writeString(folder.resolve("jmh.json"), "earlier");
    Cli result =
        Cli.run(
            "run", "--out", folder, "--jmh-args=-jvmArgs=-XX:+NoSuchFlag", "singlePass sites=1024");
    assertThat(result.code()).isEqualTo(3);
    assertThat(result.err()).contains("NoSuchFlag");
    assertThat(folder.resolve("jmh.json")).hasContent("earlier");
    assertThat(folder.resolve("earlier")).doesNotExist();
  }

  @Test
  void readsAVersionOneRunButDoesNotResumeItOnAnotherMachine() {
    Path stored = Path.of("src/test/resources/run-v1");
    assertThat(RunFolder.read(stored).forks()).singleElement().matches(fork -> fork.seconds() > 0);
    assertThat(Cli.run("run", "--resume", "--out", stored).err()).contains("another machine");
  }

  @Test
  void mavenOptionsBecomeFlags() {
    assertThat(MavenMain.arguments(Map.of("THIRRING_JMH_PLAN", "default"))).containsExactly("run");
    assertThat(
            MavenMain.arguments(
                Map.of(
                    "THIRRING_JMH_PLAN", "smoke",
                    "THIRRING_JMH_ARGS", "-f 1 -i 1",
                    "THIRRING_JMH_OPTIONS", "--out 'my run' --sites=8,16",
                    "THIRRING_JMH_INCLUDE", "Step|Trace")))
        .containsExactly(
            "run",
            "--plan=smoke",
            "--jmh-args=-f 1 -i 1",
            "--out",
            "my run",
            "--sites=8,16",
            "--",
            "Step|Trace");
  }
}
