package org.thirring.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.thirring.core.linalg.Backends;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.ExactSolution;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Workload;

class DenseBagTest {
  private static final List<Strategy> DENSE =
      List.of(Strategy.PROPAGATOR, Strategy.FREE_SITE, Strategy.SWITCHING);

  private static BagOptions options(Strategy strategy, long steps) {
    return BagOptions.of(RatioOptions.of(strategy)).withSteps(steps);
  }

  @ParameterizedTest
  @CsvSource({"16, 0.5, 1.2, 2, AUTO", "8, 0.001, 1, 1, AUTO", "8, 0, 0.5, 1, LOCAL"})
  void oneSeedWalksOneChain(int sites, double mass, double mu, double coupling, Updates updates) {
    Ring ring = new Ring(sites, mass, mu);
    SimulationResult expected =
        new FermionBag(ring, coupling, options(Strategy.SEGMENT, 12_000).withUpdates(updates))
            .run();
    for (Strategy strategy : DENSE) {
      for (String backend : Backends.names()) {
        for (Workload workload : Workload.values()) {
          RatioOptions ratio =
              RatioOptions.of(strategy).withBackend(backend).withWorkload(workload);
          SimulationResult result =
              new FermionBag(ring, coupling, new BagOptions(ratio, updates, 12_000, 4, 1)).run();
          expected
              .estimates()
              .forEach(
                  (name, estimate) ->
                      assertThat(result.get(name).value())
                          .as("%s from %s", name, ratio)
                          .isCloseTo(estimate.value(), within(1e-9)));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/lattices.tsv", delimiter = '\t', numLinesToSkip = 1)
  void latticesMatchTheReference(
      String lattice, double mass, double coupling, double logZ, double condensate, double bonds) {
    for (Strategy strategy : DENSE) {
      SimulationResult result =
          new FermionBag(Staggered.parse(lattice, mass, 0), coupling, options(strategy, 100_000))
              .run();
      assertThat(result.warnings()).isEmpty();
      assertThat(result.get("condensate").pull(condensate)).isBetween(-4.0, 4.0);
      assertThat(result.get("bonds").pull(bonds)).isBetween(-4.0, 4.0);
      assertThat(result.get("bonds").error()).isLessThan(0.02 * bonds);
      assertThat(result.get("sign").value()).isEqualTo(1);
    }
  }

  @Test
  void negativeWeightsAreReweighted() {
    Model lattice = Staggered.parse("4x4", 0.1, 0.6);
    SimulationResult result =
        new FermionBag(lattice, 0.25, options(Strategy.FREE_SITE, 400_000)).run();
    FermionBagTest.assertAgrees(lattice, 0.25, result);
    assertThat(result.get("sign").value()).isLessThan(1 - 5 * result.get("sign").error());
  }

  /** Two sites with det D = −1 and one bond of weight U = 1: Z = 0. */
  @Test
  void aSignLostInNoiseIsUnreliable() {
    Model model =
        MatrixModel.of(
            SparseMatrix.builder(2).add(0, 0, 1).add(1, 1, 1).add(0, 1, 1).add(1, 0, 2).build());
    SimulationResult result = new FermionBag(model, 1, options(Strategy.FREE_SITE, 20_000)).run();
    assertThat(result.reliable()).isFalse();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("lost in noise"));
    assertThat(result.get("density").value()).isNaN();
  }

  /** Across an extent of 2 the hopping terms cancel, so packings on those links are cut off. */
  @Test
  void aMasslessLatticeReachesPackingsBehindZeroWeights() {
    Model lattice = Staggered.parse("2x2", 0, 0);
    FermionBagTest.assertAgrees(
        lattice, 1, new FermionBag(lattice, 1, options(Strategy.FREE_SITE, 100_000)).run());
    BagOptions local = options(Strategy.FREE_SITE, 10_000).withUpdates(Updates.LOCAL);
    assertThat(new FermionBag(lattice, 1, local).run().warnings())
        .anyMatch(warning -> warning.contains("zero weights"));
  }

  @ParameterizedTest
  @EnumSource(Updates.class)
  void aSingularMatrixRuns(Updates updates) {
    SparseMatrix.Builder periodic = SparseMatrix.builder(6);
    for (int site = 0; site < 6; site++) {
      periodic.add(site, (site + 1) % 6, 0.5).add((site + 1) % 6, site, -0.5);
    }
    Model model = MatrixModel.of(periodic.build());
    for (Strategy strategy : List.of(Strategy.FREE_SITE, Strategy.SWITCHING)) {
      SimulationResult result =
          new FermionBag(model, 0.5, options(strategy, 60_000).withUpdates(updates)).run();
      assertThat(result.get("bonds").pull(ExactSolution.of(model, 0.5).bonds()))
          .isBetween(-4.0, 4.0);
    }
  }

  @ParameterizedTest
  @CsvSource({"SEGMENT, 1", "PROPAGATOR, 1", "FREE_SITE, 0.001", "SWITCHING, 1"})
  void aRestoredReplicaEndsBitForBit(Strategy strategy, double mass) {
    BagOptions options = options(strategy, 60_000).withReplicas(2);
    Ring ring = new Ring(16, mass, 1);
    FermionBag first = new FermionBag(ring, 0.5, options);
    List<Series> resumed =
        IntStream.range(0, 2)
            .mapToObj(
                index -> {
                  Replica replica = new Replica(first, index);
                  while (replica.advance()) {
                    byte[] saved = replica.save();
                    replica = new Replica(new FermionBag(ring, 0.5, options), index);
                    replica.restore(saved);
                  }
                  return replica.finish();
                })
            .toList();
    assertThat(first.conclude(Samples.of(resumed))).isEqualTo(first.run());
  }

  @ParameterizedTest
  @EnumSource(names = {"SEGMENT", "FREE_SITE", "PROPAGATOR"})
  void aStepAllocatesNothing(Strategy strategy) {
    Ring ring = new Ring(64, 1, 0.5);
    BagChain chain =
        new BagChain(
            new Bonds(ring.links()),
            RatioOptions.of(strategy).create(ring),
            1,
            Replica.stream(1, 0));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int steps = 20_000;
    long least = Long.MAX_VALUE;
    // Vectors are objects until the optimising compiler has had its turn.
    for (int round = 0; round < 200 && least >= steps; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < steps; i++) {
        chain.step();
      }
      least = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(least).isLessThan(steps);
  }
}
