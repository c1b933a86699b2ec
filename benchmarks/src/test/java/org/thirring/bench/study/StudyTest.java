package org.thirring.bench.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thirring.core.RoundOffException;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.sampling.BagOptions;
import org.thirring.core.sampling.Chain;
import org.thirring.core.sampling.FermionBag;
import org.thirring.core.sampling.Replica;
import org.thirring.core.sampling.Sampler;
import org.thirring.core.sampling.Samples;
import org.thirring.core.sampling.Schedule;
import org.thirring.core.sampling.SimulationResult;
import org.thirring.reports.io.BadInputException;

class StudyTest {
  private static final Map<String, String> SETTINGS = Map.of("seed", "1");

  @TempDir private Path folder;

  /** The first slice ends just after the warm-up, which keeps its state, and the fixture, small. */
  private static FermionBag bag(double mu) {
    return new FermionBag(
        new Ring(2, 1, mu),
        1,
        BagOptions.of(RatioOptions.of(Strategy.SEGMENT)).withSteps(160_000).withReplicas(2));
  }

  private static List<Job> jobs() {
    return Stream.of(0.5, 1.0).map(mu -> Job.of(() -> bag(mu))).toList();
  }

  private static List<SimulationResult> run(int threads, Checkpoint checkpoint) {
    return Study.run(jobs(), threads, checkpoint, done -> {});
  }

  /** The first job finished, and one replica of the second under way. */
  private Path interrupted() {
    Path file = folder.resolve("run.ckpt");
    Checkpoint checkpoint = Checkpoint.at(file, SETTINGS, 0);
    checkpoint.keep(0, List.of(bag(0.5).run()));
    Replica replica = new Replica(bag(1), 1);
    replica.advance();
    checkpoint.keep(1, 1, replica);
    checkpoint.write();
    return file;
  }

  @Test
  void theThreadCountChangesNothing() {
    assertThat(run(1, Checkpoint.none()))
        .isEqualTo(run(5, Checkpoint.none()))
        .containsExactly(bag(0.5).run(), bag(1).run());
  }

  @Test
  void aResumedStudyEndsBitForBitAndSkipsFinishedJobs() {
    AtomicInteger started = new AtomicInteger();
    List<Job> counted =
        jobs().stream()
            .map(
                job ->
                    new Job(
                        job.replicas(),
                        () -> {
                          started.incrementAndGet();
                          return job.start().get();
                        }))
            .toList();
    Path file = interrupted();
    for (int round = 0; round < 2; round++) {
      assertThat(Study.run(counted, 2, Checkpoint.at(file, SETTINGS, 0), done -> {}))
          .isEqualTo(run(1, Checkpoint.none()));
      assertThat(started).hasValue(1);
    }
  }

  @Test
  void theVersionOneFixtureResumes() throws IOException {
    Path file = folder.resolve("old.ckpt");
    Files.copy(Path.of("src/test/resources/formats/checkpoint-v1.txt"), file);
    List<SimulationResult> results = run(2, Checkpoint.at(file, SETTINGS, 10));
    assertThat(results.get(1)).isEqualTo(bag(1).run());
    assertThat(results.get(0).get("bonds").pull(0.46821517564740926)).isBetween(-4.0, 4.0);
  }

  @Test
  void versionOneIsNotTrustedAtAChemicalPotentialOffTheRing() throws IOException {
    Path file = folder.resolve("old.ckpt");
    Files.copy(Path.of("src/test/resources/formats/checkpoint-v1.txt"), file);
    Job job = Job.of(() -> lattice(1, 0.5));
    List<SimulationResult> results =
        Study.run(List.of(job, job), 2, Checkpoint.at(file, SETTINGS, 10), done -> {});
    assertThat(results.get(0).get("bonds").pull(0.46821517564740926)).isBetween(-4.0, 4.0);
    assertThat(results.get(0).reliable()).isFalse();
    assertThat(results.get(1).estimates()).isEqualTo(lattice(1, 0.5).run().estimates());
    assertThat(results.get(1).reliable()).isTrue();
    assertThat(results.get(1).warnings()).singleElement().asString().contains("from its start");
    assertThat(List.of(lattice(1, 0), lattice(0, 0))).allMatch(bag -> bag.oldestFormat() == 1);
  }

