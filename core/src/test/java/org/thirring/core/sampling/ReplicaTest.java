package org.thirring.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.thirring.core.InvalidInputException;
import org.thirring.core.statistics.Derived;
import org.thirring.core.statistics.Estimate;

class ReplicaTest {
  /** x' = a x + uniform noise: mean 0, variance 1/(12(1 − a²)), tauInt (1 + a)/(2(1 − a)). */
  private record Autoregression(double memory, double offsetPerReplica, long rows)
      implements Sampler {
    @Override
    public Schedule schedule() {
      return new Schedule(1, 4, 1000, rows, 7);
    }

    @Override
    public Chain start(int replica, UniformRandomProvider random) {
      return new Chain() {
        private double x;

        @Override
        public void next(double[] row, boolean warmUp) {
          x = memory * x + random.nextDouble() - 0.5;
          row[0] = x + offsetPerReplica * replica;
        }

        @Override
        public void save(DataOutput out) throws IOException {
          out.writeDouble(x);
        }

        @Override
        public void restore(DataInput in) throws IOException {
          x = in.readDouble();
        }
      };
    }

    @Override
    public SimulationResult conclude(Samples samples) {
      List<String> doubts = samples.doubt("x", Derived.mean(0)).stream().toList();
      return new SimulationResult(
          Map.of("x", samples.estimate(Derived.mean(0))), doubts.isEmpty(), doubts);
    }
  }

  @Test
  void binsKeepTheErrorAndAnAutocorrelationTimeBelowTheirSize() {
    SimulationResult result = new Autoregression(0.8, 0, 500_000).run();
    Estimate x = result.get("x");
    assertThat(result.reliable()).isTrue();
    assertThat(x.tauInt()).isCloseTo(4.5, withinPercentage(10));
    assertThat(x.error()).isCloseTo(Math.sqrt(9 / (12 * 0.36) / 2e6), withinPercentage(5));
    assertThat(Math.abs(x.pull(0))).isLessThan(4);
  }

  @Test
  void memoryDoesNotGrowWithTheRun() {
    Series series = new Series(3, Long.MAX_VALUE / 2);
    assertThat(series.means[0]).hasSizeLessThanOrEqualTo(4096);
    assertThat(series.capacity()).isCloseTo(Long.MAX_VALUE / 2, withinPercentage(0.05));
  }

  @Test
  void doubtsAShortRunAndReplicasThatDisagree() {
    assertThat(new Autoregression(0.999, 0, 2000).run().warnings())
        .singleElement()
        .asString()
        .contains("too short");
    assertThat(new Autoregression(0, 0.1, 2000).run().warnings())
        .singleElement()
        .asString()
        .contains("replicas disagree");
  }

  @Test
  void refusesAStateOfAnotherShape() {
    Replica replica = new Replica(new Autoregression(0.5, 0, 10_000), 0);
    replica.advance();
    byte[] saved = replica.save();
    assertThatThrownBy(() -> replica.restore(Arrays.copyOf(saved, saved.length - 1)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("too short");
    assertThatThrownBy(() -> replica.restore(Arrays.copyOf(saved, saved.length + 1)))
        .hasMessageContaining("too long");
  }
}
