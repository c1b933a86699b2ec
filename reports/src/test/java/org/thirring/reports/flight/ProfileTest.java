package org.thirring.reports.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import jdk.jfr.Event;
import jdk.jfr.Name;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.thirring.reports.flight.Profile.HotMethod;
import org.thirring.reports.io.BadInputException;

class ProfileTest {
  @TempDir static Path folder;
  private static Path recording;

  /** Sets up, then runs a loop that is named as JMH names its own. */
  static final class BusyWork {
    static volatile Object kept;

    @Name("test.Rebuild")
    static final class Rebuild extends Event {
      String reason = "drift";
      int size;
    }

    public static void main(String[] args) {
      emit(99);
      setUp();
      jmhStub();
    }

    static void setUp() {
      for (int i = 0; i < 20; i++) {
        kernel();
      }
    }

    static void jmhStub() {
      for (int i = 0; i < 120; i++) {
        kernel();
        allocate();
        if (i == 59 || i == 60) {
          emit(i);
          System.gc();
        }
      }
    }

    static void kernel() {
      double sum = 0;
      for (int i = 0; i < 800_000; i++) {
        sum = Math.sqrt(sum + i);
      }
      kept = sum;
    }

    static void allocate() {
      kept = new double[40_000];
    }

    static void emit(int size) {
      Rebuild event = new Rebuild();
      event.size = size;
      event.commit();
    }
  }

  @BeforeAll
  static void record() throws IOException, InterruptedException {
    recording = Files.createDirectory(folder.resolve("a b, c=d")).resolve("r.jfr");
    List<String> command = new ArrayList<>(Profile.jvmOptions(recording));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), BusyWork.class.getName()));
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    assertThat(child.getInputStream().readAllBytes()).asString().doesNotContain("Error");
    assertThat(child.waitFor()).isZero();
  }

  @Test
  void showsTheBenchmarkLoopOnly() {
    Profile profile = Profile.read(recording);
    assertThat(profile.benchmarkLoop()).isTrue();
    assertThat(profile.methods().get(0).method()).endsWith("BusyWork.kernel");
    assertThat(profile.methods()).extracting(HotMethod::caller).noneMatch(m -> m.endsWith("setUp"));
    assertThat(profile.allocations().get(0).method()).endsWith("BusyWork.allocate");
    assertThat(profile.allocations().get(0).type()).isEqualTo("double[]");
    assertThat(profile.pauses().collections()).isGreaterThanOrEqualTo(2);
    assertThat(profile.pauses().longest()).isPositive().isLessThan(profile.pauses().total());
    assertThat(profile.events())
        .singleElement()
        .satisfies(
            events -> {
              assertThat(events.detail()).isEqualTo("reason=drift");
              assertThat(events.count()).isEqualTo(2);
              assertThat(events.largest()).containsEntry("size", 60.0);
            });
  }

  @Test
  void poolsRecordingsAndDropsTheWarmUp() {
    long once = Profile.read(recording).samples();
    assertThat(Profile.read(List.of(recording, recording)).samples()).isEqualTo(2 * once);
    Profile nothing = Profile.read(List.of(recording), Instant.now());
    assertThat(new ProfileReport("x", nothing).page().render()).contains("only 0 CPU samples");
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void refusesWhatIsNotAWholeRecording() throws IOException {
    byte[] whole = Files.readAllBytes(recording);
    byte[] unfinished = whole.clone();
    unfinished[64] = -1;
    assertRefused(new byte[0], "empty");
    assertRefused(new byte[100], "not a flight recording");
    assertRefused(Arrays.copyOf(whole, whole.length / 2), "cut short");
    assertRefused(unfinished, "still being written");
    byte[] garbled = new byte[whole.length];
    new Random(1).nextBytes(garbled);
    System.arraycopy(whole, 0, garbled, 0, 68);
    assertRefused(garbled, "cannot be read");
  }

  @Test
  void aTraceStaysSmallAndKeepsItsPeak() {
    PeakSeries trace = new PeakSeries();
    for (int i = 0; i < 100_000; i++) {
      trace.add(i, i == 12_345 ? 9 : 1);
    }
    assertThat(trace.readings())
        .hasSizeBetween(200, 400)
        .contains(new Profile.HeapReading(12_345, 9));
  }

  private static void assertRefused(byte[] content, String cause) throws IOException {
    Path file = Files.write(folder.resolve("bad.jfr"), content);
    assertThatThrownBy(() -> Profile.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("bad.jfr", cause);
  }
}
