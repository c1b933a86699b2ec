package org.thirring.core.sampling;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.thirring.core.statistics.Derived;
import org.thirring.core.statistics.Estimate;
import org.thirring.core.statistics.GammaMethod;
import org.thirring.core.statistics.GammaResult;

/** The rows of all replicas of a finished simulation. */
public final class Samples {
  /** A replica shorter than this many autocorrelation times underestimates its error. */
  private static final double MIN_LENGTH_IN_TAU = 30;

  /** Replicas whose means lie further than this many errors from the common one disagree. */
  private static final double MAX_REPLICA_PULL = 5.5;

  private static final int MIN_ROWS = 100;

  private final List<Series> replicas;
  private final List<double[][]> bins;
  private final double[] means;

  private Samples(List<Series> replicas) {
    this.replicas = List.copyOf(replicas);
    bins = replicas.stream().map(series -> series.means).toList();
    means = GammaMethod.means(bins);
  }

  /** Takes the series in the order of their replicas. */
  public static Samples of(List<Series> replicas) {
    return new Samples(replicas);
  }

  /** How many independent chains ran. */
  public int replicas() {
    return replicas.size();
  }

  /** The rows measured by all replicas together. */
  public long rows() {
    return replicas.stream().mapToLong(Series::rows).sum();
  }

  /** Each column's mean over all replicas. */
  public double[] means() {
    return means.clone();
  }

  /** For each replica its bins, as [column][bin]. */
  List<double[][]> bins() {
    return bins;
  }

  /** What that replica's {@link Chain#diagnostics} returned. */
  public double[] diagnostics(int replica) {
    return replicas.get(replica).diagnostics.clone();
  }

  /** The replicas whose index passes the test. */
  public Samples only(IntPredicate replica) {
    return of(IntStream.range(0, replicas()).filter(replica).mapToObj(replicas::get).toList());
  }

  /** A function of the column means with its error by the Γ method; tauInt is in rows. */
  public Estimate estimate(Derived quantity) {
    GammaResult binned = GammaMethod.DEFAULT.derived(bins, quantity);
    long binSize = replicas.get(0).binSize;
    if (binSize == 1 || !(binned.error() > 0)) {
      return binned.estimate();
    }
    // error² = 2 τ σ²/n, where σ² is the variance of one row. A row every bin estimates it.
    GammaResult thinned =
        GammaMethod.DEFAULT.derived(
            replicas.stream().map(series -> series.firstRows).toList(), linear(quantity));
    double errors = binned.error() / thinned.error();
    double tauInt = errors * errors * thinned.tauInt() * binSize;
    double longest = binned.tauInt() * binSize;
    return new Estimate(
        binned.value(),
        binned.error(),
        Double.isNaN(tauInt) ? longest : Math.max(0.5, Math.min(tauInt, longest)));
  }

  /**
   * Why the error of a quantity cannot be trusted, if so: it is not finite, the replicas are short
   * against its autocorrelation time, or they disagree.
   */
  public Optional<String> doubt(String name, Derived quantity) {
    return doubt(name, quantity, MAX_REPLICA_PULL);
  }

  Optional<String> doubt(String name, Derived quantity, double maxPull) {
    GammaResult all = GammaMethod.DEFAULT.derived(bins, quantity);
    if (!Double.isFinite(all.value()) || !Double.isFinite(all.error())) {
      return Optional.of("the estimate of " + name + " is not finite");
    }
    if (all.error() == 0) {
      return Optional.empty();
    }
    if (all.windowCapped()
        || rows() < MIN_ROWS
        || bins.get(0)[0].length < MIN_LENGTH_IN_TAU * all.tauInt()) {
      return Optional.of(
          "the run is too short for the autocorrelation time of " + name + "; take more steps");
    }
    Derived tangent = linear(quantity);
    double worst = 0;
    for (double[][] replica : bins) {
      double[] own = GammaMethod.means(List.<double[][]>of(replica));
      worst = Math.max(worst, Math.abs(tangent.value(own)));
    }
    double roundOff = 1e-13 * Math.abs(all.value());
    double pull = worst / (all.error() * Math.sqrt(replicas() - 1.0) + roundOff);
    if (replicas() > 1 && pull > maxPull) {
      return Optional.of(
          String.format(Locale.ROOT, "the replicas disagree on %s by %.1f errors", name, pull));
    }
    return Optional.empty();
  }

  /** The quantity to first order, as its change from the overall means. */
  private Derived linear(Derived quantity) {
    double[] gradient = quantity.gradient(means);
    return new Derived() {
      @Override
      public double value(double[] at) {
        double change = 0;
        for (int c = 0; c < at.length; c++) {
          change += gradient[c] == 0 ? 0 : gradient[c] * (at[c] - means[c]);
        }
        return change;
      }

      @Override
      public double[] gradient(double[] at) {
        return gradient;
      }
    };
  }
}
