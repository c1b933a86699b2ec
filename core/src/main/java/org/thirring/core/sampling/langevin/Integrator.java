package org.thirring.core.sampling.langevin;

/** How a step of Langevin time is taken. */
public enum Integrator {
  /**
   * Solves the Gaussian part exactly, as an Ornstein–Uhlenbeck process. Real Langevin then has no
   * step-size bias; complex Langevin adds the fermion force to second order.
   */
  EXACT,

  /** The paper's Euler step Δ, which widens the field's variance from 4U to 4U/(1 − Δ/8U). */
  EULER
}
