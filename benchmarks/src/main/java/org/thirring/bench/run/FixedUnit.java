package org.thirring.bench.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.thirring.bench.measure.Case;

/**
 * Rounds of one fork for each case, or of one sweep over all. Every other round runs backwards,
 * which cancels drift.
 */
record FixedUnit(String id, List<Case> cases, int forks, Timing timing, boolean sweeps)
    implements Unit {
  @Override
  public Timing timing(Case job) {
    return timing;
  }

  @Override
  public List<Case> next(Results done) {
    List<Case> due = new ArrayList<>(cases);
    due.removeIf(done::impossible);
    int round = due.stream().mapToInt(done::count).min().orElse(forks);
    due.removeIf(job -> round >= forks || done.count(job) > round);
    if (round % 2 == 1) {
      Collections.reverse(due);
    }
    return due;
  }

  @Override
  public double seconds() {
    return forks
        * (sweeps
            ? Sweep.seconds(cases, timing)
            : cases.stream().mapToDouble(job -> Sweep.seconds(List.of(job), timing)).sum());
  }
}
