package org.thirring.reports.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.regression.Finding.Side;
import org.thirring.reports.results.ResultKey;

/**
 * Judges a suite after every pair of forks, and says which benchmark should get the next pair.
 *
 * <p>The pair is the unit, and its number is the logarithm of new over base. Each benchmark has an
 * equal part of the false-alarm rate. The look after n pairs spends m/(n(n+1)) of that part, which
 * adds up to 1 over all n ≥ m, so the rate holds whenever the run stops.
 *
 * <p>Where forks run at two speeds, up to a quarter of the pairs match a fast base with a slow new
 * fork, and a few such pairs agree perfectly. So m, the pairs before any alarm, is the least for
 * which 4⁻ᵐ is within the benchmark's part.
 */
public final class SequentialTest {
  /** No benchmark gets more pairs, unless the first look asks for more. */
  static final int MOST_PAIRS = 48;

  /** How a look's part is split between the mean, the trimmed mean and allocation. */
  private static final double MEAN = 0.6;

  private static final double TRIMMED = 0.2;
  private static final double ALLOCATION = 0.2;
  private static final int TRIM_FROM = 8;

  /** From here on the scatter is known well enough to give up on a hopeless benchmark. */
  static final int GIVE_UP_FROM = 8;

  private final Policy policy;
  private final int firstLook;
  private final double part;
  private final int firstAlarm;
  private final Map<ResultKey, List<ForkPair>> pairs = new LinkedHashMap<>();
  private final Map<ResultKey, Finding> findings = new HashMap<>();
  private final Set<ResultKey> hopeless = new HashSet<>();

  /**
   * Starts with no pairs.
   *
   * @param firstLook the pairs that every benchmark gets before any verdict
   */
  public SequentialTest(List<ResultKey> benchmarks, int firstLook, Policy policy) {
    this.policy = policy;
    this.firstLook = firstLook;
    part = Policy.FALSE_ALARMS / Math.max(1, benchmarks.size());
    firstAlarm = Math.max(firstLook, (int) Math.ceil(-Math.log(part) / Math.log(4)));
    benchmarks.forEach(this::enter);
  }

  private void enter(ResultKey benchmark) {
    pairs.put(benchmark, new ArrayList<>());
    findings.put(
        benchmark,
        Finding.unmeasured(
            benchmark,
            Verdict.INCONCLUSIVE,
            Side.ABSENT,
            Side.ABSENT,
            "not measured",
            policy.strict()));
  }

  /** Takes one more pair into account. */
  public void add(ResultKey benchmark, ForkPair pair) {
    List<ForkPair> all = Objects.requireNonNull(pairs.get(benchmark));
    all.add(pair);
    findings.put(benchmark, judge(benchmark, all));
    hopeless.remove(benchmark);
    if (all.size() >= GIVE_UP_FROM
        && Objects.requireNonNullElse(finding(benchmark).forksNeeded(), 0) > 2 * MOST_PAIRS
        // A rare odd fork is outweighed in time, so the middle pairs must scatter widely too.
        && middle(logs(all)).forksNeeded(0) > MOST_PAIRS) {
      hopeless.add(benchmark);
    }
  }

  /** What the pairs so far say. */
  public Finding finding(ResultKey benchmark) {
    return Objects.requireNonNull(findings.get(benchmark));
  }

  /** Whether a further pair could still bring a verdict. */
  public boolean isOpen(ResultKey benchmark) {
    Finding finding = finding(benchmark);
    int done = finding.base().forks();
    if (finding.verdict() != Verdict.INCONCLUSIVE || done >= Math.max(MOST_PAIRS, firstAlarm)) {
      return false;
    }
    return !hopeless.contains(benchmark) || looksWorse(finding);
  }

  /**
   * The open benchmark with the fewest pairs. Past the first look, one that looks worse gets three
   * pairs for another's one, in case time does not suffice for all.
   */
  public Optional<ResultKey> next(Predicate<ResultKey> eligible) {
    return pairs.keySet().stream()
        .filter(this::isOpen)
        .filter(eligible)
        .min(Comparator.comparingDouble(benchmark -> served(finding(benchmark))));
  }

  private double served(Finding finding) {
    double extra = finding.base().forks() - firstLook;
    return extra < 0 ? extra : looksWorse(finding) ? extra / 3 : extra + 0.1;
  }

