package org.thirring.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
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
  private static final String BRIEF = "-wi 0 -i 2 -r 10ms";
  private static final String SOURCE =
      """
      package demo;
      import java.nio.channels.*;
      import java.nio.file.*;
      import org.openjdk.jmh.annotations.*;
      @State(Scope.Thread)
      public class Cases {
        static final boolean NEW = %s;
        int calls;
        @State(Scope.Benchmark) public static class Lock {
          FileLock held;
          @Setup public void take() throws Exception {
            held = FileChannel.open(Path.of("%s"), StandardOpenOption.WRITE).tryLock();
            if (held == null) throw new IllegalStateException("taken");
          }
        }
        @Benchmark public void locks(Lock lock) throws Exception { Thread.sleep(1); }
        @Benchmark public void repaired() { if (!NEW) throw new IllegalStateException("old bug"); }
        @Benchmark public void %s() { throw new IllegalStateException("new bug"); }
        @Benchmark @BenchmarkMode(Mode.SampleTime) public void stalls() throws Exception {
          Thread.sleep(NEW && ++calls %% 40 == 0 ? 200 : 1);
        }
      }
      """;

  @TempDir Path folder;
  private Path repository;
  private Path out;

  @BeforeEach
  void commitThenEdit() throws Exception {
    System.setProperty("jmh.ignoreLock", "true");
    repository = Files.createDirectory(folder.resolve("my project"));
    out = folder.resolve("the reports");
    Files.writeString(repository.resolve(".gitignore"), "ignored.txt\n");
    Files.writeString(repository.resolve("edited.txt"), "committed\n");
    Files.writeString(repository.resolve("deleted.txt"), "deleted\n");
    git("init");
    git("add", ".");
    git("commit", "-m", "first");
    Files.writeString(repository.resolve("edited.txt"), "edited\n");
    Files.delete(repository.resolve("deleted.txt"));
    Files.writeString(repository.resolve("untracked.txt"), "untracked\n");
    Files.writeString(repository.resolve("ignored.txt"), "ignored\n");
  }

  private void git(String... args) throws InterruptedException {
    Stream<String> settings =
        Stream.of(
                "user.name=test",
                "user.email=test@example.org",
                "commit.gpgsign=false",
                "protocol.file.allow=always")
            .flatMap(setting -> Stream.of("-c", setting));
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.of(Stream.of("git"), settings, Stream.of(args)).flatMap(each -> each).toList());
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

  /** A gate on {@link #SOURCE}, as it is before and after a change. */
  private Cli onCases(Object... args) throws Exception {
    Path lock = Files.createFile(folder.resolve("lock"));
    Path source = repository.resolve("Cases.java");
    Files.writeString(source, SOURCE.formatted(false, lock, "dropped"));
    git("add", ".");
    git("commit", "-m", "second");
    Files.writeString(source, SOURCE.formatted(true, lock, "fresh"));
    String jmh =
        Stream.of(System.getProperty("java.class.path").split(":", -1))
            .filter(entry -> entry.matches(".*(jmh-|jopt-simple|commons-math3).*\\.jar"))
            .collect(Collectors.joining(":"));
    String build =
        "'%s/bin/javac' -J-XX:TieredStopAtLevel=1 -processor %s -cp '%s' -d out Cases.java"
            .formatted(
                System.getProperty("java.home"),
                "org.openjdk.jmh.generators.BenchmarkProcessor",
                jmh);
    Stream<Object> own =
        Stream.of("--build", build, "--class-path", "out:" + jmh, "--json", "HEAD");
    return gate(Stream.concat(own, Stream.of(args)).toArray());
  }

  private static JsonNode result(Cli gate, String method) {
    return gate.json()
        .path("results")
        .valueStream()
        .filter(each -> each.path("benchmark").asText().endsWith(method))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void runsNewBenchmarksAndKeepsApartThoseThatCannotShare() throws Exception {
    Cli gate =
        onCases("--jmh-args", BRIEF + " -f 2 -e stalls", "--threshold", "1e9", "--allow-missing");
    assertThat(gate.code()).as(gate.err()).isEqualTo(3);
    assertThat(result(gate, "fresh").path("fails").asBoolean()).isTrue();
    assertThat(result(gate, "fresh").path("note").asText()).contains("new bug");
    assertThat(result(gate, "dropped").path("verdict").asText()).isEqualTo("missing");
    assertThat(result(gate, "repaired").path("fails").asBoolean()).isFalse();
    assertThat(result(gate, "repaired").path("note").asText()).contains("base", "old bug");
    assertThat(result(gate, "locks").path("verdict").asText()).isEqualTo("unchanged");
    assertThat(result(gate, "locks").path("note").asText()).contains("one after the other");
    assertThat(gate.err()).contains("measuring 3 benchmarks: about");
    assertThat(Cli.run("show", out).out()).contains("locks");
    Cli add = Cli.run("history", "add", out, "--label", "next", "--store", folder.resolve("store"));
    assertThat(add.out()).as(add.err()).contains("Added 1 result");
  }

  /** Most turns see no stall, so their median would show nothing. */
  @Test
  void aCostThatComesRarelyIsARegression() throws Exception {
    Cli gate = onCases("stalls", "--jmh-args", "-wi 0 -i 12 -r 10ms", "--threshold", 50);
    assertThat(gate.code()).as(gate.err()).isEqualTo(1);
    assertThat(result(gate, "stalls").path("mode").asText()).isEqualTo("sample");
    assertThat(result(gate, "stalls").path("verdict").asText()).isEqualTo("regression");
    assertThat(out.resolve("new-1.jfr")).isNotEmptyFile();
  }

  @Test
  void aSuiteThatCannotFitIsRefusedBeforeTheSecondBuild() {
    String path = System.getProperty("java.class.path");
    Cli gate = gate("HEAD", "--build", "true", "--class-path", path, "--minutes", 0.2);
    assertThat(gate.code()).isEqualTo(2);
    assertThat(gate.err()).contains("would take about", "give --minutes");
    assertThat(out.resolve("base-build.log")).doesNotExist();
  }

  @Test
  void eachSideGetsItsOwnSubmoduleWhereverThatLies() throws Exception {
    Path library = Files.createDirectory(folder.resolve("library"));
    Files.writeString(library.resolve("version"), "one\n");
    git("-C", "" + library, "init");
    git("-C", "" + library, "add", ".");
    git("-C", "" + library, "commit", "-m", "one");
    git("submodule", "add", "" + library, "before");
    git("commit", "-m", "second");
    git("mv", "before", "after");
    Files.writeString(repository.resolve("after/version"), "two\n");
    git("-C", "after", "commit", "-am", "two");
    String path = System.getProperty("java.class.path");
    gate("HEAD", "nothing", "--build", "grep -H . */version", "--class-path", path);
    assertThat(out.resolve("base-build.log")).hasContent("before/version:one");
    assertThat(out.resolve("new-build.log")).hasContent("after/version:two");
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
            gate("HEAD", "--jmh-args", "-f 1"),
            gate("HEAD", "--jmh-args", "-wi many"))) {
      assertThat(gate.code()).as(gate.err()).isEqualTo(2);
    }
    assertThat(out).doesNotExist();
  }
}
