package org.thirring.reports.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thirring.reports.history.Entry.Ratio;
import org.thirring.reports.history.Entry.Time;
import org.thirring.reports.io.BadInputException;

class HistoryTest {
  private static final Path FIXTURE = Path.of("src/test/resources/history-v1");

  @TempDir Path folder;

  @Test
  void readsVersionOne() {
    List<Entry> entries = new ArrayList<>();
    new HistoryStore(FIXTURE).forEach(entries::add);
    assertThat(entries).hasSize(1);
    assertThat(entries.get(0).commit())
        .isEqualTo(new Commit("v1.4", "2025-03-01T12:00:00Z", 212, "Release 1.4"));
    assertThat(entries.get(0).results())
        .containsExactly(
            new Entry.Time("a.Lists.add", Map.of("size", "10"), "avgt", 1, 2.5e-8, null, null));
  }

  @Test
  void refusesANewerVersion() throws IOException {
    Path file = store().fileOf(entry("a", 0, 1, ""));
    store().add(entry("a", 0, 1, ""));
    Files.writeString(file, "{\"formatVersion\": 3}");
    assertThatThrownBy(this::history).hasMessageContaining("formatVersion 3");
  }

  @Test
  void damageGivesOneMessageWithTheFile() throws IOException {
    store().add(entry("a", 0, 1, ""));
    Path file = store().fileOf(entry("a", 0, 1, ""));
    String text = Files.readString(file);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + random.nextInt(40));
      String insert = List.of("", "null", "null,", "\"", "-1", "[]").get(random.nextInt(6));
      Files.writeString(file, text.substring(0, at) + insert + text.substring(end));
      try {
        history().text();
      } catch (BadInputException expected) {
        assertThat(expected).hasMessageContaining(file.getFileName().toString());
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(200);
  }

  @Test
  void twoWritersLoseNothingAndRepeatNothing() {
    Supplier<Long> writer =
        () -> IntStream.range(0, 20).filter(i -> store().add(entry("a", i, 1, ""))).count();
    CompletableFuture<Long> other = CompletableFuture.supplyAsync(writer);
    assertThat(writer.get() + other.join()).isEqualTo(20);
    assertThat(history().machines().get(0).commits()).isEqualTo(20);
  }

  @Test
  void aKilledWritersDraftIsPassedOver() throws IOException {
    store().add(entry("a", 0, 1, ""));
    Files.writeString(folder.resolve("a").resolve(".half-written.tmp"), "{\"formatVer");
    store().add(entry("a", 1, 1, ""));
    assertThat(history().machines().get(0).commits()).isEqualTo(2);
  }

  @Test
  void machinesAreKeptApartAndInsideTheStore() {
    for (int i = 0; i < 20; i++) {
      store().add(i < 10 ? entry("../a", i, 1, "") : entry("./.a", i, 2, ""));
    }
    assertThat(history().machines())
        .hasSize(2)
        .allMatch(machine -> machine.commits() == 10 && machine.changes().isEmpty());
    assertThatThrownBy(() -> History.of(store(), "c", 0.05)).hasMessageContaining("../a");
  }

  @Test
  void namesTheCommitAndTheNewJvmWhateverTheOrderOfAdding() {
    for (int i = 19; i >= 0; i--) {
      store().add(i < 12 ? entry("a", i, 1, "17") : entry("a", i, 1.2, "25"));
    }
    Change change = history().machines().get(0).changes().get(0);
    assertThat(change.commit().id()).isEqualTo("c12");
    assertThat(change.from().id()).isEqualTo("c11");
    assertThat(change.slowdown()).isCloseTo(1.2, within(1e-9));
    assertThat(change.note()).isEqualTo("JVM changed from 17 to 25");
    assertThat(change.standsWithin(8)).isTrue();
    assertThat(change.standsWithin(7)).isFalse();
  }

  @Test
  void aRevertedSlowdownNoLongerStands() {
    for (int i = 0; i < 24; i++) {
      store().add(entry("a", i, i >= 10 && i < 17 ? 1.5 : 1, ""));
    }
    assertThat(history().machines().get(0).changes())
        .hasSize(2)
        .noneMatch(change -> change.standsWithin(24));
    assertThat(history().html()).contains("slower, step, undone", "no slowdown stands");
  }

  @Test
  void pairedRatiosIgnoreASlowerRunnerAndShowAStepAtOnce() {
    for (int i = 1; i <= 20; i++) {
      addPaired(i, i - 1, i < 10 ? 1 : 2, i == 20 ? 1.1 : 1);
    }
    assertThat(history().machines().get(0).changes())
        .singleElement()
        .satisfies(
            change -> {
              assertThat(change.commit().id()).isEqualTo("c20");
              assertThat(change.kind()).isEqualTo("step");
              assertThat(change.slowdown()).isCloseTo(1.1, within(1e-9));
            });
    assertThat(history().warnings()).isEmpty();
  }

  @Test
  void ratiosAgainstOneReleaseAreNotMultipliedAndAGapIsNamed() {
    for (int i = 1; i <= 6; i++) {
      addPaired(i, 0, 1, i < 3 ? 1 : 1.2);
    }
    addPaired(9, 8, 1, 1);
    assertThat(history().machines().get(0).changes())
        .extracting(change -> change.commit().id(), Change::undone)
        .containsExactly(tuple("c3", false));
    assertThat(history().warnings()).singleElement().asString().contains("c8");
  }

  @Test
  void aComparisonWithALaterCommitCountsInReverse() {
    for (int i = 1; i <= 6; i++) {
      addPaired(i - 1, i, 1, i == 4 ? 0.5 : 1);
    }
    Change change = history().machines().get(0).changes().get(0);
    assertThat(change.commit().id()).isEqualTo("c4");
    assertThat(change.slowdown()).isCloseTo(2, within(1e-9));
  }

  @Test
  void tracksAllocationButNotItsFractions() {
    for (int i = 0; i < 24; i++) {
      double bytes = i < 8 ? 0.001 : i < 16 ? 2 : 24;
      store().add(entry("a", "", commit(i), null, time(1, bytes, null)));
    }
    History.MachineHistory machine = history().machines().get(0);
    assertThat(machine.changes()).isEmpty();
    assertThat(machine.allocationChanges()).extracting(c -> c.commit().id()).containsExactly("c16");
    assertThat(machine.worseWithin(8)).isTrue();
    assertThat(history().text()).contains("allocates more, step", "24 B");
  }

  private HistoryStore store() {
    return new HistoryStore(folder);
  }

  private History history() {
    return History.of(store(), null, 0.05);
  }

  /** Pairs of commits share a second, as after a rebase. */
  private static Commit commit(int index) {
    return new Commit("c" + index, Instant.ofEpochSecond(index / 2).toString(), index, "");
  }

  private static Entry entry(String machine, int index, double seconds, String jvm) {
    return entry(machine, jvm, commit(index), null, time(seconds, null, null));
  }

  private static Entry entry(String machine, String jvm, Commit commit, Commit base, Time time) {
    return new Entry(2, machine, "", jvm, commit, base, Instant.now().toString(), List.of(time));
  }

  private static Time time(double seconds, Double bytes, Ratio ratio) {
    return new Time("a.B.c", Map.of("n", "1"), "avgt", 1, seconds, bytes, ratio);
  }

  private void addPaired(int index, int base, double seconds, double slowdown) {
    Time time = time(seconds, null, new Ratio(slowdown, 0.01, 4));
    store().add(entry("any", "", commit(index), commit(base), time));
  }
}