  /** By the typical pair, since one odd fork moves the mean of a few either way. */
  private boolean looksWorse(Finding finding) {
    List<Double> base = finding.base().forkSeconds();
    int slower = 0;
    for (int k = 0; k < base.size(); k++) {
      double ratio = finding.next().forkSeconds().get(k) / base.get(k);
      slower += Math.log(ratio) >= policy.floor() / 2 ? 1 : 0;
    }
    return 2 * slower > base.size() || finding.verdict() != finding.timeVerdict();
  }

  private Finding judge(ResultKey benchmark, List<ForkPair> all) {
    int count = all.size();
    double spent = part * firstAlarm / Math.max(count, firstAlarm) / (count + 1.0);
    double level = count < firstAlarm ? 0 : spent;
    double[] logs = logs(all);
    double mean = Difference.mean(logs);
    Optional<Difference> test = Difference.inPairs(logs, 0, policy.floor());
    Verdict verdict =
        test.filter(unused -> count >= firstLook)
            .map(each -> each.verdict(MEAN * level, MEAN * level))
            .orElse(Verdict.INCONCLUSIVE);
    String note = "";
    if (verdict == Verdict.INCONCLUSIVE && count >= TRIM_FROM && Math.abs(mean) >= policy.floor()) {
      // An odd fork must not hide what all the others show. It still counts in the mean, which
      // must pass the floor too, and nothing is called unchanged without it.
      Difference most = middle(logs);
      Verdict ofMost = most.verdict(TRIMMED * level, TRIMMED * level);
      if (ofMost == (mean > 0 ? Verdict.REGRESSION : Verdict.IMPROVEMENT)
          && chanceOfTwoSpeeds(logs, Math.signum(mean)) <= level) {
        verdict = ofMost;
        test = Optional.of(most);
        note = "by the middle pairs; the mean of all is " + Numbers.change(Math.exp(mean));
      }
    }
    boolean open = verdict == Verdict.INCONCLUSIVE;
    boolean doubtful = count < firstLook || test.map(Difference::mayHaveRisen).orElse(true);
    int fewest = Math.abs(mean) >= policy.floor() ? firstAlarm : firstLook;
    int needed = Math.max(fewest, test.map(each -> each.forksNeeded(MEAN * spent)).orElse(0));
    Finding onTime =
        new Finding(
            benchmark,
            verdict,
            verdict,
            Math.exp(test.map(Difference::estimate).orElse(mean)),
            Math.exp(test.map(Difference::low).orElse(Double.NaN)),
            Math.exp(test.map(Difference::high).orElse(Double.NaN)),
            side(all.stream().map(ForkPair::baseSeconds).toList()),
            side(all.stream().map(ForkPair::newSeconds).toList()),
            open ? Integer.valueOf(needed) : null,
            null,
            open && count >= TRIM_FROM ? range(logs) : note,
            verdict == Verdict.REGRESSION || (open && doubtful && policy.strict()));
    return ByteCounts.inPairs(all, policy)
        .map(bytes -> bytes.addTo(onTime, ALLOCATION * level, ALLOCATION * level))
        .orElse(onTime);
  }

  private Difference middle(double[] logs) {
    return Difference.inPairs(logs, logs.length / 5, policy.floor()).orElseThrow();
  }

  /** The chance that so many pairs lean one way, merely because forks run at two speeds. */
  private double chanceOfTwoSpeeds(double[] logs, double sign) {
    long leaning = Arrays.stream(logs).filter(log -> sign * log >= policy.floor() / 2).count();
    return BinomialDistribution.of(logs.length, 0.25).survivalProbability((int) leaning - 1);
  }

  private static double[] logs(List<ForkPair> all) {
    return all.stream().mapToDouble(p -> Math.log(p.newSeconds() / p.baseSeconds())).toArray();
  }

  private static String range(double[] logs) {
    return "pairs range from "
        + Numbers.change(Math.exp(Arrays.stream(logs).min().orElseThrow()))
        + " to "
        + Numbers.change(Math.exp(Arrays.stream(logs).max().orElseThrow()));
  }

  private static Side side(List<Double> forks) {
    double[] logs = forks.stream().mapToDouble(Math::log).toArray();
    return new Side(Math.exp(Difference.mean(logs)), forks);
  }
}
