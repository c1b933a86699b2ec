package org.thirring.core.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.thirring.core.model.Model;
import org.thirring.core.model.Ring;
import org.thirring.core.statistics.Derived;
import org.thirring.core.statistics.Estimate;

/** Turns the fermion bag's rows into estimates, and decides whether to trust them. Used once. */
final class BagConclusion {
  /** No error is smaller than this, relative to its value: sums of logarithms round off. */
  private static final double ROUND_OFF = 1e-13;

  private static final double MAX_START_PULL = 4.5;
  private static final double MIN_SIGN_IN_ERRORS = 5;
  private static final int MIN_PASSAGES = 40;

  private static final int MIN_EFFECTIVE_BLOCKS = 16;

  /** In bonds. A larger allowance for the counts that are shut out would be a guess. */
  private static final double MAX_BEYOND_WALLS = 0.1;

  /** Off the ring, a replica that stands apart may be in another sector. */
  private static final double MAX_LATTICE_PULL = 4;

  /** A trace of an inverse is no better than this, however small its value. */
  private static final double TRACE_ROUND_OFF = 1e-12;

  private static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN, Double.NaN);

  private enum Observable {
    CONDENSATE(BagMeter.CONDENSATE),
    DENSITY(BagMeter.DENSITY),
    BONDS(BagMeter.BONDS);

    private final int column;

    Observable(int column) {
      this.column = column;
    }

    Derived mean() {
      return Derived.ratio(column, BagMeter.SIGNED_WEIGHT);
    }

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Model model;
  private final ModelTraits traits;
  private final double coupling;
  private final Samples samples;
  private final Map<String, Estimate> estimates = new LinkedHashMap<>();
  private final List<String> doubts = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  BagConclusion(ModelTraits traits, double coupling, Samples samples) {
    model = traits.model();
    this.traits = traits;
    this.coupling = coupling;
    this.samples = samples;
  }

  /** Under local updates, odd replicas start packed and even ones empty. */
  static boolean startsPacked(int replica) {
    return replica % 2 == 1;
  }

  /** For a run in which a replica was given up. */
  static SimulationResult ofRoundOff(Model model) {
    Map<String, Estimate> unknown = new LinkedHashMap<>();
    Arrays.stream(Observable.values()).forEach(each -> unknown.put(each.key(), UNKNOWN));
    unknown.put("sign", UNKNOWN);
    return new SimulationResult(
        unknown,
        false,
        List.of(
            "round-off defeats this point: the chain met a matrix that is too ill-conditioned for"
                + " double precision"
                + (Hopping.of(model).balanced()
                    ? "; the strategy free-site tolerates most"
                    : ", as a long time extent gives at a large chemical potential")));
  }

  /** For a chain that reaches every bond count that matters. */
  SimulationResult ofBiased(BagPlan plan, double massBias) {
    estimateFrom(samples);
    doubts.addAll(plan.doubts());
    BondBias bias = plan.bias();
    long crossings = total(BagWalker.CROSSINGS);
    if (bias.high > bias.low && crossings < MIN_PASSAGES) {
      doubt(
          "the chain went only %d times between %d and %d bonds; take more steps",
          crossings, bias.low, bias.high);
    }
    widen(Observable.BONDS, massBias * Math.min(1, estimate(Observable.BONDS).value()));
    if (plan.beyondWalls() > 0) {
      allowBeyondWalls(plan.beyondWalls() / Math.max(0.01, Math.abs(sign(samples).value())));
    }
    return result();
  }

  /**
   * For a chain that left the empty ring out: its exactly known row is mixed in with the
   * probability p = 1/(1 + exp(−logOdds)).
   */
  SimulationResult ofSeparatePhases(double[] empty, double logOdds, double logOddsError) {
    estimateFrom(samples);
    double p = logistic(logOdds);
    double q = logistic(-logOdds);
    // A quarter of the change over four errors: p is far from linear in the odds.
    double rare = -Math.abs(logOdds);
    double pError = (logistic(rare + 4 * logOddsError) - logistic(rare)) / 4;
    for (Observable observable : Observable.values()) {
      Estimate bonded = samples.estimate(observable.mean());
      double alone = empty[observable.column];
      estimates.put(
          observable.key(),
          new Estimate(
              p * alone + q * bonded.value(),
              Math.hypot(q * bonded.error(), pError * (alone - bonded.value())),
              bonded.tauInt()));
    }
    if (logistic(-logOdds + 4 * logOddsError) < ROUND_OFF) {
      doubts.clear(); // They concern a phase that does not contribute.
    }
    if (logOddsError > 0.25 && Math.abs(logOdds) < 4 * logOddsError + 10) {
      doubt(
          "the run is too short to weigh the empty lattice against the bonded phase (ln of their"
              + " ratio is %.1f ± %.1f); crossing between them takes about %.0e steps",
          logOdds, logOddsError, 10.0 * samples.replicas() * model.sites() * model.sites());
    }
    return result();
  }

  /** For the plain chain. Where the two starts disagree, the values are those of the empty one. */
  SimulationResult ofLocal(long steps) {
    Samples empty = samples.only(replica -> !startsPacked(replica));
    Samples packed = samples.only(BagConclusion::startsPacked);
    double unseen = unseenShare();
    for (Observable observable : Observable.values()) {
      Estimate one = empty.estimate(observable.mean());
      Estimate other = packed.estimate(observable.mean());
      double error =
          Math.hypot(one.error(), other.error()) + unseen + ROUND_OFF * Math.abs(one.value());
      if (Math.abs(one.value() - other.value()) > MAX_START_PULL * error) {
        doubt(
            "runs from an empty and a full lattice disagree on %s (%.6g against %.6g): local"
                + " updates are stuck%s; the values are those of the empty start; use automatic"
                + " updates",
            observable.key(),
            one.value(),
            other.value(),
            traits.massive() ? "" : ", as zero weights can cut them off without a mass");
        estimateFrom(empty);
        return result();
      }
    }
    estimateFrom(samples);
    if (unseen > 0) {
      allowFor(unseen);
    }
    // Two unpaired sites have a probability near (mN)²/(1 + 4U), and last for about a sweep.
    double massSites = traits.mass() * model.sites();
    double visits = massSites * massSites / (1 + 4 * coupling) * steps / (10.0 * model.sites());
    if (coupling > 0 && massSites != 0 && Math.abs(massSites) < ModelTraits.LIGHT && visits < 100) {
      doubt(
          "at so small a mass, local updates hardly visit the configurations that carry the"
              + " condensate; use automatic updates");
    }
    if (coupling > 0 && !(model instanceof Ring) && doubts.isEmpty()) {
      doubtLocalLattice();
    }
    return result();
  }

  /** Two starts that agree may both have missed what zero weights or a barrier hide. */
  private void doubtLocalLattice() {
    if (Masses.isLight(model, coupling)) {
      doubt(
          "with little or no mass, zero weights can hide configurations from local updates; use"
              + " automatic updates");
    } else if (!Hopping.of(model).balanced()) {
      doubt(
          "at a chemical potential, local updates can miss a sector of fermion number; use"
              + " automatic updates");
    }
  }

  /**
   * Where the chain hardly ever stepped onto or off the empty lattice, the series cannot tell how
   * much the other side weighs. The share of the run that one independent visit would take bounds
   * it. On other models than the ring the empty lattice is nothing special, unless it is never
   * left.
   */
  private double unseenShare() {
    long passages = total(BagWalker.EMPTY_PASSAGES);
    Estimate bonds = samples.estimate(Observable.BONDS.mean());
    boolean matters = bonds.value() < 1 || (model instanceof Ring && traits.hasDensity());
    if (coupling == 0 || passages >= MIN_PASSAGES || !matters) {
      return 0;
    }
    return Math.sqrt(1.0 + passages) * 2 * bonds.tauInt() / samples.rows();
  }

  private void allowFor(double unseen) {
    widen(Observable.BONDS, unseen);
    widen(Observable.CONDENSATE, unseen * (Math.abs(traits.mass()) > 1 ? 1 / traits.mass() : 1));
    widen(Observable.DENSITY, unseen);
    notes.add(
        "the chain hardly ever entered or left the empty lattice; the errors allow for a visit"
            + " that it missed");
  }

  /** A bond takes two sites from those that carry the other observables. */
  private void allowBeyondWalls(double bonds) {
    double perSite = 2 * bonds / model.sites();
    widen(Observable.BONDS, bonds);
    widen(Observable.CONDENSATE, perSite * Masses.condensateSize(model, coupling));
    widen(Observable.DENSITY, perSite);
    if (bonds > MAX_BEYOND_WALLS) {
      doubt("a sector of fermion number that the chain cannot reach may matter; take more steps");
    }
  }

  /** Leaves alone what is 0 by symmetry. */
  private void widen(Observable observable, double uncertainty) {
    if ((observable != Observable.CONDENSATE || traits.hasCondensate())
        && (observable != Observable.DENSITY || traits.hasDensity())) {
      estimates.put(observable.key(), estimate(observable).widened(uncertainty));
    }
  }

  private void estimateFrom(Samples source) {
    if (!(model instanceof Ring)) {
      estimateLatticeFrom(source);
      return;
    }
    for (Observable observable : Observable.values()) {
      estimates.put(observable.key(), source.estimate(observable.mean()));
      if (doubts.isEmpty()) {
        source.doubt(observable.key(), observable.mean()).ifPresent(doubts::add);
      }
    }
  }

  private void estimateLatticeFrom(Samples source) {
    Tails tails = new Tails(source);
    Estimate sign = sign(source);
    double overlap = tails.effectiveBlocks(BagMeter.WEIGHT);
    if (source.means()[BagMeter.WEIGHT] == 0) {
      doubt("no configuration that the chain met has a weight");
    } else if (!(Math.abs(sign.value()) > MIN_SIGN_IN_ERRORS * sign.error())) {
      doubt("the average sign, %.2g ± %.2g, is lost in noise", sign.value(), sign.error());
    } else if (!(overlap >= MIN_EFFECTIVE_BLOCKS)) {
      doubt(
          "the reweighting has too little overlap: about %.0f stretches of the run carry the"
              + " result; take more steps",
          overlap);
    }
    for (Observable observable : Observable.values()) {
      Estimate estimate = tails.ratio(observable.column, BagMeter.SIGNED_WEIGHT);
      estimates.put(observable.key(), estimate);
      boolean noise = observable != Observable.BONDS && estimate.error() < TRACE_ROUND_OFF;
      if (doubts.isEmpty() && !noise) {
        source.doubt(observable.key(), observable.mean(), MAX_LATTICE_PULL).ifPresent(doubts::add);
      }
    }
    widen(Observable.CONDENSATE, TRACE_ROUND_OFF);
    widen(Observable.DENSITY, TRACE_ROUND_OFF);
    estimates.put("sign", sign);
    if (Double.isNaN(traits.mu())) {
      estimates.put(Observable.DENSITY.key(), UNKNOWN);
    }
  }

  private Estimate estimate(Observable observable) {
    return estimates.getOrDefault(observable.key(), UNKNOWN);
  }

  private static Estimate sign(Samples source) {
    return source.estimate(Derived.ratio(BagMeter.SIGNED_WEIGHT, BagMeter.WEIGHT));
  }

  private long total(int diagnostic) {
    long total = 0;
    for (int replica = 0; replica < samples.replicas(); replica++) {
      total += (long) samples.diagnostics(replica)[diagnostic];
    }
    return total;
  }

  private void doubt(String format, Object... values) {
    doubts.add(String.format(Locale.ROOT, format, values));
  }

  private static double logistic(double x) {
    return x < 0 ? Math.exp(x) / (1 + Math.exp(x)) : 1 / (1 + Math.exp(-x));
  }

  private SimulationResult result() {
    for (Observable observable : Observable.values()) {
      estimates.computeIfPresent(
          observable.key(), (key, estimate) -> estimate.widened(ROUND_OFF * estimate.value()));
    }
    List<String> warnings = new ArrayList<>(doubts);
    warnings.addAll(notes);
    return new SimulationResult(estimates, doubts.isEmpty(), warnings);
  }
}
