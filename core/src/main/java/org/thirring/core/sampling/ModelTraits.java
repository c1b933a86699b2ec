package org.thirring.core.sampling;

import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.Staggered;

/**
 * What the fermion bag needs to know about each kind of model.
 *
 * @param mass NaN for a user's matrix, like {@code mu}
 */
record ModelTraits(Model model, double mass, double mu) {
  /** A ring is light where its mass times the number of sites is below this. */
  static final double LIGHT = 0.5;

  static ModelTraits of(Model model) {
    if (model instanceof Ring ring) {
      return new ModelTraits(model, ring.mass(), ring.mu());
    }
    if (model instanceof Staggered lattice) {
      return new ModelTraits(model, lattice.mass(), lattice.mu());
    }
    return new ModelTraits(model, Double.NaN, Double.NaN);
  }

  /** Known to have a mass. */
  boolean massive() {
    return Math.abs(mass) > 0;
  }

  boolean hasCondensate() {
    return mass != 0;
  }

  boolean hasDensity() {
    return Math.abs(mu) > 0;
  }
}
