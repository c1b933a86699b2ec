package org.thirring.bench.harness;

import java.util.Arrays;
import java.util.Random;
import org.thirring.core.RoundOffException;

/** Auxiliary fields for the benchmarks, and the independent answers that their set-up demands. */
final class Fields {
  private static final double TOLERANCE = 1e-9;

  private Fields() {}

  /** A real field from the model's Gaussian weight. */
  static double[] gaussian(int sites, double coupling, long seed) {
    Random random = new Random(seed);
    double[] field = new double[sites];
    Arrays.setAll(field, t -> Math.sqrt(4 * coupling) * random.nextGaussian());
    return field;
  }

  /** The same with imaginary parts a third as large, real and imaginary parts in turn. */
  static double[] complex(int sites, double coupling) {
    double[] field = gaussian(2 * sites, coupling, 0);
    for (int at = 1; at < field.length; at += 2) {
      field[at] /= 3;
    }
    return field;
  }

  /** ln Tr T and Tr ∂T/∂m / Tr T from the definition, normalised at every site. */
  static double[] referenceTraces(double mass, double[] field) {
    double[] product = {1, 0, 0, 1};
    double[] slope = new double[4];
    double log = 0;
    for (double a : field) {
      double hop = (1 + a * a) / 4;
      double size = Math.abs(product[0]) + Math.abs(product[1]) + Math.abs(product[2]);
      log += Math.log(size);
      for (int row = 0; row < 4; row += 2) {
        double next = (slope[row] * mass + slope[row + 1] + product[row]) / size;
        slope[row + 1] = slope[row] * hop / size;
        slope[row] = next;
        next = (product[row] * mass + product[row + 1]) / size;
        product[row + 1] = product[row] * hop / size;
        product[row] = next;
      }
    }
    double trace = product[0] + product[3];
    return new double[] {log + Math.log(trace), (slope[0] + slope[3]) / trace};
  }

  static void requireClose(String kernel, double[] actual, double[] expected) {
    for (int i = 0; i < expected.length; i++) {
      requireClose(kernel, actual[i], expected[i]);
    }
  }

  static void requireClose(String kernel, double actual, double expected) {
    if (!(Math.abs(actual - expected) <= TOLERANCE * Math.max(1, Math.abs(expected)))) {
      throw new RoundOffException(kernel + " gives " + actual + " instead of " + expected);
    }
  }
}
