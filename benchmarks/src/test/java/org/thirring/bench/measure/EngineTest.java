package org.thirring.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.thirring.bench.measure.Fixture.WORK;
import static org.thirring.bench.measure.Fixture.contender;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.util.MultisetStatistics;
import org.thirring.reports.io.Json;
import org.thirring.reports.results.ResultFiles;

class EngineTest {
  private static final Pace BRIEF = Pace.of(3, 10).withWarmUp(WarmUp.NONE).withAllocation();
  @TempDir static Path folder;
  private final StringBuffer log = new StringBuffer();

  @BeforeAll
  static void build() throws IOException {
    System.setProperty("jmh.ignoreLock", "true");
    Fixture.compile(folder);
  }

  private List<Fork> measure(Pace pace, Contender... contenders) throws IOException {
    try (Engine engine = Engine.open(log::append)) {
      return engine.measure(List.of(contenders), pace);
    }
  }

  /** Each case allocates and sleeps in proportion to its parameter, whatever the machine does. */
  @Test
  void everyTurnIsCreditedToTheCaseThatRanIt() throws IOException {
    List<Fork> forks =
        measure(
            BRIEF,
            contender(folder, JmhArgs.NONE, WORK.with("millis", 1), WORK.with("millis", 16)),
            contender(folder, JmhArgs.NONE, WORK.with("millis", 8), WORK.with("millis", 2)));
    assertThat(forks)
        .extracting(fork -> fork.job().param("millis"))
        .containsExactly("1", "16", "8", "2");
    for (Fork fork : forks) {
      int millis = Integer.parseInt(fork.job().param("millis"));
      JsonNode bytes =
          fork.entry().path("secondaryMetrics").path("gc.alloc.rate.norm").at("/rawData/0");
      assertThat(bytes)
          .hasSize(3)
          .allMatch(
              turn ->
                  Math.round(turn.asDouble() / 1e6) >= millis && turn.asDouble() < 1.9e6 * millis);
      assertThat(fork.seconds()).isGreaterThanOrEqualTo(millis / 1e3);
      assertThat(fork.entry().at("/params/millis").asInt()).isEqualTo(millis);
      assertThat(fork.note("sleeps")).contains("" + millis);
    }
    Path file = Files.writeString(folder.resolve("jmh.log"), log);
    assertThat(ResultFiles.read(file).results())
        .hasSize(4)
        .allMatch(
            found ->
                found.primary().score()
                    >= Integer.parseInt(found.key().params().get("millis")) / 1e3);
  }

  @Test
  void pooledForksSayWhatJmhWouldHaveSaid() throws IOException {
    Contender sampled =
        contender(folder, new JmhArgs(List.of("-bm", "sample", "-prof", "gc")), WORK);
    List<Fork> forks = measure(BRIEF.withTurns(2, 40), sampled, sampled);
    JsonNode pooled = Json.mapper().readTree(JmhJson.write(forks)).get(0);
    MultisetStatistics jmh = new MultisetStatistics();
    for (JsonNode fork : pooled.at("/primaryMetric/rawDataHistogram")) {
      fork.forEach(
          turn -> turn.forEach(bin -> jmh.addValue(bin.get(0).asDouble(), bin.get(1).asLong())));
    }
    JsonNode secondary = pooled.path("secondaryMetrics");
    assertThat(pooled.at("/primaryMetric/score").asDouble())
        .isCloseTo(jmh.getMean(), within(1e-12));
    assertThat(secondary.at("/p0.90/score").asDouble()).isEqualTo(jmh.getPercentile(90));
    assertThat(secondary.at("/p1.00/score").asDouble()).isEqualTo(jmh.getMax());
    assertThat(secondary.at("/gc.count/score").asDouble())
        .isEqualTo(forks.stream().mapToDouble(fork -> fork.secondary("gc.count")).sum());
    assertThat(pooled.fieldNames()).toIterable().doesNotContainAnyElementsOf(Fork.OWN_KEYS);
  }

  @Test
  void aFailureNamesItsCaseAndEndsEveryFork() throws IOException {
    Contender good = contender(folder, JmhArgs.NONE, WORK);
    Contender bad = contender(folder, JmhArgs.NONE, WORK.with("millis", -1));
    assertThatThrownBy(() -> measure(BRIEF, good, bad))
        .isInstanceOf(ForkFailedException.class)
        .hasMessageContainingAll("Known.work millis=-1", "no time travel");
    assertThat(ProcessHandle.current().children())
        .noneMatch(child -> child.info().commandLine().orElse("").contains("" + folder));
  }

  @Test
  void casesThatWouldShareAStateAreRefused() throws IOException {
    Case job = new Case("demo.Known.shared", Map.of());
    Contender both = contender(folder, JmhArgs.NONE, job, job.with("millis", 2));
    assertThatThrownBy(() -> measure(BRIEF, both)).hasMessageContaining("thread-scoped");
  }

  @Test
  void everyWaitHasALimit() throws IOException {
    Contender asleep = contender(folder, JmhArgs.NONE, WORK.with("millis", 600_000));
    assertThatThrownBy(() -> measure(BRIEF.withPatience(Duration.ofSeconds(1)), asleep))
        .hasMessageContaining("no answer within");
  }

  @Test
  @Timeout(120)
  void noForkOutlivesAKilledDriver() throws Exception {
    Path mark = folder.resolve("pid");
    Process driver =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djmh.ignoreLock=true",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Fixture.class.getName(),
                "" + folder,
                "" + mark)
            .start();
    while (mark.toFile().length() == 0) {
      assertThat(driver.waitFor(20, TimeUnit.MILLISECONDS)).isFalse();
    }
    ProcessHandle fork = ProcessHandle.of(Long.parseLong(Files.readString(mark))).orElseThrow();
    assertThat(fork.info().command()).isPresent();
    driver.destroyForcibly();
    // An orphan that nobody reaps still counts as alive, but has no command.
    while (fork.isAlive() && fork.info().command().isPresent()) {
      Thread.sleep(20);
    }
  }

  @Test
  void onlyAHeldLockIsBlamedOnAnotherRun() throws IOException {
    try (MachineLock held = MachineLock.take(folder.resolve("jmh.lock"))) {
      assertThat(held.channel()).isNotNull();
      assertThatThrownBy(() -> MachineLock.take(folder.resolve("jmh.lock")))
          .hasMessageContaining("another JMH run");
    }
    assertThatThrownBy(() -> MachineLock.take(folder.resolve("absent/jmh.lock")))
        .hasMessageContaining("its folder does not exist")
        .hasMessageNotContaining("another JMH run");
  }
}
