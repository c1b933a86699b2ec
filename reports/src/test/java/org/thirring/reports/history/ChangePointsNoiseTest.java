package org.thirring.reports.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.reports.history.ChangePoints.Shift;
import org.thirring.reports.io.Json;

/** Measures the detector on public noise, and prints the figures of docs/history.md. */
class ChangePointsNoiseTest {
  private static final int SUITES = Integer.getInteger("thirring.suites", 200);
  private static final int BENCHMARKS = 30;

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"1,20,10", "1,100,5", "3,20,5", "3,100,5"})
  void unchangedCodeRarelyAlarms(int forks, int commits, int percentAllowed) throws IOException {
    List<double[]> noise = forkMeans();
    int alarms = 0;
    for (int suite = 0; suite < SUITES; suite++) {
      alarms += alarms(histories(noise, forks, commits, i -> 1)) ? 1 : 0;
    }
    print("false alarms, " + forks + " forks, " + commits + " commits", alarms, SUITES);
    assertThat(alarms).isLessThanOrEqualTo(SUITES * percentAllowed / 100);
  }

  @ParameterizedTest
  @CsvSource({"1.1,50,0.8", "1.2,50,0.9", "1.2,3,0.7"})
  void stepsAreCaughtAndPlaced(double size, int age, double wanted) throws IOException {
    int at = 100 - age;
    int trials = 0;
    int caught = 0;
    int named = 0;
    int bracketed = 0;
    List<double[]> noise = forkMeans();
    for (int suite = 0; suite < SUITES / 10; suite++) {
      for (List<Shift> found : slower(histories(noise, 3, 100, i -> i < at ? 1 : size))) {
        trials++;
        caught += found.isEmpty() ? 0 : 1;
        named += found.stream().anyMatch(s -> s.sudden() && s.at() == at) ? 1 : 0;
        bracketed += found.stream().anyMatch(s -> s.from() < at && at <= s.to()) ? 1 : 0;
      }
    }
    String label = "step of " + size + ", " + age + " commits ago, ";
    print(label + "caught", caught, trials);
    print(label + "commit named", named, trials);
    print(label + "commit in range", bracketed, trials);
    assertThat(caught).isGreaterThan((int) (wanted * trials));
    assertThat(bracketed).isGreaterThan((int) (0.95 * caught));
  }

  @Test
  void creepIsCaughtAndBlamesNoCommit() throws IOException {
    int trials = 0;
    int caught = 0;
    int blamed = 0;
    List<double[]> noise = forkMeans();
    IntToDoubleFunction creep = i -> Math.pow(1.002, Math.max(0, i - 49));
    for (int suite = 0; suite < SUITES / 10; suite++) {
      for (List<Shift> found : slower(histories(noise, 3, 100, creep))) {
        trials++;
        caught += found.isEmpty() ? 0 : 1;
        blamed += found.stream().anyMatch(Shift::sudden) ? 1 : 0;
      }
    }
    print("creep of 0.2% for 50 commits, caught", caught, trials);
    print("creep taken for a step", blamed, trials);
    assertThat(caught).isGreaterThan(trials * 8 / 10);
    assertThat(blamed).isLessThan(trials * 15 / 100);
  }

  @ParameterizedTest
  @CsvSource({"0,0.05", "0.5,0.25"})
  void noiseWithAMemoryAlarmsMoreOften(double memory, double allowed) {
    int alarms = 0;
    for (int suite = 0; suite < SUITES; suite++) {
      List<double[]> histories = new ArrayList<>();
      for (int benchmark = 0; benchmark < BENCHMARKS; benchmark++) {
        double[] times = new double[100];
        double state = random.nextGaussian();
        for (int i = 0; i < times.length; i++) {
          state = memory * state + Math.sqrt(1 - memory * memory) * random.nextGaussian();
          times[i] = Math.exp(0.03 * state);
        }
        histories.add(times);
      }
      alarms += alarms(histories) ? 1 : 0;
    }
    print("false alarms, normal noise of 3% with correlation " + memory, alarms, SUITES);
    assertThat(alarms).isLessThanOrEqualTo((int) (allowed * SUITES));
  }

  @Test
  void findsTheLargeChangesThatOtavaFindsInTigerBeetle() throws IOException {
    double[] times =
        data("changepoints-tigerbeetle.json")
            .path("series")
            .valueStream()
            .mapToDouble(throughput -> 1 / throughput.asDouble())
            .toArray();
    List<Shift> found = ChangePoints.of(List.of(times), 0.05).get(0).shifts();
    found.forEach(shift -> System.out.println("TigerBeetle " + shift));
    assertThat(found.stream().filter(Shift::sudden).map(Shift::at))
        .contains(15, 71)
        .isSubsetOf(15, 61, 71, 95, 117, 131, 142, 148, 192, 212, 260);
  }

  private static boolean alarms(List<double[]> suite) {
    return ChangePoints.of(suite, 0.05).stream().anyMatch(each -> !each.shifts().isEmpty());
  }

  private static List<List<Shift>> slower(List<double[]> suite) {
    return ChangePoints.of(suite, 0.05).stream()
        .map(each -> each.shifts().stream().filter(s -> s.after() > s.before()).toList())
        .toList();
  }

  private List<double[]> histories(
      List<double[]> noise, int forks, int commits, IntToDoubleFunction truth) {
    return noise.stream().map(means -> history(means, forks, commits, truth)).toList();
  }

  /** Each commit gets the mean of forks drawn, with replacement, from the real ones. */
  private double[] history(double[] means, int forks, int commits, IntToDoubleFunction truth) {
    return IntStream.range(0, commits)
        .mapToDouble(
            i ->
                truth.applyAsDouble(i)
                    * random.ints(forks, 0, means.length).mapToDouble(k -> means[k]).sum())
        .toArray();
  }

  private static List<double[]> forkMeans() throws IOException {
    List<double[]> means = new ArrayList<>();
    for (JsonNode benchmark : data("forks.json")) {
      means.add(
          benchmark
              .path("forks")
              .valueStream()
              .mapToDouble(fork -> fork.valueStream().mapToDouble(JsonNode::asDouble).sum())
              .toArray());
    }
    return means;
  }

  private static JsonNode data(String name) throws IOException {
    String folder = System.getProperty("thirring.data", "");
    assumeFalse(folder.isBlank());
    return Json.mapper().readTree(Path.of(folder, "noise", name).toFile());
  }

  private static void print(String label, int count, int of) {
    System.out.printf(Locale.ROOT, "%s: %.1f%% of %d%n", label, 100.0 * count / of, of);
  }
}
