package org.thirring.bench.question.speed;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.speed.Matchup.Outcome;

/**
 * One ratio of speed.json: the worst of its comparisons.
 *
 * @param goal the least ratio aimed for; NaN for one that is only reported
 */
record Target(String id, String meaning, double goal, List<Matchup> comparisons) {
  List<Outcome> outcomes(Results results) {
    return comparisons.stream().flatMap(point -> point.outcome(results).stream()).toList();
  }

  /** Empty unless all points were measured. */
  Optional<Outcome> worst(Results results) {
    List<Outcome> outcomes = outcomes(results);
    return outcomes.size() < comparisons.size()
        ? Optional.empty()
        : outcomes.stream().min(Comparator.comparingDouble(Outcome::ratio));
  }
}
