package org.thirring.bench.study.paper;

import org.thirring.core.model.Ring;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.sampling.BagOptions;
import org.thirring.core.sampling.FermionBag;
import org.thirring.core.sampling.Sampler;
import org.thirring.core.sampling.Schedule;
import org.thirring.core.sampling.Updates;
import org.thirring.core.sampling.langevin.ComplexLangevin;
import org.thirring.core.sampling.langevin.Integrator;
import org.thirring.core.sampling.langevin.LangevinOptions;
import org.thirring.core.sampling.langevin.RealLangevin;

/** A sampler with the settings that the paper gives it, or with our defaults. */
enum Method {
  BAG("fermion bag"),
  REAL("real Langevin"),
  REAL_PAPER("real Langevin, paper's steps"),
  COMPLEX("complex Langevin"),
  COMPLEX_PAPER("complex Langevin, paper's steps");

  private static final long FEWEST_STEPS = 1000;

  final String label;

  Method(String label) {
    this.label = label;
  }

  boolean servesEveryMu() {
    return this == REAL || this == REAL_PAPER;
  }

  /** The paper's Euler step in its first figure: one for weak and one for strong coupling. */
  static double paperStep(double coupling) {
    return coupling < 1 ? 0.01 : 0.025;
  }

  /** Takes the share {@code statistics} of the full number of steps. */
  Sampler sampler(Ring ring, double coupling, long seed, double statistics) {
    LangevinOptions defaults = LangevinOptions.of(seed);
    long otherSeed = Schedule.seedAt(seed, 1);
    return switch (this) {
      case BAG ->
          new FermionBag(
              ring,
              coupling,
              BagOptions.of(RatioOptions.of(Strategy.SEGMENT))
                  .withUpdates(Updates.LOCAL)
                  .withSteps(steps(1e7, statistics))
                  .withSeed(seed));
      case REAL -> new RealLangevin(ring, coupling, defaults.withSteps(steps(1e7, statistics)));
      case COMPLEX ->
          new ComplexLangevin(ring, coupling, defaults.withSteps(steps(1e6, statistics)));
      case REAL_PAPER -> {
        double size = paperStep(coupling);
        long steps = steps((coupling < 1 ? 800 : 20_000) / size, statistics);
        yield new RealLangevin(
            ring, coupling, new LangevinOptions(steps, 1, otherSeed, Integrator.EULER, size));
      }
      case COMPLEX_PAPER ->
          new ComplexLangevin(
              ring,
              coupling,
              new LangevinOptions(steps(2e5, statistics), 1, otherSeed, Integrator.EULER, 1e-4));
    };
  }

  private static long steps(double full, double statistics) {
    return Math.max(FEWEST_STEPS, Math.round(full * statistics));
  }
}
