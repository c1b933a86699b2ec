package org.thirring.bench.harness.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.core.RoundOffException;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;

class TapeTest {
  @ParameterizedTest
  @CsvSource({
    "ring, 64, 1, 0, 0.1",
    "ring, 64, 0.1, 2, 0.05",
    "ring, 64, 100, 1, 0.9",
    "ring, 32, 0, 0, 0.5",
    "ring, 1024, 1, 0, 0.3",
    "6x6, 36, 0.5, 0, 0.7",
    "4x4, 16, 0, 0, 0.5"
  })
  void isAClosedLoopOfLegalStepsAtItsDensity(
      String lattice, int sites, double mass, double mu, double density) {
    TapeSpec spec = new TapeSpec(lattice, sites, mass, mu, density);
    Model model = spec.model();
    Tape tape = spec.tape(model);
    Set<Integer> occupied = new TreeSet<>(Arrays.stream(tape.start).boxed().toList());
    double sum = 0;
    int accepted = 0;
    for (int step = 0; step < tape.steps(); step++) {
      if (tape.accepted[step]) {
        accepted++;
        for (int pass = tape.kind[step] == Tape.ADD ? 1 : 0;
            pass < (tape.kind[step] == Tape.REMOVE ? 1 : 2);
            pass++) {
          int link = pass == 0 ? tape.link[step] : tape.target[step];
          for (int site : List.of(model.links().first(link), model.links().second(link))) {
            assertThat(pass == 0 ? occupied.remove(site) : occupied.add(site)).isTrue();
          }
        }
      }
      sum += occupied.size();
    }
    assertThat(occupied)
        .containsExactlyInAnyOrder(Arrays.stream(tape.start).boxed().toArray(Integer[]::new));
    assertThat(sum / tape.steps() / sites).isCloseTo(density, within(0.01));
    assertThat(accepted).isGreaterThan(tape.steps() / 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"propagator", "free-site", "segment", "switching"})
  void everyStrategyGivesTheStoredRatiosBothWays(String strategy, @TempDir Path folder)
      throws IOException {
    TapeSpec spec = new TapeSpec("ring", 16, 0.5, 1, 0.4);
    assertThat(spec.prepare(folder, 0)).isTrue();
    Tape tape;
    try (Stream<Path> files = Files.list(folder)) {
      tape = Tape.read(files.findFirst().orElseThrow());
    }
    Replay replay =
        new Replay(tape, RatioOptions.of(Strategy.named(strategy)).create(spec.model()));
    for (int step = 0; step < tape.steps() + 100; step++) {
      double expected = tape.ratio[step % tape.steps()];
      double ratio = replay.step();
      if (!Double.isNaN(expected)) {
        assertThat(ratio).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
      }
    }
  }

  @Test
  void takesAreDifferentChainsAndEachRepeats() {
    IntFunction<int[]> links =
        take -> TapeRecorder.record(new Ring(32, 1, 0), 0.5, take).orElseThrow().link;
    assertThat(links.apply(1)).isEqualTo(links.apply(1)).isNotEqualTo(links.apply(2));
  }

  @Test
  void aWrongKernelIsCaught() {
    TapeSpec spec = new TapeSpec("ring", 16, 1, 0, 0.5);
    Tape tape = spec.tape(spec.model());
    RatioOptions options = RatioOptions.of(Strategy.FREE_SITE);
    assertThatThrownBy(() -> new Replay(tape, options.create(new Ring(16, 1.001, 0))))
        .isInstanceOf(RoundOffException.class);
    Replay replay = new Replay(tape, options.create(spec.model()));
    Arrays.setAll(tape.ratio, step -> tape.ratio[step] * 1.0001);
    assertThatThrownBy(replay::check).hasMessageContaining("wrong kernel");
  }

  @Test
  void aStarCannotBeHalfFilled() {
    SparseMatrix.Builder star = SparseMatrix.builder(8).add(0, 0, 1);
    for (int leaf = 1; leaf < 8; leaf++) {
      star.add(leaf, leaf, 1).add(0, leaf, 0.5).add(leaf, 0, -0.5);
    }
    Model model = MatrixModel.of(star.build());
    assertThat(TapeRecorder.record(model, 0.5, 0)).isEmpty();
    assertThat(TapeRecorder.record(model, 0.1, 0)).isPresent();
  }
}
