package org.thirring.core.sampling.langevin;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.thirring.core.model.Ring;
import org.thirring.core.sampling.Chain;
import org.thirring.core.transfer.Trace;
import org.thirring.core.transfer.TraceBatch;

/** One real field or a batch of them. A row is their mean Tr T and Tr ∂T/∂m / N, over e^offset. */
final class RealChain implements Chain {
  static final int TRACE = 0;
  static final int DERIVATIVE = 1;

  /** Places in the diagnostics: Σw², Σw⁴ and the count of clipped w, for w = Tr T / e^offset. */
  static final int SQUARES = 0;

  static final int FOURTH_POWERS = 1;
  static final int CLIPPED = 2;

  /** Keeps w⁴ in range. Traces that spread this widely have no usable mean anyway. */
  private static final double LARGEST_LOG = 150;

  private final int sites;
  private final double decay;
  private final double noise;
  private final double offset;
  private final ZigguratSampler.NormalizedGaussian gaussian;
  private final Runnable traces;
  private final double[] fields;
  private final double[] logTraces;
  private final double[] derivatives;
  private final double[] moments = new double[3];

  /** Starts from the Gaussian weight itself, so the exact integrator needs no warm-up. */
  RealChain(Ring ring, Step step, int width, double offset, UniformRandomProvider random) {
    sites = ring.sites();
    decay = step.decay();
    noise = step.noise();
    this.offset = offset;
    gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    fields = new double[sites * width];
    logTraces = new double[width];
    derivatives = new double[width];
    traces = width == 1 ? alone(ring) : batched(ring);
    double spread = Math.sqrt(4 * step.coupling());
    for (int i = 0; i < fields.length; i++) {
      fields[i] = spread * gaussian.sample();
    }
  }

  private Runnable batched(Ring ring) {
    TraceBatch batch = new TraceBatch(ring.sites(), ring.mass());
    return () -> batch.logTracesAndDerivatives(fields, logTraces, derivatives);
  }

  private Runnable alone(Ring ring) {
    Trace trace = Trace.singlePass(ring.sites(), ring.mass());
    double[] pair = new double[2];
    return () -> {
      trace.logTraceAndDerivative(fields, pair);
      logTraces[0] = pair[0];
      derivatives[0] = pair[1];
    };
  }

  /** ln Tr T of the first field as it stands. */
  double logTrace() {
    traces.run();
    return logTraces[0];
  }

  @Override
  public void next(double[] row, boolean warmUp) {
    for (int i = 0; i < fields.length; i++) {
      fields[i] = decay * fields[i] + noise * gaussian.sample();
    }
    if (warmUp) {
      return;
    }
    traces.run();
    double weights = 0;
    double slopes = 0;
    for (int k = 0; k < logTraces.length; k++) {
      double log = logTraces[k] - offset;
      if (Math.abs(log) > LARGEST_LOG) {
        log = Math.copySign(LARGEST_LOG, log);
        moments[CLIPPED]++;
      }
      double weight = Math.exp(log);
      double square = weight * weight;
      weights += weight;
      slopes += weight * derivatives[k];
      moments[SQUARES] += square;
      moments[FOURTH_POWERS] += square * square;
    }
    row[TRACE] = weights / logTraces.length;
    row[DERIVATIVE] = slopes / logTraces.length / sites;
  }

  @Override
  public double[] diagnostics() {
    return moments.clone();
  }

  @Override
  public void save(DataOutput out) throws IOException {
    Doubles.write(out, fields, moments);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    Doubles.read(in, fields, moments);
  }
}
