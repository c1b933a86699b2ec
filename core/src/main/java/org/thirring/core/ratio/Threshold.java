package org.thirring.core.ratio;

import org.thirring.core.InvalidInputException;

/**
 * Where {@link Strategy#SWITCHING} changes sides: to free sites above crossover + band, and back
 * below crossover − band, or sooner if the density stays on the wrong side. Crossover 0 keeps to
 * free sites, and 1 to the propagator.
 *
 * @param crossover the bond density at which both strategies cost the same
 * @param band the half-width of the hysteresis, which keeps a chain from switching to and fro
 */
public record Threshold(double crossover, double band) {
  /** Refuses numbers outside 0 to 1. */
  public Threshold {
    if (!(crossover >= 0 && crossover <= 1 && band >= 0 && band <= 1)) {
      throw new InvalidInputException(
          "a crossover and its band lie between 0 and 1, but are " + crossover + " and " + band);
    }
  }
}
