package org.thirring.bench.question.sparse;

import java.util.Optional;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Results;
import org.thirring.reports.statistics.Interval;

/** Measurements of the sweep benchmark, as times for an independent sample of the bond count. */
public final class SampleCost {
  private SampleCost() {}

  /** The mean time. */
  public static double seconds(Measurement found) {
    return found.mean() * Decorrelation.of(found.job()).operations();
  }

  /** Whether two cases walk different chains, whose operations do not compare. */
  public static boolean isNeeded(Case first, Case second) {
    return isDissection(first) != isDissection(second);
  }

  static boolean isDissection(Case job) {
    return SparseQuestion.DISSECTION.equals(job.params().get("strategy"));
  }

  static Optional<Interval> ratio(Results results, Case above, Case below) {
    return results
        .get(above)
        .flatMap(first -> results.get(below).flatMap(second -> ratio(first, second)));
  }

  /** One time over another. The interval covers the forks and both τ_int. */
  public static Optional<Interval> ratio(Measurement above, Measurement below) {
    Decorrelation first = Decorrelation.of(above.job());
    Decorrelation second = Decorrelation.of(below.job());
    return above
        .over(below)
        .map(
            timed -> {
              double ratio = timed.value() * first.operations() / second.operations();
              double half =
                  Math.hypot(
                      Math.log(timed.high() / timed.value()),
                      1.96 * Math.hypot(first.error(), second.error()));
              return new Interval(ratio, ratio / Math.exp(half), ratio * Math.exp(half));
            });
  }
}
