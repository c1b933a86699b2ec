package org.thirring.core.ratio.internal.dense;

import java.util.List;
import org.thirring.core.InvalidInputException;
import org.thirring.core.RoundOffException;
import org.thirring.core.SignedLog;
import org.thirring.core.linalg.SquareMatrix;
import org.thirring.core.model.Model;
import org.thirring.core.model.SparseMatrix;
import org.thirring.core.ratio.RatioOptions;
import org.thirring.core.ratio.Strategy;
import org.thirring.core.ratio.internal.ExactZero;
import org.thirring.core.ratio.internal.Fermions;
import org.thirring.core.ratio.internal.Matching;
import org.thirring.core.ratio.internal.Slots;

/** One weight from a dense determinant, confirmed by a second one with other rounding. */
public final class DenseWeight {
  private DenseWeight() {}

  /** C, or a {@link RoundOffException} where two evaluations disagree. */
  public static SignedLog of(Model model, boolean[] occupied, RatioOptions options) {
    double density = Slots.sitesWhere(occupied, true).length / (double) model.sites();
    SquareMatrix workspace = options.backend().matrix(model.sites());
    Strategy strategy = options.strategy();
    if (strategy == Strategy.PROPAGATOR) {
      return checked(model, occupied, true, workspace);
    }
    if (strategy == Strategy.SWITCHING && density <= options.threshold().crossover()) {
      try {
        return checked(model, occupied, true, workspace);
      } catch (InvalidInputException | RoundOffException noPropagator) {
        return checked(model, occupied, false, workspace);
      }
    }
    return checked(model, occupied, false, workspace);
  }

  private static SignedLog checked(
      Model model, boolean[] occupied, boolean onOccupied, SquareMatrix workspace) {
    SparseMatrix matrix = model.balancedMatrix();
    SignedLog weight = evaluate(new Fermions(model), occupied, onOccupied, workspace);
    Slots free = new Slots(occupied.length);
    free.reset(occupied, false);
    if (!Matching.exists(matrix, free)) {
      return SignedLog.ZERO;
    }
    // Far from normal, pivots can underflow in a matrix or in its transpose, but not in both.
    for (SparseMatrix form : List.of(matrix.transposed(), matrix)) {
      if (weight.sign() == 0 && !onOccupied) {
        weight = evaluate(new Fermions(model, form), occupied, false, workspace);
      }
      double factor = Math.sqrt(0.7);
      SignedLog again =
          evaluate(new Fermions(model, form.times(factor)), occupied, false, workspace)
              .over(new SignedLog(1, free.size * Math.log(factor)));
      if (weight.sign() != 0
          && weight.sign() == again.sign()
          && Math.abs(weight.log() - again.log()) <= 1e-10 * Math.max(1, Math.abs(weight.log()))) {
        return weight;
      }
    }
    if (new ExactZero(model).vanishes(free)) {
      return SignedLog.ZERO;
    }
    throw new RoundOffException(
        "round-off hides this weight: evaluations with different rounding disagree"
            + (onOccupied ? "; the strategy free-site may still succeed" : ""));
  }

  private static SignedLog evaluate(
      Fermions fermions, boolean[] occupied, boolean onOccupied, SquareMatrix workspace) {
    Source source =
        onOccupied
            ? new StoredPropagator(fermions.matrix, workspace)
            : new FreeSites(fermions.matrix);
    Slots slots = new Slots(occupied.length);
    slots.reset(occupied, onOccupied);
    source.load(slots, workspace, new double[occupied.length]);
    double log = workspace.factorize();
    if (log == Double.NEGATIVE_INFINITY) {
      return SignedLog.ZERO;
    }
    int free = onOccupied ? occupied.length - slots.size : slots.size;
    SignedLog minor = new SignedLog(workspace.sign(), log - free * Math.log(fermions.scale));
    return fermions.equilibration.undo(
        source instanceof Propagator g ? g.determinantOfD().times(minor) : minor, occupied);
  }
}
