package org.thirring.bench.question.sparse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.rng.simple.RandomSource;
import org.thirring.bench.measure.Case;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.sampling.BagChain;
import org.thirring.core.statistics.GammaMethod;
import org.thirring.core.statistics.GammaResult;

/**
 * How many operations of a sweep benchmark lie between independent bond counts: 2 τ_int by the Γ
 * method, from a seeded chain that does not depend on the machine.
 *
 * <p>A dense chain on a large lattice would take an hour to tell. But τ_int in sweeps hardly
 * depends on the size, so it is taken from a lattice of the same dimension that holds a few dozen
 * bonds.
 *
 * @param error relative, one standard deviation
 * @param density the mean bond density
 */
record Decorrelation(double operations, double error, double density) {
  private static final int MOST_BONDS = 32;
  private static final int MOST_SWEPT_SITES = 256;
  private static final int SWEEPS = 1500;
  private static final int DENSE_ROWS = 16_000;
  private static final Map<List<Object>, Decorrelation> KNOWN = new ConcurrentHashMap<>();

  /** For a case of the sweep benchmark. */
  static Decorrelation of(Case job) {
    Staggered lattice = SparseQuestion.model(job);
    double coupling = Double.parseDouble(job.param("coupling"));
    boolean sweeps = SampleCost.isDissection(job);
    double bondsPerSite = Math.min(0.5, guess(lattice, coupling));
    Staggered small = shrunk(lattice, sweeps ? MOST_SWEPT_SITES : MOST_BONDS / bondsPerSite);
    Decorrelation found =
        KNOWN.computeIfAbsent(
            List.of(small, coupling, sweeps), absent -> simulate(small, coupling, sweeps));
    double growth = sweeps ? 1 : (double) lattice.sites() / small.sites();
    return new Decorrelation(growth * found.operations, found.error, found.density);
  }

  /** The bonds per site to first order in U, with a mean-field propagator. */
  private static double guess(Staggered lattice, double coupling) {
    int dimension = lattice.extents().size();
    return dimension * coupling / (Math.pow(lattice.mass(), 2) + 0.7 * dimension * dimension);
  }

  private static Staggered shrunk(Staggered lattice, double mostSites) {
    List<Integer> extents = new ArrayList<>(lattice.extents());
    while (extents.stream().reduce(1, Math::multiplyExact) > mostSites
        && Collections.max(extents) > 4) {
      int longest = extents.lastIndexOf(Collections.max(extents));
      extents.set(longest, extents.get(longest) - 2);
    }
    return new Staggered(extents, lattice.mass(), 0);
  }

  private static Decorrelation simulate(Staggered lattice, double coupling, boolean sweeps) {
    Strategy dense = lattice.sites() > 512 ? Strategy.PROPAGATOR : Strategy.SWITCHING;
    Bonds bonds = new Bonds(lattice.links());
    BagChain chain =
        new BagChain(
            bonds,
            RatioOptions.of(sweeps ? Strategy.DISSECTION : dense).create(lattice),
            coupling,
            RandomSource.XO_SHI_RO_256_PP.create(1L));
    // Rows of a dense chain lie well within τ_int, which the Γ method never puts below half a row.
    int spacing =
        (int) Math.max(1, Math.min(MOST_BONDS, lattice.sites() * guess(lattice, coupling)) / 2);
    int steps = sweeps ? chain.stepsPerSweep() : spacing;
    double[] densities = new double[sweeps ? SWEEPS : DENSE_ROWS];
    for (int row = -densities.length / 20; row < densities.length; row++) {
      for (int step = 0; step < steps; step++) {
        chain.step();
      }
      densities[Math.max(0, row)] = bonds.density();
    }
    GammaResult result = GammaMethod.DEFAULT.mean(densities);
    return new Decorrelation(
        2 * result.tauInt() * (sweeps ? 1 : spacing),
        result.tauIntError() / result.tauInt(),
        result.value());
  }
}
