package org.thirring.bench.study.paper;

import java.util.ArrayList;
import java.util.List;

/** The 176 points on which the paper compares its methods. */
final class Grid {
  static final List<Method> METHODS = List.of(Method.BAG, Method.REAL, Method.COMPLEX);

  private static final double[] MASSES = {0.1, 1, 3, 100};
  private static final double[] COUPLINGS = {
    SampledPoint.WEAK, 1.0 / 12, 0.25, SampledPoint.STRONG
  };
  private static final double WRONG_PULL = 5;

  private Grid() {}

  static List<SampledPoint> runs(Method method) {
    List<SampledPoint> runs = new ArrayList<>();
    for (double mass : MASSES) {
      for (double coupling : COUPLINGS) {
        runs.addAll(SampledPoint.overMu(method, mass, coupling));
      }
    }
    return runs;
  }

  static List<Reading> readings(SampledPoint run, Simulations simulations) {
    return List.of(simulations.read(run, "condensate"), simulations.read(run, "density"));
  }

  static Tally tally(Method method, Simulations simulations) {
    int reliable = 0;
    int wrong = 0;
    int wrongYetReliable = 0;
    List<SampledPoint> runs = runs(method);
    for (SampledPoint run : runs) {
      List<Reading> readings = readings(run, simulations);
      boolean trusted = readings.get(0).reliable();
      boolean off = readings.stream().anyMatch(at -> !(Math.abs(at.pull()) <= WRONG_PULL));
      reliable += trusted ? 1 : 0;
      wrong += off ? 1 : 0;
      wrongYetReliable += trusted && off ? 1 : 0;
    }
    return new Tally(method.label, runs.size(), reliable, wrong, wrongYetReliable);
  }
}
