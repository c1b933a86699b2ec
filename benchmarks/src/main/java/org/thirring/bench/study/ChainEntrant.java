package org.thirring.bench.study;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.simple.RandomSource;
import org.thirring.bench.harness.TapeSpec;
import org.thirring.bench.run.Thresholds;
import org.thirring.bench.speed.Entrant;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Model;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Threshold;
import org.thirring.core.ratio.Weights;
import org.thirring.core.ratio.Workload;
import org.thirring.core.sampling.BagChain;

/** A case of {@link ChainBenchmark}: a chain, thermalised from the empty lattice. */
final class ChainEntrant implements Entrant {
  private static final long SEED = 20161001;
  private static final int THERMALISING_SWEEPS = 30;
  private static final double TOLERANCE = 1e-8;

  private final Model model;
  private final Bonds bonds;
  private final DeterminantRatio ratio;
  private final BagChain chain;

  ChainEntrant(Map<String, String> params) {
    UnaryOperator<String> param = name -> Objects.requireNonNull(params.get(name), name);
    model =
        new TapeSpec(
                param.apply("lattice"),
                Integer.parseInt(param.apply("sites")),
                Double.parseDouble(param.apply("mass")),
                Double.parseDouble(param.apply("mu")),
                0)
            .model(Path.of(System.getProperty(TapeSpec.FOLDER, ".")));
    RatioOptions options =
        RatioOptions.of(Strategy.named(param.apply("strategy")))
            .withBackend(param.apply("backend"))
            .withWorkload(Workload.named(param.apply("workload")));
    if (options.strategy() == Strategy.SWITCHING && !param.apply("threshold").equals("default")) {
      options = options.withThreshold(threshold(param.apply("threshold"), model, options));
    }
    bonds = new Bonds(model.links());
    ratio = options.create(model);
    double coupling = Double.parseDouble(param.apply("coupling"));
    chain = new BagChain(bonds, ratio, coupling, RandomSource.XO_SHI_RO_256_PP.create(SEED));
    for (long i = 0; i < (long) THERMALISING_SWEEPS * model.sites(); i++) {
      chain.step();
    }
  }

  private static Threshold threshold(String given, Model model, RatioOptions options) {
    if (given.matches("[0-9.]+:[0-9.]+")) {
      String[] parts = given.split(":", -1);
      return new Threshold(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
    }
    return Thresholds.read(Path.of(given))
        .lookup(
            model.lattice(), model.sites(), options.backend().name(), options.workload().label())
        .threshold();
  }

  @Override
  public double run() {
    return chain.step() ? 1 : 0;
  }

  /** Holds the weight that the chain has carried along against an independent evaluation. */
  @Override
  public void check() {
    SignedLog expected = Weights.reference(model, bonds.occupiedSites());
    SignedLog found = ratio.weight();
    double allowed = TOLERANCE * Math.max(1, Math.abs(expected.log()));
    if (found.sign() != expected.sign() || !(Math.abs(found.log() - expected.log()) <= allowed)) {
      throw new RoundOffException(
          "wrong kernel: the chain carries the weight " + found + ", not " + expected);
    }
  }
}
