package org.thirring.core.model;

import org.thirring.core.InvalidInputException;

/** The ranges of the physical parameters. */
final class Limits {
  static final int MAX_SITES = 100_000_000;

  private Limits() {}

  static void checkMassAndMu(double mass, double mu) {
    if (!(Math.abs(mass) <= 1e6)) {
      throw new InvalidInputException("the mass must lie between -1e6 and 1e6, but is " + mass);
    }
    if (!(Math.abs(mu) <= 100)) {
      throw new InvalidInputException("mu must lie between -100 and 100, but is " + mu);
    }
  }

  static void checkCoupling(double coupling) {
    if (coupling < 0) {
      throw new InvalidInputException("the coupling U must not be negative, but is " + coupling);
    }
    if (!(coupling <= 1e12)) {
      throw new InvalidInputException("the coupling U must be at most 1e12, but is " + coupling);
    }
  }
}
