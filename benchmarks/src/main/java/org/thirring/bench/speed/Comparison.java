package org.thirring.bench.speed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.thirring.bench.measure.Case;
import org.thirring.bench.run.Measurement;
import org.thirring.bench.run.Results;

/**
 * The time of the fastest of some peers over our own, at one point.
 *
 * @param where names the point, such as "free-site, 256"
 */
record Comparison(String where, List<Case> peers, Case ours) {
  /**
   * The geometric mean of the ratios of forks in the same round, with its 95% interval.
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
    List<Measurement> rivals = peers.stream().flatMap(job -> results.get(job).stream()).toList();
    if (rivals.size() < peers.size()) {
      return Optional.empty();
    }
    Measurement best =
        rivals.stream().min(Comparator.comparingDouble(Measurement::mean)).orElseThrow();
    return results.get(ours).map(own -> paired(best, own));
  }

  private Outcome paired(Measurement peer, Measurement own) {
    double[] theirs = peer.seconds();
    double[] mine = own.seconds();
    int n = Math.min(theirs.length, mine.length);
    double[] logs = IntStream.range(0, n).mapToDouble(k -> Math.log(theirs[k] / mine[k])).toArray();
    double mean = Arrays.stream(logs).sum() / n;
    double variance = Arrays.stream(logs).map(x -> (x - mean) * (x - mean)).sum() / (n - 1);
    double margin =
        n < 2
            ? Double.NaN
            : TDistribution.of(n - 1).inverseCumulativeProbability(0.975) * Math.sqrt(variance / n);
    return new Outcome(
        where,
        name(peer.job()),
        peer.mean(),
        own.mean(),
        Math.exp(mean),
        Math.exp(mean - margin),
        Math.exp(mean + margin));
  }

  private String name(Case peer) {
    if (!peer.benchmark().equals(ours.benchmark())) {
      return peer.benchmark().substring(peer.benchmark().lastIndexOf('.') + 1);
    }
    List<String> differences =
        peer.params().entrySet().stream()
            .filter(param -> !param.getValue().equals(ours.params().get(param.getKey())))
            .map(
                param ->
                    (param.getValue().matches("[a-z-]+") ? "" : param.getKey() + " ")
                        + param.getValue())
            .toList();
    return String.join(", ", differences);
  }
}
