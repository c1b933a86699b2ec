package org.thirring.core.ratio.internal;

import java.util.Optional;
import org.thirring.core.RoundOffException;
import org.thirring.core.model.Model;
import org.thirring.core.model.SparseMatrix;

/**
 * A model's matrix as the strategies see it: balanced, equilibrated, and multiplied by a power of
 * two so that its largest entry lies between ½ and 1. That lets every tolerance be a plain number.
 * A strategy undoes the {@link #scale}, and its caller the {@link #equilibration}.
 */
public final class Fermions {
  public final Model model;
  public final int sites;
  public final double scale;
  public final SparseMatrix matrix;

  /** ∂D/∂m, equilibrated but without the scale: diagonal, and 1 for a built-in model. */
  public final SparseMatrix identity;

  public final Equilibration equilibration;
  public final ExactZero exactZero;
  public final Optional<SparseMatrix> muDerivative;

  /** Whether a site has no mass, so that configurations can have weight exactly zero. */
  public final boolean massless;

  public Fermions(Model model) {
    this(model, model.balancedMatrix());
  }

  /** Takes another form of the model's matrix, such as its transpose. */
  public Fermions(Model model, SparseMatrix balanced) {
    this.model = model;
    exactZero = new ExactZero(model);
    equilibration = new Equilibration(balanced);
    SparseMatrix unscaled = equilibration.applyTo(balanced);
    sites = unscaled.size();
    double largest = 0;
    for (int entry = 0; entry < unscaled.start(sites); entry++) {
      largest = Math.max(largest, Math.abs(unscaled.value(entry)));
    }
    scale = largest == 0 ? 1 : Math.scalb(0.5, -Math.getExponent(largest));
    matrix = unscaled.times(scale);
    muDerivative = model.muDerivative().map(equilibration::applyTo);
    SparseMatrix.Builder ones = SparseMatrix.builder(sites);
    boolean zeroOnDiagonal = false;
    for (int site = 0; site < sites; site++) {
      ones.add(site, site, 1);
      zeroOnDiagonal |= matrix.get(site, site) == 0;
    }
    identity = equilibration.applyTo(ones.build());
    massless = zeroOnDiagonal;
  }

  /** The model's ratio for a ratio of the scaled matrix. */
  public double unscaled(double scaled, SiteList taken, SiteList released) {
    if (scaled == 0 || Math.abs(scaled) < zeroBelow()) {
      return 0;
    }
    double ratio =
        released.count == 0
            ? scaled * scale * scale
            : taken.count == 0 ? scaled / scale / scale : scaled;
    if (!Double.isFinite(ratio)) {
      throw new RoundOffException("a determinant ratio leaves the range of a double");
    }
    return ratio;
  }

  /**
   * Smaller ratios are zero. Without a mass a ratio is the product of two like factors; where it is
   * truly zero, each is round-off and the product lies near 1e-32.
   */
  public double zeroBelow() {
    return massless ? 1e-20 : 0;
  }
}
