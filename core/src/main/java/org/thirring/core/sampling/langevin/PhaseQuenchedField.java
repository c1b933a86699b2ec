package org.thirring.core.sampling.langevin;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.thirring.core.transfer.FieldDeterminant;

/**
 * A real field with the weight exp(−ΣA²/8U) |det K̃|, whose mean phase is Z/Z_pq.
 *
 * <p>An exact Ornstein–Uhlenbeck step keeps the Gaussian weight, so a Metropolis test on |det K̃|
 * alone makes the chain exact at any step size.
 */
final class PhaseQuenchedField {
  private final FieldDeterminant determinant;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian gaussian;
  private final double decay;
  private final double noise;
  private final double[] field;
  private final double[] proposal;
  private final double[] current = new double[2];
  private final double[] proposed = new double[2];

  PhaseQuenchedField(
      FieldDeterminant determinant, int sites, double coupling, UniformRandomProvider random) {
    this.determinant = determinant;
    this.random = random;
    gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    // ln |det| spreads by about √(N/2) min(4U, 1); a step should change it by about 1.
    double renewed = Math.min(1, 1 / (Math.sqrt(sites / 2.0) * Math.min(4 * coupling, 1)));
    double spread = Math.sqrt(4 * coupling);
    decay = Math.sqrt(1 - renewed * renewed);
    noise = spread * renewed;
    field = new double[2 * sites];
    proposal = new double[2 * sites];
    for (int at = 0; at < field.length; at += 2) {
      field[at] = spread * gaussian.sample();
    }
    determinant.logDeterminant(field, current);
  }

  /** Takes a step and returns cos φ; the sine averages to zero by symmetry. */
  double next() {
    for (int at = 0; at < field.length; at += 2) {
      proposal[at] = decay * field[at] + noise * gaussian.sample();
    }
    determinant.logDeterminant(proposal, proposed);
    if (random.nextDouble() < Math.exp(proposed[0] - current[0])) {
      System.arraycopy(proposal, 0, field, 0, field.length);
      System.arraycopy(proposed, 0, current, 0, 2);
    }
    return Math.cos(current[1]);
  }

  void save(DataOutput out) throws IOException {
    Doubles.write(out, field, current);
  }

  void restore(DataInput in) throws IOException {
    Doubles.read(in, field, current);
  }
}
