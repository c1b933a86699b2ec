package org.thirring.core;

import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.model.Staggered;

/** The ways in which a user's file may hold a lattice. */
public enum Scalings {
  PLAIN,
  MU_ON_BOUNDARY,
  RESCALED_SITE,
  SCALED_ROWS,
  STRONG_LINK;

  /** The last two change the weights. */
  public Model of(Staggered lattice) {
    SparseMatrix plain = lattice.matrix();
    SparseMatrix.Builder file = SparseMatrix.builder(plain.size());
    for (int row = 0; row < plain.size(); row++) {
      for (int entry = plain.start(row); entry < plain.start(row + 1); entry++) {
        int column = plain.column(entry);
        file.add(row, column, plain.value(entry) * factor(lattice, row, column));
      }
    }
    return MatrixModel.of(file.build());
  }

  private double factor(Staggered lattice, int row, int column) {
    int time = lattice.extents().get(0);
    return switch (this) {
      case PLAIN -> 1;
      case MU_ON_BOUNDARY -> StrictMath.exp(lattice.mu() * (row % time - column % time));
      case RESCALED_SITE -> (row == 1 ? 1e6 : 1) / (column == 1 ? 1e6 : 1);
      case SCALED_ROWS -> row == 2 ? 1e-3 : row == 5 ? 1e3 : 1;
      case STRONG_LINK -> row + column == 1 ? 1e4 : 1;
    };
  }
}
