package org.thirring.core.ratio.internal.dense;

import java.util.Arrays;
import java.util.List;

/**
 * The free staggered propagator from momentum space. The hopping terms of different directions
 * anticommute, so G(p) = (m − Σ η_a h_a)/(m² − Σ h_a²), with h_a = i sin p_a and h_0 = sinh(μ +
 * ip_0). The term of direction a reaches the distances that are odd along a alone, so one table
 * holds all.
 */
final class Momenta {
  /** G, and minus its derivatives, which are G (∂D/∂m) G and G (∂D/∂μ) G. */
  enum Kind {
    PROPAGATOR,
    BY_MASS,
    BY_MU
  }

  private record Complex(double real, double imaginary) {
    Complex minus(Complex z) {
      return new Complex(real - z.real, imaginary - z.imaginary);
    }

    Complex times(Complex z) {
      return new Complex(
          real * z.real - imaginary * z.imaginary, real * z.imaginary + imaginary * z.real);
    }

    Complex over(Complex z) {
      double norm = z.real * z.real + z.imaginary * z.imaginary;
      return times(new Complex(z.real / norm, -z.imaginary / norm));
    }
  }

  private final List<Integer> extents;
  private final int sites;
  private final double mass;
  private final double mu;

  /** ln det D, which is positive; known after the first table. */
  double logDeterminant;

  Momenta(List<Integer> extents, double mass, double mu) {
    this.extents = extents;
    this.mass = mass;
    this.mu = mu;
    sites = extents.stream().reduce(1, Math::multiplyExact);
  }

  /** Row 0, where every η is 1. */
  double[] firstRow(Kind kind) {
    double[] values = new double[2 * sites];
    double[] logs = new double[sites];
    for (int mode = 0; mode < sites; mode++) {
      logs[mode] = evaluate(kind, mode, values);
    }
    logDeterminant = Arrays.stream(logs).sum() / 2;
    int step = 1;
    for (int extent : extents) {
      Fourier fourier = new Fourier(extent);
      for (int block = 0; block < sites; block += step * extent) {
        for (int first = block; first < block + step; first++) {
          fourier.transform(values, first, step);
        }
      }
      step *= extent;
    }
    double[] row = new double[sites];
    int times = extents.get(0);
    for (int site = 0; site < sites; site++) {
      // Antiperiodic momenta are shifted by half a step.
      double shift = Math.PI * (site % times) / times;
      row[site] =
          (values[2 * site] * Math.cos(shift) + values[2 * site + 1] * Math.sin(shift)) / sites;
    }
    return row;
  }

  /** Stores one mode's value, and returns ln |m² − Σ h²|. */
  private double evaluate(Kind kind, int mode, double[] into) {
    int times = extents.get(0);
    double energy = Math.PI * (2 * (mode % times) + 1) / times;
    Complex hop = new Complex(Math.sinh(mu) * Math.cos(energy), Math.cosh(mu) * Math.sin(energy));
    Complex above = new Complex(mass, 0).minus(hop);
    Complex below = new Complex(mass * mass, 0).minus(hop.times(hop));
    for (int axis = 1, rest = mode / times; axis < extents.size(); axis++) {
      int extent = extents.get(axis);
      double sine = Math.sin(2 * Math.PI * (rest % extent) / extent);
      above = above.minus(new Complex(0, sine));
      below = below.minus(new Complex(-sine * sine, 0));
      rest /= extent;
    }
    Complex value = above.over(below);
    if (kind == Kind.BY_MASS) {
      value = value.times(new Complex(2 * mass, 0)).minus(new Complex(1, 0)).over(below);
    } else if (kind == Kind.BY_MU) {
      Complex slope =
          new Complex(Math.cosh(mu) * Math.cos(energy), Math.sinh(mu) * Math.sin(energy));
      value =
          new Complex(1, 0)
              .minus(value.times(hop.times(new Complex(2, 0))))
              .times(slope)
              .over(below);
    }
    into[2 * mode] = value.real;
    into[2 * mode + 1] = value.imaginary;
    return Math.log(Math.hypot(below.real, below.imaginary));
  }
}
