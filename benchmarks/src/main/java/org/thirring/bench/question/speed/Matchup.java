package org.thirring.bench.question.speed;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.thirring.bench.measure.Case;
import org.thirring.bench.question.plan.Measurement;
import org.thirring.bench.question.plan.Results;
import org.thirring.bench.question.sparse.SampleCost;

/**
 * The time of the fastest of some peers over our own, at one point.
 *
 * @param where names the point, such as "free-site, 256"
 */
record Matchup(String where, List<Case> peers, Case ours) {
  /**
   * The ratio of forks in lockstep, with its 95% interval.
   *
   * @param peer the fastest peer's backend, strategy or method
   */
  record Outcome(
      String where,
      String peer,
      double peerSeconds,
      double ourSeconds,
      double ratio,
      double low,
      double high) {}

  /** Empty unless every case was measured, since a missing peer might have been the fastest. */
  Optional<Outcome> outcome(Results results) {
    List<Outcome> all =
        peers.stream()
            .flatMap(
                job ->
                    results
                        .get(job)
                        .flatMap(peer -> results.get(ours).flatMap(own -> against(peer, own)))
                        .stream())
            .toList();
    return all.size() < peers.size()
        ? Optional.empty()
        : all.stream().min(Comparator.comparingDouble(Outcome::ratio));
  }

  private Optional<Outcome> against(Measurement peer, Measurement own) {
    boolean samples = SampleCost.isNeeded(peer.job(), own.job());
    return (samples ? SampleCost.ratio(peer, own) : peer.over(own))
        .map(
            ratio ->
                new Outcome(
                    where,
                    name(peer.job()),
                    samples ? SampleCost.seconds(peer) : peer.mean(),
                    samples ? SampleCost.seconds(own) : own.mean(),
                    ratio.value(),
                    ratio.low(),
                    ratio.high()));
  }

  private String name(Case peer) {
    if (!peer.benchmark().equals(ours.benchmark())) {
      return peer.benchmark().substring(peer.benchmark().lastIndexOf('.') + 1);
    }
    return peer.params().entrySet().stream()
        .filter(param -> !param.getValue().equals(ours.params().get(param.getKey())))
        .map(
            param ->
                (param.getValue().matches("[a-z-]+") ? "" : param.getKey() + " ")
                    + param.getValue())
        .collect(Collectors.joining(", "));
  }
}
