package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;
import org.thirring.reports.results.ResultFiles;

@DisabledOnOs(OS.WINDOWS)
class GateCommandTest {
  @TempDir Path folder;
  private Path repository;
  private Path out;

  @BeforeEach
  void commitThenEdit() throws Exception {
    repository = Files.createDirectory(folder.resolve("my project"));
    out = folder.resolve("the reports");
    Files.writeString(repository.resolve(".gitignore"), "ignored.txt\n");
    Files.writeString(repository.resolve("edited.txt"), "committed\n");
    Files.writeString(repository.resolve("deleted.txt"), "deleted\n");
    git("init");
    git("add", ".");
    git(
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.org",
        "-c",
        "commit.gpgsign=false",
        "commit",
        "-m",
        "first");
    Files.writeString(repository.resolve("edited.txt"), "edited\n");
    Files.delete(repository.resolve("deleted.txt"));
    Files.writeString(repository.resolve("untracked.txt"), "untracked\n");
    Files.writeString(repository.resolve("ignored.txt"), "ignored\n");
  }

  private void git(String... args) throws InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(args)).toList());
    command.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    try {
      assertThat(command.directory(repository.toFile()).start().waitFor()).isZero();
    } catch (IOException absent) {
      throw new TestAbortedException("git is not installed", absent);
    }
  }

  private Cli gate(Object... args) {
    return Cli.run(
        Stream.concat(Stream.of("gate", "--repo", repository, "--out", out), Stream.of(args))
            .toArray());
  }

  private Map<Path, String> snapshot() throws IOException {
    try (Stream<Path> files = Files.walk(repository)) {
      return files.collect(
          Collectors.toMap(
              file -> file, file -> file.toFile().lastModified() + " " + file.toFile().length()));
    }
  }

  @Test
  void buildsBothSidesApartAndLeavesTheRepositoryAlone() throws IOException {
    System.setProperty("jmh.ignoreLock", "true");
    Map<Path, String> before = snapshot();
    Cli gate =
        gate(
            "HEAD",
            "TraceBenchmark.singlePass$",
            "--build",
            "cat *.txt; touch built",
            "--class-path",
            System.getProperty("java.class.path"),
            "--forks",
            2,
            "--jmh-args",
            "-wi 0 -i 1 -r 50ms",
            "--threshold",
            "1e9",
            "--json");
    assertThat(gate.code()).as(gate.err()).isZero();
    assertThat(gate.json().at("/results/0/verdict").asText()).isEqualTo("unchanged");
    assertThat(out.resolve("base-build.log")).hasContent("deleted\ncommitted");
    assertThat(out.resolve("new-build.log")).hasContent("edited\nuntracked");
    assertThat(ResultFiles.read(out.resolve("base.json")).results().get(0).forkSeconds())
        .hasSize(2);
    assertThat(out.resolve("summary.md")).content(StandardCharsets.UTF_8).contains("Passed");
    assertThat(snapshot()).isEqualTo(before);
  }

  @Test
  void aFailedBuildExitsWithThreeAndShowsItsLog() {
    Cli gate = gate("HEAD", "--build", "echo no compiler; false");
    assertThat(gate.code()).isEqualTo(3);
    assertThat(gate.err()).contains("build of the new side failed", "no compiler");
    assertThat(gate("HEAD").err()).contains("is not empty");
  }

  @Test
  void theTimeLimitEndsABuildThatHangs() {
    Cli gate = gate("HEAD", "--build", "sleep 600", "--minutes", 0.01);
    assertThat(gate.code()).isEqualTo(3);
    assertThat(gate.err()).contains("time limit ran out");
  }

  @Test
  void badInputIsRefusedBeforeAnyBuild() {
    for (Cli gate :
        List.of(
            gate("no-such-ref"),
            gate("HEAD", "("),
            gate("HEAD", "--forks", 1),
            gate("HEAD", "--jmh-args", "-f 3"),
            gate("HEAD", "--jmh-args", "-wi many"))) {
      assertThat(gate.code()).as(gate.err()).isEqualTo(2);
    }
    assertThat(out).doesNotExist();
  }
}
