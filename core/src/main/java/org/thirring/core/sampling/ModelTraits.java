package org.thirring.core.sampling;

import org.jspecify.annotations.Nullable;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.model.Staggered;
import org.thirring.core.ratio.Weights;

/**
 * What the fermion bag needs to know about each kind of model.
 *
 * @param mass NaN for a user's matrix, like {@code mu}
 */
record ModelTraits(Model model, double mass, double mu) {
  /** A model is light where its mass times the number of sites is below this. */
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

  /** Without a chemical potential in the weights of bonded lattices, these have a single phase. */
  boolean onePeak() {
    return model instanceof Ring || mu == 0;
  }

  /**
   * The model with a mass of 1/N, if it is light or singular. Its chain also passes through the
   * zero weights that could cut the model's own in two; on the massless ring there is no such cut.
   */
  @Nullable Model heavier() {
    if (model instanceof MatrixModel) {
      return heavierMatrix();
    }
    if (Math.abs(mass) * model.sites() >= LIGHT || (model instanceof Ring && mass == 0)) {
      return null;
    }
    double raised = Math.copySign(1.0 / model.sites(), mass);
    return model instanceof Staggered lattice
        ? new Staggered(lattice.extents(), raised, mu)
        : new Ring(model.sites(), raised, mu);
  }

  /** The unit of mass is twice the largest hopping term, as it is for staggered fermions. */
  private @Nullable Model heavierMatrix() {
    SparseMatrix matrix = model.matrix();
    SparseMatrix.Builder shifted = SparseMatrix.builder(matrix.size());
    double hopping = 0;
    double lightest = Double.POSITIVE_INFINITY;
    for (int row = 0; row < matrix.size(); row++) {
      lightest = Math.min(lightest, Math.abs(matrix.get(row, row)));
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        shifted.add(row, matrix.column(entry), matrix.value(entry));
        if (matrix.column(entry) != row) {
          hopping = Math.max(hopping, Math.abs(matrix.value(entry)));
        }
      }
    }
    double raised = 2 * hopping / matrix.size();
    if (lightest >= LIGHT * raised && Weights.reference(model, new int[0]).sign() != 0) {
      return null;
    }
    for (int row = 0; row < matrix.size(); row++) {
      shifted.add(row, row, Math.copySign(raised, matrix.get(row, row)));
    }
    return MatrixModel.of(shifted.build());
  }
}
