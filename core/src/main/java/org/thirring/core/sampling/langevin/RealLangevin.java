package org.thirring.core.sampling.langevin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.thirring.core.InvalidInputException;
import org.thirring.core.model.Ring;
import org.thirring.core.sampling.Chain;
import org.thirring.core.sampling.Sampler;
import org.thirring.core.sampling.Samples;
import org.thirring.core.sampling.Schedule;
import org.thirring.core.sampling.SimulationResult;
import org.thirring.core.statistics.Derived;
import org.thirring.core.statistics.Estimate;
import org.thirring.core.transfer.TraceBatch;

/**
 * Averages Tr T and Tr ∂T/∂m over the Gaussian weight of the field. Neither depends on μ, so one
 * run serves every chemical potential.
 *
 * <p>The estimates are condensate, density, traceT, traceDerivative (per site) and logTraceT.
 */
public final class RealLangevin implements Sampler {
  private static final int MOST_SITES = 1 << 22;

  /** On a longer ring a replica has one field, since a batch would no longer fit in cache. */
  private static final int MOST_BATCHED_SITES = 4096;

  private static final long DEFAULT_SITE_UPDATES = 80_000_000;
  private static final long FEWEST_DEFAULT_ROWS = 128;

  /** An error is doubtful where fewer independent samples than this carry the variance. */
  private static final double FEWEST_TAIL_SAMPLES = 100;

  /**
   * Below this relative error the bulk of the mean has been seen, whatever carries the variance.
   */
  private static final double SAFE_RELATIVE_ERROR = 0.005;

  private final Ring ring;
  private final Step step;
  private final int width;
  private final Schedule schedule;
  private final double offset;

  /** By default an exact step lasts four relaxation times, and an Euler step a hundredth of one. */
  public RealLangevin(Ring ring, double coupling, LangevinOptions options) {
    if (ring.sites() > MOST_SITES) {
      throw new InvalidInputException(
          "real Langevin takes at most " + MOST_SITES + " sites: " + ring.sites());
    }
    this.ring = ring;
    double automatic = 4 * coupling * (options.integrator() == Integrator.EXACT ? 4 : 0.01);
    step =
        new Step(
            options.integrator(),
            coupling,
            options.stepSize() > 0 ? options.stepSize() : automatic);
    width = ring.sites() <= MOST_BATCHED_SITES ? TraceBatch.FIELDS : 1;
    long fields = (long) width * options.replicas();
    long rows =
        options.steps() > 0
            ? options.steps() / fields
            : Math.max(
                FEWEST_DEFAULT_ROWS,
                coupling == 0 ? 0 : DEFAULT_SITE_UPDATES / Math.max(8, ring.sites()) / fields);
    long warmUp = step.euler() ? Math.min(rows, (long) step.stepsToForget()) : 0;
    long seed = Schedule.seedAt(options.seed(), ring.sites(), ring.mass(), coupling);
    schedule = new Schedule(2, options.replicas(), warmUp, rows, seed);
    offset = new RealChain(ring, step, 1, 0, RandomSource.SPLIT_MIX_64.create(seed)).logTrace();
  }

  @Override
  public Schedule schedule() {
    return schedule;
  }

  @Override
  public Chain start(int replica, UniformRandomProvider random) {
    return new RealChain(ring, step, width, offset, random);
  }

  @Override
  public SimulationResult conclude(Samples samples) {
    return conclude(samples, ring.mu());
  }

  /** The result at any chemical potential. Results from one run have correlated errors. */
  public SimulationResult conclude(Samples samples, double mu) {
    if (!Double.isFinite(ring.sites() * mu)) {
      throw new InvalidInputException("mu times the number of sites must be finite: " + mu);
    }
    Derived meanTrace = Derived.mean(RealChain.TRACE);
    Estimate trace = samples.estimate(meanTrace);
    Estimate derivative = samples.estimate(Derived.mean(RealChain.DERIVATIVE));
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    estimates.put(
        "condensate", samples.estimate(TraceObservable.of(true, ring.sites(), mu, offset)));
    estimates.put("density", samples.estimate(TraceObservable.of(false, ring.sites(), mu, offset)));
    estimates.put("traceT", unscaled(trace));
    estimates.put("traceDerivative", unscaled(derivative));
    double logTrace = offset + Math.log(trace.value());
    estimates.put(
        "logTraceT", new Estimate(logTrace, trace.error() / trace.value(), trace.tauInt()));

    List<String> warnings = new ArrayList<>();
    heavyTail(samples, trace).ifPresent(warnings::add);
    samples.doubt("traceT", meanTrace).ifPresent(warnings::add);
    step.bias(trace, trace.value() * ring.sites() / 2).ifPresent(warnings::add);
    boolean reliable = warnings.isEmpty();
    if (Math.abs(logTrace) > 700) {
      warnings.add("traceT and traceDerivative leave the range of a double; see logTraceT");
    }
    return new SimulationResult(estimates, reliable, warnings);
  }

  private Estimate unscaled(Estimate scaled) {
    return new Estimate(unscaled(scaled.value()), unscaled(scaled.error()), scaled.tauInt());
  }

  private double unscaled(double value) {
    return Math.copySign(Math.exp(offset + Math.log(Math.abs(value))), value);
  }

  /** (Σw²)²/Σw⁴ counts the samples that make up the variance, and with it the error. */
  private Optional<String> heavyTail(Samples samples, Estimate trace) {
    double[] moments = Doubles.pooled(samples);
    double squares = moments[RealChain.SQUARES];
    double memory = step.decay() * step.decay();
    double carriers = squares * (squares / moments[RealChain.FOURTH_POWERS]);
    double independent = carriers * (1 - memory) / (1 + memory);
    boolean precise = trace.error() < SAFE_RELATIVE_ERROR * trace.value();
    if (moments[RealChain.CLIPPED] == 0 && (precise || independent >= FEWEST_TAIL_SAMPLES)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "Tr T has a heavy tail: fewer than %.0f independent samples carry its variance, so the"
                + " errors are doubtful and the values may be far off; take more steps, or the"
                + " fermion bag",
            FEWEST_TAIL_SAMPLES));
  }
}
