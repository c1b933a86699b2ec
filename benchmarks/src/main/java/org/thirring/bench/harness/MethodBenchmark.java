package org.thirring.bench.harness;

import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.sampling.BagOptions;
import org.thirring.core.sampling.Chain;
import org.thirring.core.sampling.FermionBag;
import org.thirring.core.sampling.Sampler;
import org.thirring.core.sampling.langevin.ComplexLangevin;
import org.thirring.core.sampling.langevin.LangevinOptions;
import org.thirring.core.sampling.langevin.RealLangevin;

/** What does one measurement cost each method, with the steps that lead up to it? */
public class MethodBenchmark extends Harness {
  /** The model of the paper. */
  public static final Ring RING = new Ring(8, 1, 1);

  @Param({"bag", "langevin", "complex-langevin"})
  public String method;

  @Param("0.25")
  public double coupling;

  private Chain chain;
  private double[] row;

  /** A method with its default settings. */
  public static Sampler sampler(String method, double coupling) {
    return switch (method) {
      case "bag" ->
          new FermionBag(RING, coupling, BagOptions.of(RatioOptions.of(Strategy.SEGMENT)));
      case "langevin" -> new RealLangevin(RING, coupling, LangevinOptions.of(1));
      case "complex-langevin" -> new ComplexLangevin(RING, coupling, LangevinOptions.of(1));
      default ->
          throw new InvalidInputException(
              "method is bag, langevin or complex-langevin, not " + method);
    };
  }

  /** Brings the chain to equilibrium. */
  @Setup
  public void prepare() {
    Sampler sampler = sampler(method, coupling);
    chain = sampler.start(0, RandomSource.XO_SHI_RO_256_PP.create(1L));
    row = new double[sampler.schedule().columns()];
    for (long i = 0; i < sampler.schedule().warmUpRows(); i++) {
      chain.next(row, true);
    }
  }

  @Benchmark
  public double[] measurement() {
    chain.next(row, false);
    return row;
  }
}
