package org.thirring.core.sampling.langevin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thirring.core.model.ExactSolution;
import org.thirring.core.model.Ring;
import org.thirring.core.sampling.Replica;
import org.thirring.core.sampling.Sampler;
import org.thirring.core.sampling.Samples;
import org.thirring.core.sampling.Series;
import org.thirring.core.sampling.SimulationResult;
import org.thirring.core.statistics.Estimate;

class LangevinTest {
  private static final Ring RING = new Ring(8, 1, 1);
  private static final double WEAK = 1.0 / 400;
  private static final LangevinOptions SHORT = LangevinOptions.of(1).withSteps(100_000);

  private static void assertAgrees(Estimate estimate, double expected, double slack) {
    assertThat(estimate.value()).isCloseTo(expected, within(4 * estimate.error() + slack));
  }

  private static void assertExact(SimulationResult result, Ring ring, double coupling) {
    ExactSolution exact = ExactSolution.of(ring, coupling);
    assertThat(result.reliable()).as("%s", result.warnings()).isTrue();
    assertAgrees(result.get("condensate"), exact.condensate(), 1e-11);
    assertAgrees(result.get("density"), exact.density(), 1e-11);
  }

  @Test
  void theExactStepGivesTheTrueTraces() {
    SimulationResult result = new RealLangevin(RING, WEAK, SHORT).run();
    assertAgrees(result.get("traceT"), 4.56083, 5e-6);
    assertAgrees(result.get("traceDerivative"), 3.21696, 5e-6);
    assertThat(result.get("traceT").error()).isLessThan(3e-4);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void eulerStepsGiveThePapersBiasedTracesAndSaySo() {
    SimulationResult result =
        new RealLangevin(RING, WEAK, SHORT.withStep(Integrator.EULER, 0.01)).run();
    assertAgrees(result.get("traceT"), 4.61426, 5e-6);
    assertAgrees(result.get("traceDerivative"), 3.24658, 5e-6);
    assertThat(result.reliable()).isFalse();
    assertThat(result.warnings()).singleElement().asString().contains("Euler", "100%");
  }

  @Test
  void oneRealRunServesEveryChemicalPotential() {
    RealLangevin sampler = new RealLangevin(RING, 0.25, SHORT);
    Samples samples = sampler.sample();
    for (double mu : new double[] {-1, 0, 0.6, 1, 2, 100}) {
      assertExact(sampler.conclude(samples, mu), new Ring(8, 1, mu), 0.25);
    }
    assertThat(sampler.conclude(samples, 2))
        .isEqualTo(new RealLangevin(new Ring(8, 1, 2), 0.25, SHORT).run());
  }

  @ParameterizedTest
  @CsvSource({"64,100000", "20000,256"})
  void aHeavyTailIsReported(int sites, long steps) {
    SimulationResult result =
        new RealLangevin(new Ring(sites, 1, 1), 10, SHORT.withSteps(steps)).run();
    assertThat(result.reliable()).isFalse();
    assertThat(result.warnings().get(0)).contains("heavy tail");
    assertThat(result.get("condensate").value()).isFinite();
  }

  @ParameterizedTest
  @CsvSource({
    "8,1,1,0.0025,100000", "8,1,0,0.0833,100000", "8,0,0.2,0.0025,50000", "2,1,1,0.01,50000",
    "8,1,1,0,10000", "8,0,0,0,10000", "256,100,2,0.0025,6400", "256,1,3,0.0025,6400"
  })
  void bothMethodsAgreeWithTheExactSolution(
      int sites, double mass, double mu, double coupling, long steps) {
    Ring ring = new Ring(sites, mass, mu);
    LangevinOptions options = SHORT.withSteps(steps);
    assertExact(new RealLangevin(ring, coupling, options).run(), ring, coupling);
    assertExact(new ComplexLangevin(ring, coupling, options).run(), ring, coupling);
  }

  @Test
  void complexLangevinKnowsThatItFailsAtStrongCoupling() {
    SimulationResult result = new ComplexLangevin(RING, 10, SHORT.withSteps(400_000)).run();
    assertThat(result.reliable()).isFalse();
    assertThat(result.warnings().get(0)).contains("power-law tail");
  }

  @Test
  void theCriterionNoticesAWrongDistribution() {
    SimulationResult result =
        new ComplexLangevin(RING, WEAK, SHORT.withStep(Integrator.EULER, 0.01)).run();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("correctness criterion"));
  }

  @ParameterizedTest
  @CsvSource({"0.0025,0.979", "0.04,0.713", "0.16,0.290"})
  void theAveragePhaseMatchesReweightedGaussianFields(double coupling, double expected) {
    Estimate phase = new ComplexLangevin(RING, coupling, SHORT).run().get("averagePhase");
    assertAgrees(phase, expected, 0.003);
    assertThat(phase.error()).isLessThan(0.01);
  }

  @Test
  void theTailExponentTellsAPowerLawFromAGaussian() {
    Random random = new Random(3);
    double[] power = new double[DriftTail.BINS];
    double[] gaussian = new double[DriftTail.BINS];
    for (int i = 0; i < 500_000; i++) {
      DriftTail.count(power, Math.pow(1 - random.nextDouble(), -2.0 / 3));
      DriftTail.count(gaussian, Math.pow(random.nextGaussian(), 2));
    }
    assertThat(DriftTail.exponent(power)).isCloseTo(3, within(0.5));
    assertThat(DriftTail.exponent(gaussian)).isCloseTo(13, within(2.0));
  }

  @Test
  void aResumedRunEndsBitForBit() {
    LangevinOptions options = SHORT.withSteps(20_000);
    for (Sampler sampler :
        List.of(new RealLangevin(RING, 0.5, options), new ComplexLangevin(RING, 0.5, options))) {
      List<Series> resumed =
          IntStream.range(0, options.replicas()).mapToObj(index -> resume(sampler, index)).toList();
      assertThat(sampler.conclude(Samples.of(resumed))).isEqualTo(sampler.run());
    }
  }

  private static Series resume(Sampler sampler, int index) {
    Replica killed = new Replica(sampler, index);
    while (killed.progress() < 0.6) {
      killed.advance();
    }
    Replica resumed = new Replica(sampler, index);
    resumed.restore(killed.save());
    return resumed.finish();
  }

  @Test
  void badSettingsAreRefusedAtOnce() {
    assertThatThrownBy(() -> new RealLangevin(RING, -1, SHORT)).hasMessageContaining("coupling");
    assertThatThrownBy(() -> new RealLangevin(RING, WEAK, SHORT.withStep(Integrator.EULER, 0.02)))
        .hasMessageContaining("below 8U");
    assertThatThrownBy(() -> new ComplexLangevin(RING, 1, SHORT.withSteps(10)))
        .hasMessageContaining("too few steps");
    assertThatThrownBy(() -> new ComplexLangevin(new Ring(100_000, 1, 1), 1, SHORT))
        .hasMessageContaining("at most 65536 sites");
    assertThatThrownBy(() -> SHORT.withStep(Integrator.EXACT, -1))
        .hasMessageContaining("step size");
  }
}
