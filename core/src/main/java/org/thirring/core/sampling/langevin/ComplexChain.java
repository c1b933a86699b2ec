package org.thirring.core.sampling.langevin;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.thirring.core.model.Ring;
import org.thirring.core.sampling.Chain;
import org.thirring.core.transfer.TransferDeterminant;

/**
 * One complex field, started at zero, with a phase-quenched real field beside it.
 *
 * <p>A large force splits a step into shorter ones. Measurements still fall at equal intervals of
 * Langevin time, so they need no weights.
 */
final class ComplexChain implements Chain {
  static final int CONDENSATE = 0;
  static final int DENSITY = 1;
  static final int CONDENSATE_CRITERION = 2;
  static final int DENSITY_CRITERION = 3;
  static final int PHASE = 4;
  static final int COLUMNS = 5;
  static final int STEPS_PER_ROW = 5;

  /** The diagnostics are the histogram of {@link DriftTail}, then the number of restarts. */
  static final int RUNAWAYS = DriftTail.BINS;

  /**
   * At distance d from a zero of the determinant the force is 1/d. Steps below this number over the
   * squared force keep both drift and noise short of the zero.
   */
  private static final double CAUTION = 0.1;

  private static final double MOST_SUBSTEPS = 256;
  private static final double LARGEST_SHIFT = 1;

  private final TransferDeterminant determinant;
  private final ZigguratSampler.NormalizedGaussian gaussian;
  private final PhaseQuenchedField quenched;
  private final Step step;
  private final double decay;
  private final double gain;
  private final double noise;
  private final double[] field;
  private final double[] force;
  private final double[] change;
  private final double[] measured = new double[6];
  private final double[] diagnostics = new double[DriftTail.BINS + 1];

  ComplexChain(Ring ring, Step step, UniformRandomProvider random) {
    this.step = step;
    decay = step.decay();
    gain = step.gain();
    noise = step.noise();
    determinant = new TransferDeterminant(ring);
    gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    quenched = new PhaseQuenchedField(determinant, ring.sites(), step.coupling(), random);
    field = new double[2 * ring.sites()];
    force = new double[field.length];
    change = new double[field.length];
    determinant.force(field, force);
  }

  @Override
  public void next(double[] row, boolean warmUp) {
    row[PHASE] = quenched.next();
    if (step.coupling() == 0) {
      determinant.observables(field, measured);
    } else {
      for (int i = 0; i < STEPS_PER_ROW; i++) {
        advance(warmUp);
      }
      if (warmUp) {
        return;
      }
      determinant.observablesAndCriteria(field, step.coupling(), measured);
    }
    row[CONDENSATE] = measured[0];
    row[DENSITY] = measured[2];
    row[CONDENSATE_CRITERION] = measured[4];
    row[DENSITY_CRITERION] = measured[5];
  }

  private void advance(boolean warmUp) {
    double left = step.size();
    while (left > 0) {
      double squared = largestSquare(force);
      if (!Double.isFinite(squared)) {
        diagnostics[RUNAWAYS]++;
        Arrays.fill(field, 0);
        determinant.force(field, force);
        return;
      }
      if (left == step.size() && !warmUp) {
        DriftTail.count(diagnostics, squared);
      }
      double size = Math.min(left, Math.max(CAUTION / squared, step.size() / MOST_SUBSTEPS));
      if (size == step.size()) {
        move(decay, gain, noise, squared);
      } else {
        Step part = new Step(step.integrator(), step.coupling(), size);
        move(part.decay(), part.gain(), part.noise(), squared);
      }
      left -= size;
    }
  }

  /**
   * A ← decay A + gain f + noise η. The exact integrator then corrects f to its mean over both
   * ends. The force at the uncorrected end starts the next step: second order from one evaluation.
   */
  private void move(double decay, double gain, double noise, double squared) {
    double push = limited(gain, squared);
    for (int at = 0; at < field.length; at += 2) {
      field[at] = decay * field[at] + push * force[at] + noise * gaussian.sample();
      field[at + 1] = decay * field[at + 1] + push * force[at + 1];
    }
    System.arraycopy(force, 0, change, 0, force.length);
    determinant.force(field, force);
    if (step.euler()) {
      return;
    }
    for (int at = 0; at < field.length; at++) {
      change[at] = force[at] - change[at];
    }
    double correction = limited(push / 2, largestSquare(change));
    for (int at = 0; at < field.length; at++) {
      field[at] += correction * change[at];
    }
  }

  /** Keeps a field that lands next to a zero from being thrown far into the complex plane. */
  private static double limited(double gain, double squaredForce) {
    return gain * gain * squaredForce > LARGEST_SHIFT * LARGEST_SHIFT
        ? LARGEST_SHIFT / Math.sqrt(squaredForce)
        : gain;
  }

  private static double largestSquare(double[] complex) {
    // Squares are ordered like their bits, with NaN on top; Math.max on doubles is far slower.
    long largest = 0;
    for (int at = 0; at < complex.length; at += 2) {
      double square = complex[at] * complex[at] + complex[at + 1] * complex[at + 1];
      largest = Math.max(largest, Double.doubleToRawLongBits(square) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  @Override
  public double[] diagnostics() {
    return diagnostics.clone();
  }

  @Override
  public void save(DataOutput out) throws IOException {
    Doubles.write(out, field, force, diagnostics);
    quenched.save(out);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    Doubles.read(in, field, force, diagnostics);
    quenched.restore(in);
  }
}
