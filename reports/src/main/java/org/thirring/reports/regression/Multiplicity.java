package org.thirring.reports.regression;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Shares the false-alarm rate among a suite's tests: Holm's step-down method, with Tarone's saving
 * for tests that cannot use their share. A quiet benchmark hardly ever passes the floor by chance,
 * so it is charged only that chance q, and the common level a solves Σ min(a, q) = rate.
 */
final class Multiplicity {
  /** Stopping early is on the safe side, and keeps the cost at O(n log n). */
  private static final int MAX_STEPS = 50;

  private record Claim(double chance, double pValue) {}

  private Multiplicity() {}

  /** The level for one-sided tests of a rise (direction 1) or a fall (−1). */
  static double level(List<Difference> tests, int direction, double rate) {
    List<Claim> open = new ArrayList<>();
    for (Difference test : tests) {
      boolean passes = direction * test.estimate() >= test.floor();
      open.add(new Claim(test.chanceOfFloor(), passes ? test.pValue() : 1));
    }
    open.sort(Comparator.comparingDouble(Claim::chance));
    double level = share(open, rate);
    for (int step = 0; step < MAX_STEPS; step++) {
      double reached = level;
      if (!open.removeIf(claim -> claim.pValue() <= reached)) {
        break;
      }
      level = share(open, rate);
    }
    return level;
  }

  private static double share(List<Claim> ascending, double rate) {
    double left = rate;
    for (int i = 0; i < ascending.size(); i++) {
      double equalShare = left / (ascending.size() - i);
      if (ascending.get(i).chance() >= equalShare) {
        return equalShare;
      }
      left -= ascending.get(i).chance();
    }
    return rate;
  }
}
