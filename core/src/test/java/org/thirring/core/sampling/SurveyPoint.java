package org.thirring.core.sampling;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.thirring.core.Scalings;
import org.thirring.core.model.Model;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;

/** A random strip. Eight in a row cover μ = 0 or not, default steps or a tenth, lattice or file. */
record SurveyPoint(
    Staggered lattice, Optional<Scalings> file, double coupling, boolean tenth, long seed) {
  private static final List<String> STRIPS =
      List.of("4x4", "6x4", "8x4", "16x4", "4x8", "8x2", "16x2", "32x2", "4x2x2", "8x2x2");

  static SurveyPoint of(long surveySeed, int index) {
    SplittableRandom random = new SplittableRandom(Schedule.seedAt(surveySeed, index));
    String extents = STRIPS.get(random.nextInt(STRIPS.size()));
    double kind = random.nextDouble();
    double mass =
        kind < 0.2 ? 0 : kind < 0.5 ? logUniform(random, 1e-4, 0.1) : random.nextDouble(0.05, 1);
    double mu = index % 2 == 0 ? 0 : random.nextDouble(2);
    Scalings[] files = Scalings.values();
    return new SurveyPoint(
        Staggered.parse(extents, mass, mu),
        index / 4 % 2 == 0 ? Optional.empty() : Optional.of(files[random.nextInt(files.length)]),
        logUniform(random, 0.05, 10),
        index / 2 % 2 == 1,
        random.nextLong());
  }

  private static double logUniform(SplittableRandom random, double from, double to) {
    return from * StrictMath.pow(to / from, random.nextDouble());
  }

  Model model() {
    return file.map(scaling -> scaling.of(lattice)).orElse(lattice);
  }

  SimulationResult simulate() {
    BagOptions options = BagOptions.of(RatioOptions.of(Strategy.SWITCHING)).withSeed(seed);
    long steps = new FermionBag(model(), coupling, options).steps() / (tenth ? 10 : 1);
    return new FermionBag(model(), coupling, options.withSteps(steps)).run();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s m=%.3g mu=%.3f U=%.3g, %s, %s steps",
        lattice.lattice(),
        lattice.mass(),
        lattice.mu(),
        coupling,
        file.map(Scalings::name).orElse("built in"),
        tenth ? "a tenth of the" : "default");
  }
}
