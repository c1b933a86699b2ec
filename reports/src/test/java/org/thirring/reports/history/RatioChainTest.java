package org.thirring.reports.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.reports.history.ChangePoints.Shift;
import org.thirring.reports.history.RatioChain.Tie;

/** Measures the detector for paired ratios, and prints the figures of docs/history.md. */
class RatioChainTest {
  private static final int SUITES = Integer.getInteger("thirring.suites", 100);
  private static final int BENCHMARKS = 30;

  private final Random random = new Random(1);

  /**
   * The machine wanders by 3% with a correlation of 0.5 from commit to commit, under both forks of
   * a pair. The ratio of a pair has a scatter of its own.
   */
  private List<Shift> shifts(
      int commits, double scatter, int pairs, boolean parent, IntToDoubleFunction truth) {
    List<Tie> ties = new ArrayList<>();
    ties.add(null);
    double machine = random.nextGaussian();
    for (int i = 1; i < commits; i++) {
      machine = 0.5 * machine + Math.sqrt(0.75) * random.nextGaussian();
      int base = parent ? i - 1 : 0;
      Tie tie = null;
      for (int pair = 0; pair < pairs; pair++) {
        double before = 0.03 * machine + truth.applyAsDouble(base) + noise(scatter);
        double after = 0.03 * machine + truth.applyAsDouble(i) + noise(scatter);
        Tie one = new Tie(base, 1, after - before, 0);
        tie = tie == null ? one : tie.with(one);
      }
      ties.add(tie);
    }
    return new RatioChain(ties).shifts(BENCHMARKS, 0.05, 1);
  }

  private double noise(double scatter) {
    return scatter / Math.sqrt(2) * random.nextGaussian();
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 4, true, 0.95",
    "0.02, 4, true, 0.1",
    "0.02, 12, true, 0.9",
    "0.02, 4, false, 0.95"
  })
  void rarelyAlarmsAndFindsCreep(double scatter, int pairs, boolean parent, double wanted) {
    double alarms = 0;
    double found = 0;
    for (int suite = 0; suite < SUITES; suite++) {
      boolean alarm = false;
      for (int benchmark = 0; benchmark < BENCHMARKS; benchmark++) {
        alarm |= !shifts(100, scatter, pairs, parent, i -> 0).isEmpty();
      }
      alarms += alarm ? 1 : 0;
      List<Shift> creep =
          shifts(100, scatter, pairs, parent, i -> Math.log(1.01) * Math.max(0, i - 84));
      found += creep.stream().anyMatch(s -> s.after() > s.before() && s.to() > 84) ? 1 : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "scatter %s, %d pairs, against %s: suites with an alarm %.3f, creep found %.3f%n",
        scatter,
        pairs,
        parent ? "the parent" : "one release",
        alarms / SUITES,
        found / SUITES);
    assertThat(alarms / SUITES).isLessThanOrEqualTo(0.03 + 2 * Math.sqrt(0.03 / SUITES));
    assertThat(found / SUITES).isGreaterThanOrEqualTo(wanted);
  }

  @Test
  void errorsAddAlongThePathBetweenTwoCommits() {
    // Each tie has a variance of 0.0012 / 3 / 4; commits 2 and 3 both refer to 1.
    Tie first = new Tie(0, 4, 0.1, 0.0012);
    Tie second = new Tie(1, 4, 0.2, 0.0012);
    RatioChain chain = new RatioChain(Arrays.asList(null, first, second, second));
    assertThat(chain.levels()).containsExactly(new double[] {0, 0.1, 0.3, 0.3}, within(1e-12));
    assertThat(chain.error(1, 3)).isCloseTo(0.01, within(1e-5));
    assertThat(chain.error(2, 3)).isCloseTo(0.01 * Math.sqrt(2), within(1e-5));
  }

  @Test
  void buildsThatScatterMoreThanTheirPairsRaiseNoCreep() {
    int alarms = 0;
    for (int suite = 0; suite < 100; suite++) {
      List<Tie> ties = new ArrayList<>();
      ties.add(null);
      for (int i = 1; i < 100; i++) {
        ties.add(new Tie(i - 1, 4, 0.01 * random.nextGaussian(), 3 * 0.004 * 0.004));
      }
      alarms += new RatioChain(ties).shifts(BENCHMARKS, 0.05, 1).isEmpty() ? 0 : 1;
    }
    assertThat(alarms).isLessThan(10);
  }
}
