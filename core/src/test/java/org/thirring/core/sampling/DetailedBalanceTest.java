package org.thirring.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.thirring.core.SignedLog;
import org.thirring.core.linalg.Backends;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Weights;
import org.thirring.core.ratio.internal.BondRatio;
import org.thirring.core.ratio.internal.Fermions;
import org.thirring.core.ratio.internal.dissection.Dissection;
import org.thirring.core.ratio.internal.dissection.Tree;

/**
 * Builds the transition matrix from the real {@link BagChain}: a scripted generator leads it
 * through every choice, and bisection finds the uniform number at which it stops accepting.
 */
class DetailedBalanceTest {
  private static final double COUPLING = 0.7;

  static Stream<Arguments> cases() {
    BondBias bias = new BondBias(0, new double[] {0.3, -1.1, 0.9}, false);
    return Stream.of(
            new Ring(2, 1, 0.5),
            new Ring(4, 0.3, 1),
            new Ring(6, 0.5, 0.4),
            new Ring(6, 0, 0.4),
            Staggered.parse("2x2", 0.4, 0.8))
        .flatMap(model -> Stream.of(Arguments.of(model, BondBias.NONE), Arguments.of(model, bias)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void flowsBetweenEveryTwoConfigurationsCancel(Model model, BondBias bias) {
    DeterminantRatio ratio =
        RatioOptions.of(model instanceof Ring ? Strategy.SEGMENT : Strategy.FREE_SITE)
            .create(model);
    Map<Integer, Double> weights = weights(model, bias);
    assertThat(balance(model, bias, ratio, weights, BagChain::step)).isEqualTo(weights.keySet());
  }

  /** A sweep keeps the distribution because each of its proposals does. */
  @ParameterizedTest
  @MethodSource("sweptCases")
  void everyProposalOfASweepBalancesAcrossLeaves(Model model, BondBias bias) {
    Fermions fermions = new Fermions(model);
    Dissection dissection = new Dissection(new Tree(model, 7), fermions, Backends.fastest());
    DeterminantRatio ratio = new BondRatio(model.links(), dissection, fermions);
    assertThat(ratio.sweepOrder()).hasSizeGreaterThan(1);
    Sweep sweep = new Sweep(model.links(), ratio.sweepOrder(), COUPLING);
    int[] places = IntStream.generate(sweep::next).limit(sweep.length()).distinct().toArray();
    assertThat(IntStream.of(places)).as("bonds also turn").anyMatch(place -> place < 0);
    Map<Integer, Double> weights = weights(model, bias);
    Set<Integer> left = new HashSet<>();
    for (int place : places) {
      left.addAll(balance(model, bias, ratio, weights, chain -> chain.stepAt(sweep, place)));
    }
    assertThat(left).isEqualTo(weights.keySet());
  }

  static Stream<Arguments> sweptCases() {
    return Stream.of(
        Arguments.of(Staggered.parse("4x2", 0.3, 0), BondBias.NONE),
        Arguments.of(new Ring(12, 0, 0), BondBias.NONE),
        Arguments.of(
            new Ring(10, 0.5, 0.7), new BondBias(0, new double[] {0.3, -1.1, 0.9}, false)));
  }

  private static Map<Integer, Double> weights(Model model, BondBias bias) {
    Map<Integer, Double> weights = new HashMap<>();
    List<Integer> masks = new ArrayList<>(List.of(0));
    for (int k = 0; k < masks.size(); k++) {
      int mask = masks.get(k);
      Bonds bonds = bondsOf(model, mask);
      for (int link = 32 - Integer.numberOfLeadingZeros(mask);
          link < model.links().count();
          link++) {
        if (bonds.isOpen(link)) {
          masks.add(mask | 1 << link);
        }
      }
      SignedLog c = Weights.reference(model, bonds.occupiedSites());
      if (c.sign() != 0) {
        weights.put(
            mask,
            Math.exp(c.log()) * Math.pow(COUPLING, bonds.count()) / bias.weight(bonds.count()));
      }
    }
    return weights;
  }

  /** Checks the flows of one kind of step, and returns the configurations that it can leave. */
  private static Set<Integer> balance(
      Model model,
      BondBias bias,
      DeterminantRatio ratio,
      Map<Integer, Double> weights,
      Consumer<BagChain> step) {
    Set<Integer> left = new HashSet<>();
    Map<Integer, Map<Integer, Double>> transitions = new HashMap<>();
    for (int from : weights.keySet()) {
      Map<Integer, Double> row = new HashMap<>();
      new Explorer(model, ratio, bias, step, from, row).explore(List.of(), 1);
      transitions.put(from, row);
      assertThat(row.values().stream().mapToDouble(p -> p).sum()).isCloseTo(1, within(1e-12));
      assertThat(weights.keySet()).containsAll(row.keySet());
      if (row.size() > 1) {
        left.add(from);
      }
    }
    weights.forEach(
        (from, weight) ->
            transitions
                .get(from)
                .forEach(
                    (to, probability) ->
                        assertThat(weights.get(to) * transitions.get(to).getOrDefault(from, 0.0))
                            .as("flow from %s to %s", to, from)
                            .isCloseTo(
                                weight * probability, within(1e-11 * weight * probability))));
    return left;
  }

  private static Bonds bondsOf(Model model, int mask) {
    Bonds bonds = new Bonds(model.links());
    for (int link = 0; link < model.links().count(); link++) {
      if ((mask >> link & 1) == 1 && bonds.isOpen(link)) {
        bonds.add(link);
      }
    }
    return bonds;
  }

  private record Explorer(
      Model model,
      DeterminantRatio ratio,
      BondBias bias,
      Consumer<BagChain> kind,
      int from,
      Map<Integer, Double> row) {
    void explore(List<Integer> choices, double probability) {
      Script script = new Script(choices, 0);
      int to = step(script);
      if (script.furtherOptions > 0) {
        for (int option = 0; option < script.furtherOptions; option++) {
          List<Integer> longer = new ArrayList<>(choices);
          longer.add(option);
          explore(longer, probability / script.furtherOptions);
        }
        return;
      }
      double accepted = 0;
      for (double bit = 0.5; bit > 0x1p-54 && to != from; bit /= 2) {
        accepted += step(new Script(choices, accepted + bit)) == to ? bit : 0;
      }
      row.merge(to, probability * accepted, Double::sum);
      row.merge(from, probability * (1 - accepted), Double::sum);
    }

    private int step(Script script) {
      Bonds bonds = bondsOf(model, from);
      ratio.reset(bonds.occupiedSites());
      kind.accept(new BagChain(bonds, ratio, COUPLING, bias, script));
      return IntStream.range(0, bonds.count()).map(k -> 1 << bonds.bond(k)).sum();
    }
  }

  /** Plays back choices, and notes the size of the first one that it has no answer to. */
  private static final class Script implements UniformRandomProvider {
    private final List<Integer> choices;
    private final double uniform;
    private int used;
    int furtherOptions;

    Script(List<Integer> choices, double uniform) {
      this.choices = choices;
      this.uniform = uniform;
    }

    @Override
    public int nextInt(int options) {
      if (used++ == choices.size()) {
        furtherOptions = options;
      }
      return used <= choices.size() ? choices.get(used - 1) : 0;
    }

    @Override
    public double nextDouble() {
      return uniform;
    }

    @Override
    public long nextLong() {
      throw new AssertionError("a draw that the script does not know");
    }
  }
}
