package org.thirring.core.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thirring.core.InvalidInputException;

class TraceTest {
  private static final MathContext DIGITS = new MathContext(30);

  /** ln Tr T and Tr ∂T/∂m / Tr T from the definition, in decimals that cannot overflow. */
  private static double[] reference(double mass, double[] field) {
    BigDecimal m = new BigDecimal(mass, DIGITS);
    BigDecimal trace = BigDecimal.ZERO;
    BigDecimal slope = BigDecimal.ZERO;
    for (int row = 0; row < 2; row++) {
      BigDecimal[] value = {BigDecimal.valueOf(1 - row), BigDecimal.valueOf(row)};
      BigDecimal[] change = {BigDecimal.ZERO, BigDecimal.ZERO};
      for (double a : field) {
        BigDecimal hop = new BigDecimal((1 + a * a) / 4, DIGITS);
        change =
            new BigDecimal[] {
              change[0].multiply(m).add(change[1], DIGITS).add(value[0], DIGITS),
              change[0].multiply(hop, DIGITS)
            };
        value =
            new BigDecimal[] {
              value[0].multiply(m).add(value[1], DIGITS), value[0].multiply(hop, DIGITS)
            };
      }
      trace = trace.add(value[row], DIGITS);
      slope = slope.add(change[row], DIGITS);
    }
    int decade = trace.precision() - trace.scale();
    return new double[] {
      Math.log(trace.scaleByPowerOfTen(-decade).doubleValue()) + decade * Math.log(10),
      slope.divide(trace, DIGITS).doubleValue()
    };
  }

  private static void assertClose(double[] actual, double[] expected) {
    assertThat(actual[0]).isCloseTo(expected[0], within(1e-12 * (1 + Math.abs(expected[0]))));
    assertThat(actual[1]).isCloseTo(expected[1], within(1e-11 * Math.abs(expected[1])));
  }

  private static double[] field(Random random, int sites, double spread) {
    return random.doubles(sites).map(ignored -> spread * random.nextGaussian()).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6, 8, 66, 260})
  void everyFormMatchesTheDefinition(int sites) {
    Random random = new Random(sites);
    double[] spreads = {0, 0.1, 6, 300, 1e9, 1e49};
    int count = TraceBatch.FIELDS;
    for (double mass : new double[] {0, 1e-50, 0.001, 1, -1, 100, 1e6, 1e50}) {
      double[] fields = new double[sites * count];
      double[][] expected = new double[count][];
      for (int k = 0; k < count; k++) {
        double[] field = field(random, sites, spreads[k % spreads.length]);
        expected[k] = reference(mass, field);
        for (int t = 0; t < sites; t++) {
          fields[t * count + k] = field[t];
        }
        for (Trace form : List.of(Trace.singlePass(sites, mass), Trace.prefixSuffix(sites, mass))) {
          double[] both = new double[2];
          form.logTraceAndDerivative(field, both);
          assertClose(both, expected[k]);
          assertClose(new double[] {form.logTrace(field), both[1]}, expected[k]);
        }
      }
      TraceBatch batch = new TraceBatch(sites, mass);
      double[] alone = new double[count];
      double[] logs = new double[count];
      double[] derivatives = new double[count];
      batch.logTraces(fields, alone);
      batch.logTracesAndDerivatives(fields, logs, derivatives);
      for (int k = 0; k < count; k++) {
        assertClose(new double[] {logs[k], derivatives[k]}, expected[k]);
        assertClose(new double[] {alone[k], derivatives[k]}, expected[k]);
      }
    }
  }

  @Test
  void aMillionSitesGiveTheLargestEigenvalue() {
    int sites = 1_000_000;
    double[] field = new double[sites];
    Arrays.fill(field, 2);
    for (double mass : new double[] {0.001, 100}) {
      double root = Math.sqrt(mass * mass + 5);
      double[] expected = {sites * Math.log((mass + root) / 2), sites / root};
      for (Trace form : List.of(Trace.singlePass(sites, mass), Trace.prefixSuffix(sites, mass))) {
        double[] both = new double[2];
        form.logTraceAndDerivative(field, both);
        assertThat(both[0]).isCloseTo(expected[0], within(1e-12 * expected[0]));
        assertThat(both[1]).isCloseTo(expected[1], within(1e-9 * expected[1]));
      }
    }
  }

  @Test
  void aMasslessSublatticeThatFallsFarBehindCanStillWin() {
    double[] field = new double[2000];
    for (int t = 0; t < 1000; t += 2) {
      field[t] = 100;
      field[1001 + t] = 101;
    }
    assertThat(Trace.singlePass(2000, 0).logTrace(field))
        .isCloseTo(reference(0, field)[0], within(1e-9));
  }

  @Test
  void theBatchGivesTheSinglePassBitForBit() {
    double[] fields = field(new Random(1), 16 * 200, 3);
    double[] logs = new double[16];
    double[] derivatives = new double[16];
    new TraceBatch(200, 0.7).logTracesAndDerivatives(fields, logs, derivatives);
    double[] fifth = new double[200];
    Arrays.setAll(fifth, t -> fields[16 * t + 5]);
    double[] both = new double[2];
    Trace.singlePass(200, 0.7).logTraceAndDerivative(fifth, both);
    assertThat(both).containsExactly(logs[5], derivatives[5]);
  }

  @Test
  void scalarFormsAllocateNothing() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] field = field(new Random(2), 64, 1);
    double[] both = new double[2];
    for (Trace form : List.of(Trace.singlePass(64, 1), Trace.prefixSuffix(64, 1))) {
      form.logTraceAndDerivative(field, both);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 10_000; i++) {
        form.logTraceAndDerivative(field, both);
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    }
  }

  @Test
  void refusesWhatItCannotAnswer() {
    assertThatThrownBy(() -> Trace.singlePass(7, 1)).hasMessageContaining("even");
    assertThatThrownBy(() -> Trace.singlePass(8, Double.NaN)).hasMessageContaining("mass");
    assertThatThrownBy(() -> Trace.singlePass(8, 1).logTrace(new double[6]))
        .hasMessageContaining("8 values");
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1e200}) {
      for (double mass : new double[] {0, 1}) {
        double[] field = {1, bad, 0, 2};
        for (Trace form : List.of(Trace.singlePass(4, mass), Trace.prefixSuffix(4, mass))) {
          assertThatThrownBy(() -> form.logTrace(field)).isInstanceOf(InvalidInputException.class);
          assertThatThrownBy(() -> form.logTraceAndDerivative(field, new double[2]))
              .isInstanceOf(InvalidInputException.class);
        }
        double[] fields = new double[4 * 16];
        fields[20] = bad;
        assertThatThrownBy(() -> new TraceBatch(4, mass).logTraces(fields, new double[16]))
            .isInstanceOf(InvalidInputException.class);
      }
    }
  }
}
