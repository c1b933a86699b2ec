package org.thirring.core.sampling.langevin;

import org.thirring.core.statistics.Derived;

/**
 * The condensate or the density from the two mean traces, with Z = 2^(1−N) cosh Nμ + ⟨Tr T⟩₀.
 *
 * @param logLoops the logarithm of the first term of Z, on the scale of the rows
 */
record TraceObservable(boolean condensate, double winding, double logLoops) implements Derived {
  static TraceObservable of(boolean condensate, int sites, double mu, double offset) {
    double winding = sites * mu;
    double size = Math.abs(winding);
    double logLoops = size + Math.log1p(Math.exp(-2 * size)) - sites * Math.log(2);
    return new TraceObservable(condensate, winding, logLoops - offset);
  }

  @Override
  public double value(double[] means) {
    double trace = means[RealChain.TRACE];
    return condensate
        ? means[RealChain.DERIVATIVE] * inverseZ(trace)
        : Math.tanh(winding) / (1 + Math.exp(Math.log(trace) - logLoops));
  }

  @Override
  public double[] gradient(double[] means) {
    double inverse = inverseZ(means[RealChain.TRACE]);
    return new double[] {-value(means) * inverse, condensate ? inverse : 0};
  }

  private double inverseZ(double trace) {
    return 1 / (trace + Math.exp(logLoops));
  }
}
