package org.thirring.bench.study.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.thirring.bench.study.verify.ReferenceChain.Proposal;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Bonds;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.ratio.DeterminantRatio;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.Workload;

/** Replays one reference chain through every contender. */
public final class Verification {
  private static final double TOLERANCE = 1e-9;
  private static final int MAX_STEPS = 10_000_000;
  private static final int STRETCH = 20;

  /** The steps of a refactoring contender, times N³. */
  private static final double REFACTOR_BUDGET = 2e9;

  private final Model model;
  private final List<RatioOptions> contenders = new ArrayList<>();

  /** With no strategy named, all that exist for the model. Refuses at once what cannot run. */
  public Verification(Model model, List<Strategy> strategies, List<String> backends) {
    this.model = model;
    for (Strategy strategy : strategies.isEmpty() ? List.of(Strategy.values()) : strategies) {
      RatioOptions options = RatioOptions.of(strategy);
      List<RatioOptions> onBackends = backends.stream().map(options::withBackend).toList();
      if (strategy == Strategy.DISSECTION) {
        if (!strategies.isEmpty() || options.fits(model)) {
          contenders.addAll(onBackends);
        }
      } else if (strategy != Strategy.SEGMENT) {
        for (RatioOptions onBackend : onBackends) {
          contenders.add(onBackend);
          contenders.add(onBackend.withWorkload(Workload.DELAYED).withDelay(8));
          contenders.add(onBackend.withWorkload(Workload.REFACTOR));
        }
      } else if (model instanceof Ring || !strategies.isEmpty()) {
        contenders.add(options);
      }
    }
    contenders.forEach(options -> options.requireFits(model));
  }

  /** One check for each contender. */
  public List<Check> run(double coupling, int steps, long seed, Consumer<String> warnings) {
    if (!(coupling >= 0)) {
      throw new InvalidInputException("the coupling U must not be negative, but is " + coupling);
    }
    if (steps < 1 || steps > MAX_STEPS) {
      throw new InvalidInputException(
          "--steps must lie between 1 and " + MAX_STEPS + ", but is " + steps);
    }
    ReferenceChain chain = new ReferenceChain(model, coupling, steps, seed);
    List<RatioOptions> able = new ArrayList<>(contenders);
    if (chain.start().count() > 0 && able.removeIf(o -> o.strategy() == Strategy.PROPAGATOR)) {
      if (able.isEmpty()) {
        throw new InvalidInputException("the fermion matrix is singular, so it has no propagator");
      }
      warnings.accept("the fermion matrix is singular, which rules out the strategy 'propagator'");
    }
    return able.parallelStream().map(options -> check(options, chain)).toList();
  }

  private Check check(RatioOptions options, ReferenceChain chain) {
    boolean dense = options.strategy() != Strategy.SEGMENT;
    String strategy = options.strategy().label();
    String backend = dense ? options.backend().name() : "none";
    String workload =
        dense && options.strategy() != Strategy.DISSECTION ? options.workload().label() : "none";
    Rerun replay = new Rerun();
    try {
      replay.run(options, chain);
    } catch (RuntimeException gaveUp) {
      boolean expected =
          gaveUp instanceof RoundOffException || gaveUp instanceof InvalidInputException;
      String why = expected ? gaveUp.getMessage() : gaveUp.toString();
      return new Check(strategy, backend, workload, replay.proposals, Double.NaN, why);
    }
    String failure = replay.worst <= TOLERANCE ? null : "a ratio is off by " + (float) replay.worst;
    return new Check(strategy, backend, workload, replay.proposals, replay.worst, failure);
  }

  private final class Rerun {
    private int proposals;
    private double worst;

    void run(RatioOptions options, ReferenceChain chain) {
      List<Proposal> steps = chain.steps();
      double affordable = Math.max(3 * STRETCH, REFACTOR_BUDGET / Math.pow(model.sites(), 3));
      int period =
          options.workload() == Workload.REFACTOR ? (int) Math.ceil(steps.size() / affordable) : 1;
      DeterminantRatio ratio = options.create(model);
      Bonds bonds = chain.start();
      SignedLog expected = chain.startWeight();
      for (int k = 0; k < steps.size(); k++) {
        Proposal step = steps.get(k);
        if (k == 0 || (period > 1 && k % (period * STRETCH) == 0)) {
          ratio.reset(bonds.occupiedSites());
        }
        if (k / STRETCH % period == 0) {
          replay(step, ratio);
          expected = step.accepted() ? step.after() : step.before();
        }
        if (step.accepted()) {
          step.applyTo(bonds);
        }
      }
      compare(ratio.weight(), expected, Math.max(1, Math.abs(expected.log())));
    }

    private void replay(Proposal step, DeterminantRatio ratio) {
      step.propose(ratio);
      proposals++;
      compare(ratio.proposed(), step.after().over(step.before()), 1);
      if (step.accepted()) {
        ratio.accept();
      } else {
        ratio.reject();
      }
    }

    /** Against zero there is no relative error, so the absolute one counts. */
    private void compare(SignedLog found, SignedLog expected, double unit) {
      double error =
          expected.sign() == 0
              ? Math.abs(found.value())
              : Math.abs(found.over(expected).value() - 1) / unit;
      worst = Math.max(worst, error);
    }
  }
}
