package org.thirring.core.sampling.langevin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.Ring;
import org.thirring.core.sampling.Chain;
import org.thirring.core.sampling.Sampler;
import org.thirring.core.sampling.Samples;
import org.thirring.core.sampling.Schedule;
import org.thirring.core.sampling.SimulationResult;
import org.thirring.core.statistics.Derived;
import org.thirring.core.statistics.Estimate;
import org.thirring.core.transfer.Trace;

/**
 * Complex Langevin dynamics on the ring, at O(N) per step. The method can converge to a wrong
 * value, so a result is reliable only if it passes the correctness criterion and the drift has no
 * power-law tail.
 *
 * <p>The estimates are condensate, density, criterion (⟨L O⟩ of the condensate), densityCriterion,
 * driftTail (the exponent of the tail, without an error) and averagePhase (Z/Z_pq).
 */
public final class ComplexLangevin implements Sampler {
  private static final int MOST_SITES = 1 << 16;
  private static final long DEFAULT_SITE_UPDATES = 8_000_000;
  private static final long FEWEST_DEFAULT_ROWS = 400;
  private static final double LARGEST_DEFAULT_STEP = 0.02;
  private static final double LARGEST_CRITERION_PULL = 4;

  /** Over the largest thousandth of its values a Gaussian has exponent 13, an exponential 8. */
  private static final double SMALLEST_TAIL_EXPONENT = 6;

  /** A criterion below this share of O/4U is round-off, however small its error. */
  private static final double ROUND_OFF = 1e-12;

  private final Ring ring;
  private final Step step;
  private final Schedule schedule;

  /**
   * By default a step is a tenth of the relaxation time 4U and at most 0.02; an Euler step is ten
   * times shorter.
   */
  public ComplexLangevin(Ring ring, double coupling, LangevinOptions options) {
    if (ring.sites() > MOST_SITES) {
      throw new InvalidInputException(
          "complex Langevin takes at most " + MOST_SITES + " sites: " + ring.sites());
    }
    // Refuses a mass beyond the transfer matrices' range now, and not in a replica's thread.
    Trace.singlePass(ring.sites(), ring.mass());
    this.ring = ring;
    double automatic =
        Math.min(0.4 * coupling, LARGEST_DEFAULT_STEP)
            / (options.integrator() == Integrator.EXACT ? 1 : 10);
    step =
        new Step(
            options.integrator(),
            coupling,
            options.stepSize() > 0 ? options.stepSize() : automatic);
    long stepsPerRow = (long) ComplexChain.STEPS_PER_ROW * options.replicas();
    long rows =
        options.steps() > 0
            ? options.steps() / stepsPerRow
            : Math.max(
                FEWEST_DEFAULT_ROWS,
                coupling == 0 ? 0 : DEFAULT_SITE_UPDATES / Math.max(8, ring.sites()) / stepsPerRow);
    schedule =
        new Schedule(
            ComplexChain.COLUMNS,
            options.replicas(),
            Math.min(rows, (long) rowsToForget()),
            rows,
            Schedule.seedAt(options.seed(), ring.sites(), ring.mass(), ring.mu(), coupling));
  }

  private double rowsToForget() {
    return Math.ceil(step.stepsToForget() / ComplexChain.STEPS_PER_ROW);
  }

  @Override
  public Schedule schedule() {
    return schedule;
  }

  @Override
  public Chain start(int replica, UniformRandomProvider random) {
    return new ComplexChain(ring, step, random);
  }

  @Override
  public SimulationResult conclude(Samples samples) {
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    Estimate condensate = mean(samples, ComplexChain.CONDENSATE);
    Estimate density = mean(samples, ComplexChain.DENSITY);
    Estimate criterion = mean(samples, ComplexChain.CONDENSATE_CRITERION);
    Estimate densityCriterion = mean(samples, ComplexChain.DENSITY_CRITERION);
    double[] diagnostics = Doubles.pooled(samples);
    double tail = DriftTail.exponent(diagnostics);
    estimates.put("condensate", condensate);
    estimates.put("density", density);
    estimates.put("criterion", criterion);
    estimates.put("densityCriterion", densityCriterion);
    estimates.put("driftTail", new Estimate(tail, Double.NaN, Double.NaN));
    estimates.put("averagePhase", mean(samples, ComplexChain.PHASE));

    List<String> warnings = new ArrayList<>();
    if (tail < SMALLEST_TAIL_EXPONENT) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the drift has a power-law tail (exponent %.1f, where %.0f is the least to trust), so"
                  + " complex Langevin may converge to a wrong value; take the fermion bag",
              tail,
              SMALLEST_TAIL_EXPONENT));
    }
    checkCriterion("condensate", condensate, criterion, warnings);
    checkCriterion("density", density, densityCriterion, warnings);
    if (diagnostics[ComplexChain.RUNAWAYS] > 0) {
      warnings.add("the field ran away or hit a zero of the determinant, and was restarted");
    }
    if (schedule.warmUpRows() < rowsToForget()) {
      warnings.add("a replica is shorter than ten relaxation times 4U; take more steps");
    } else {
      samples
          .doubt("condensate", Derived.mean(ComplexChain.CONDENSATE))
          .or(() -> samples.doubt("density", Derived.mean(ComplexChain.DENSITY)))
          .ifPresent(warnings::add);
    }
    step.bias(condensate, Math.abs(condensate.value()) * ring.sites() / 2).ifPresent(warnings::add);
    boolean reliable = warnings.isEmpty();
    samples.doubt("averagePhase", Derived.mean(ComplexChain.PHASE)).ifPresent(warnings::add);
    return new SimulationResult(estimates, reliable, warnings);
  }

  private static Estimate mean(Samples samples, int column) {
    return samples.estimate(Derived.mean(column));
  }

  private void checkCriterion(
      String name, Estimate observable, Estimate criterion, List<String> warnings) {
    double roundOff = ROUND_OFF * Math.abs(observable.value()) / (4 * step.coupling());
    double pull = Math.abs(criterion.widened(roundOff).pull(0));
    if (!(pull <= LARGEST_CRITERION_PULL)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the correctness criterion of the %s is %.3g, which is %.1f errors from zero",
              name,
              criterion.value(),
              pull));
    }
  }
}
