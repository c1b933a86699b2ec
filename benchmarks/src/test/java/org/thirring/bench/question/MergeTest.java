package org.thirring.bench.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thirring.bench.input.thresholds.Geometry;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.plan.Unit;
import org.thirring.bench.question.threshold.ThresholdQuestion;
import org.thirring.bench.store.Manifest;
import org.thirring.bench.store.Merge;
import org.thirring.bench.store.Plan;
import org.thirring.bench.store.RunFolder;
import org.thirring.bench.store.Settings;
import org.thirring.bench.store.Shard;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Json;
import org.thirring.reports.results.Environment;

class MergeTest {
  private static final Environment HERE = machine("one", "17");
  private static final Settings SETTINGS =
      new Settings(
          Plan.DEFAULT,
          List.of(Geometry.ring(64), Geometry.ring(128)),
          List.of(),
          List.of("tuned", "ejml"),
          List.of("update"),
          1,
          0,
          "",
          List.of());

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void givesExactlyTheThresholdsOfItsShards() throws IOException {
    List<JsonNode> expected = new ArrayList<>();
    int forks = 0;
    for (int index = 1; index <= 12; index++) {
      Path shard = shard(index + "/12", HERE);
      expected.addAll(thresholds(shard));
      forks += RunFolder.read(shard).forks().size();
    }
    assertThat(merge(folder.resolve("sweep"))).hasSize(1);
    assertThat(thresholds(out())).hasSize(4).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(RunFolder.read(out()).forks()).hasSize(forks);
    assertThat(out().resolve("report.html")).content().doesNotContain("only shard");
    assertThat(warnings).isEmpty();

    merge(folder.resolve("sweep"));
    assertThat(RunFolder.read(out()).forks()).hasSize(forks);
    assertThat(warnings).singleElement().asString().contains("earlier run is kept");
  }

  @Test
  void keepsUnlikeMachinesAndJvmsApart() throws IOException {
    Path second = shard("2/4", machine("two", "17"));
    List<Merge.Joined> runs =
        merge(shard("4/4", HERE), second, shard("3/4", machine("one", "25")), shard("1/4", HERE));
    assertThat(runs)
        .extracting(Merge.Joined::shards)
        .containsExactly(List.of(1, 4), List.of(2), List.of(3));
    assertThat(runs).extracting(Merge.Joined::folder).doesNotHaveDuplicates();
    assertThat(RunFolder.read(runs.get(1).folder()).forks())
        .isEqualTo(RunFolder.read(second).forks());
    assertThat(out().resolve("jmh.json")).doesNotExist();
    assertThat(String.join("\n", warnings)).contains("two against one", "25 against 17");
  }

  @Test
  void namesMissingAndRepeatedShards() throws IOException {
    Path first = shard("1/3", HERE);
    refused("shard 1/3 is repeated", first, first);
    refused("shard 2/3 is missing", first, shard("3/3", HERE));
  }

  @Test
  void refusesShardsThatAreUnfinishedOrOfAnotherSweep() throws IOException {
    Path first = shard("1/2", HERE);
    refused("shard 2/3", first, shard("2/3", HERE));
    refused("2/2 is not finished", first, edited("\"complete\"\\s*: true", "\"complete\": false"));
    refused("settings", first, edited("\"mass\"\\s*: 1.0", "\"mass\": 2.0"));
    refused("different benchmarks", first, edited("(\"allUnits\"\\s*: \\[)", "$1\"other\","));
    refused("divided the work", first, edited("(\"units\"\\s*: \\[)", "$1\"other\","));
    Path emptied = shard("2/2", HERE);
    Files.delete(emptied.resolve("forks.jsonl"));
    refused("no measurements", first, emptied);
    refused("not a folder", folder.resolve("absent"));
  }

  @Test
  void neverWritesIntoAShard() throws IOException {
    Path only = shard("1/1", HERE);
    assertThatThrownBy(() -> Merge.write(List.of(only), only, warnings::add))
        .hasMessageContaining("holds shard 1/1");
  }

  private void refused(String cause, Path... shards) {
    assertThatThrownBy(() -> merge(shards))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
    assertThat(out()).doesNotExist();
  }

  private Path edited(String pattern, String replacement) throws IOException {
    Path shard = shard("2/2", HERE);
    Path file = shard.resolve("run.json");
    Files.writeString(file, Files.readString(file).replaceAll(pattern, replacement));
    return shard;
  }

  private List<Merge.Joined> merge(Path... shards) throws IOException {
    List<Merge.Joined> runs = Merge.write(List.of(shards), out(), warnings::add);
    runs.forEach(
        run -> new RunFiles(run.content().manifest(), run.content().forks()).writeTo(run.folder()));
    return runs;
  }

  private Path out() {
    return folder.resolve("merged");
  }

  private Path shard(String shard, Environment environment) throws IOException {
    List<Unit> all = new ThresholdQuestion().units(SETTINGS);
    List<Unit> own = Planner.part(all, Shard.parse(shard));
    Simulated machine = new Simulated(shard.hashCode());
    Progress quiet = new Progress(new PrintWriter(Writer.nullWriter()), () -> machine.seconds);
    new Session(own, new Results(SETTINGS, List.of()), machine, quiet, 0).run();
    Manifest manifest =
        new Manifest(
            1, "2026-01-01T00:00:00Z", SETTINGS, environment, shard, ids(all), ids(own), true);
    Path path =
        Files.createTempDirectory(Files.createDirectories(folder.resolve("sweep")), "shard");
    try (RunFolder run = RunFolder.open(path)) {
      run.append(machine.forks);
      run.write(manifest);
    }
    Files.writeString(
        path.resolve("thresholds.json"),
        Json.write(new RunFiles(manifest, machine.forks).thresholds()));
    return path;
  }

  private static List<String> ids(List<Unit> units) {
    return units.stream().map(Unit::id).toList();
  }

  private static List<JsonNode> thresholds(Path run) throws IOException {
    return Json.mapper()
        .readTree(run.resolve("thresholds.json").toFile())
        .path("thresholds")
        .valueStream()
        .toList();
  }

  private static Environment machine(String cpu, String jdk) {
    return new Environment(cpu, "AVX2", 2, 0, "Linux", "amd64", jdk, "Server VM", List.of());
  }
}
