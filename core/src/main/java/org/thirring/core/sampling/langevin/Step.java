package org.thirring.core.sampling.langevin;

import java.util.Locale;
import java.util.Optional;
import org.thirring.core.InvalidInputException;
import org.thirring.core.statistics.Estimate;

/**
 * One step of dA = (f − A/4U) dΘ + √2 dW, as A ← decay A + gain f + noise η. At U = 0 the field
 * stays at zero.
 */
record Step(Integrator integrator, double coupling, double size) {
  private static final double LARGEST_COUPLING = 1e50;

  Step {
    if (!(coupling >= 0 && coupling <= LARGEST_COUPLING)) {
      throw new InvalidInputException("the coupling must be from 0 to 1e50: " + coupling);
    }
    if (integrator == Integrator.EULER && coupling > 0 && size >= 8 * coupling) {
      throw new InvalidInputException(
          "Euler steps of "
              + size
              + " diverge; the step size must be below 8U = "
              + 8 * coupling
              + ", or take the exact integrator");
    }
  }

  /** The step in units of the relaxation time 4U. */
  double relaxations() {
    return coupling == 0 ? Double.POSITIVE_INFINITY : size / (4 * coupling);
  }

  double decay() {
    return euler() ? 1 - relaxations() : Math.exp(-relaxations());
  }

  double gain() {
    return euler() ? size : -4 * coupling * Math.expm1(-relaxations());
  }

  double noise() {
    return Math.sqrt(euler() ? 2 * size : -4 * coupling * Math.expm1(-2 * relaxations()));
  }

  boolean euler() {
    return integrator == Integrator.EULER && coupling > 0;
  }

  /** The steps in which a start is forgotten to one part in e^10. */
  double stepsToForget() {
    return Math.ceil(-10 / Math.log(Math.abs(decay()))) + 1;
  }

  /** The relative excess of the field's variance over 4U. */
  double varianceExcess() {
    return euler() ? relaxations() / (2 - relaxations()) : 0;
  }

  /**
   * A warning where the Euler step's bias may exceed the error of an observable.
   *
   * @param response a bound on the observable's change per relative change in 1 + 4U
   */
  Optional<String> bias(Estimate observable, double response) {
    double shift = varianceExcess() * 4 * coupling / (1 + 4 * coupling);
    if (!(shift * response > observable.error())) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "Euler steps of %s widen the field's variance by %.3g%%, a bias that may exceed the"
                + " errors; take smaller steps or the exact integrator",
            size,
            100 * varianceExcess()));
  }
}