  @Test
  void aScanGoesOnPastAPointThatRoundOffDefeats() {
    List<Job> scan = Stream.of(100.0, 0.5).map(mu -> Job.of(() -> lattice(1, mu))).toList();
    for (int round = 0; round < 2; round++) {
      Checkpoint checkpoint = Checkpoint.at(folder.resolve("scan.ckpt"), SETTINGS, 0);
      List<SimulationResult> results = Study.run(scan, 2, checkpoint, done -> {});
      assertThat(results.get(0).warnings()).singleElement().asString().contains("round-off");
      assertThat(results.get(1).reliable()).isTrue();
    }
  }

  private static FermionBag lattice(double mass, double mu) {
    BagOptions options = BagOptions.of(RatioOptions.of(Strategy.FREE_SITE)).withSteps(60_000);
    return new FermionBag(Staggered.parse("6x4", mass, mu), 1, options);
  }

  @Test
  void aDamagedOrForeignCheckpointNamesCauseAndLine() throws IOException {
    assertRefused(lines -> lines.subList(0, 4), "line 5: the checkpoint is damaged: it is cut off");
    assertRefused(
        lines -> replaced(lines, 3, lines.get(3).replaceFirst("AAAA", "AAAB")),
        "line 4: the checkpoint is damaged: the checksum");
    assertRefused(
        lines -> List.of(lines.get(0), lines.get(1), lines.get(3), lines.get(4)),
        "line 3: the checkpoint is damaged: the checksum");
    assertRefused(
        lines -> replaced(lines, 0, lines.get(0).replace(":2}", ":3}")),
        "line 1: the checkpoint has formatVersion 3");
    assertRefused(lines -> List.of("my notes"), "line 1: not a checkpoint");
    assertRefused(lines -> List.of(), "line 1: not a checkpoint");
    assertThatThrownBy(() -> Checkpoint.at(interrupted(), Map.of("seed", "2"), 0))
        .hasMessageContaining(
            "line 2: the checkpoint is of another simulation: seed 1 there and 2");
  }

  private void assertRefused(UnaryOperator<List<String>> damage, String message)
      throws IOException {
    Path file = Files.write(folder.resolve("bad"), damage.apply(Files.readAllLines(interrupted())));
    assertThatThrownBy(() -> Checkpoint.at(file, SETTINGS, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static List<String> replaced(List<String> lines, int index, String line) {
    List<String> changed = new ArrayList<>(lines);
    changed.set(index, line);
    return changed;
  }

  @Test
  void aReplicasFailureEndsTheStudy() {
    Sampler failing =
        new Sampler() {
          @Override
          public Schedule schedule() {
            return bag(1).schedule();
          }

          @Override
          public Chain start(int replica, UniformRandomProvider random) {
            throw new RoundOffException("lost");
          }

          @Override
          public SimulationResult conclude(Samples samples) {
            throw new AssertionError("there are no samples");
          }
        };
    assertThatThrownBy(
            () -> Study.run(List.of(Job.of(() -> failing)), 2, Checkpoint.none(), done -> {}))
        .isInstanceOf(RoundOffException.class);
  }

  @Test
  void progressIsSilentAtFirstAndIgnoresResumedWork() {
    StringWriter text = new StringWriter();
    double[] now = {1};
    ProgressLines progress = new ProgressLines(new PrintWriter(text), () -> now[0]);
    progress.accept(0.5);
    assertThat(text.toString()).isEmpty();
    now[0] = 11;
    progress.accept(0.625);
    assertThat(text.toString().strip()).isEqualTo("62% after 11 s, about 30 s left");
  }
}
