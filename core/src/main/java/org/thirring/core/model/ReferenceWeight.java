package org.thirring.core.model;

import java.util.stream.IntStream;
import org.thirring.core.SignedLog;

/** The independent evaluation that strategies are checked against. */
final class ReferenceWeight {
  private ReferenceWeight() {}

  static SignedLog of(Model model, int[] occupiedSites) {
    boolean[] occupied = Sites.mark(model.sites(), occupiedSites);
    if (model instanceof Ring ring) {
      return occupiedSites.length == 0 ? emptyRing(ring) : runs(ring, occupied, occupiedSites[0]);
    }
    int[] free = IntStream.range(0, occupied.length).filter(site -> !occupied[site]).toArray();
    return Elimination.determinant(Elimination.minor(model.balancedMatrix(), free));
  }

  /** det D = P(N) + P(N − 2)/4 + 2^(1−N) cosh Nμ. */
  private static SignedLog emptyRing(Ring ring) {
    int n = ring.sites();
    Recurrence run = new Recurrence(ring.mass());
    for (int length = 0; length < n - 2; length++) {
      run.extend();
    }
    double shorter = run.value().log() - Math.log(4);
    run.extend();
    run.extend();
    double whole = run.value().log();
    double winding = ExactSolution.logTwoCosh(n * ring.mu()) - n * Math.log(2);
    double top = Math.max(whole, winding);
    double sum = Math.exp(whole - top) + Math.exp(shorter - top) + Math.exp(winding - top);
    return new SignedLog(1, top + Math.log(sum));
  }

  private static SignedLog runs(Ring ring, boolean[] occupied, int start) {
    Recurrence product = new Recurrence(ring.mass());
    for (int step = 1; step < occupied.length; step++) {
      int site = start + step;
      if (occupied[site < occupied.length ? site : site - occupied.length]) {
        product.previous = 0;
      } else {
        product.extend();
      }
    }
    return product.value();
  }

  /** P(L) = m P(L − 1) + P(L − 2)/4, with a separate binary exponent. */
  private static final class Recurrence {
    private final double mass;
    private double current = 1;
    private double previous;
    private long exponent;

    Recurrence(double mass) {
      this.mass = mass;
    }

    void extend() {
      double next = mass * current + previous / 4;
      previous = current;
      current = next;
      double size = Math.abs(current) + Math.abs(previous);
      if (size > 1e20 || (size < 1e-20 && size > 0)) {
        int shift = Math.getExponent(size);
        current = Math.scalb(current, -shift);
        previous = Math.scalb(previous, -shift);
        exponent += shift;
      }
    }

    SignedLog value() {
      return SignedLog.of(current).times(new SignedLog(1, exponent * Math.log(2)));
    }
  }
}
