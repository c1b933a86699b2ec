package org.thirring.reports.flight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.thirring.reports.flight.Profile.HotMethod;
import org.thirring.reports.html.Page;
import org.thirring.reports.io.Numbers;

/**
 * A method that takes more time than it did.
 *
 * @param baseShare its share of the base's samples, by {@link Method#own}
 * @param growth its added time, as a fraction of the base's whole time per operation
 */
public record Growth(String method, double baseShare, double newShare, double growth) {
  static final String NONE = "No method grew by more than the noise of sampling.";
  static final List<String> HEADER = List.of("Method", "Added time", "Base share", "New share");

  private static final double SMALLEST = 0.01;
  private static final double STANDARD_ERRORS = 3;

  /**
   * The methods for which slowdown × newShare − baseShare is at least 1% and three binomial
   * standard errors, largest first. Empty if either profile has no samples.
   *
   * @param slowdown new over base time per operation; 1 compares the shares alone
   */
  public static List<Growth> between(Profile base, Profile next, double slowdown) {
    if (!(slowdown > 0 && Double.isFinite(slowdown))) {
      throw new IllegalArgumentException("a slowdown is a positive ratio, not " + slowdown);
    }
    if (base.samples() == 0) {
      return List.of();
    }
    Map<String, Long> before =
        base.methods().stream().collect(Collectors.toMap(HotMethod::method, HotMethod::own));
    List<Growth> grown = new ArrayList<>();
    for (HotMethod method : next.methods()) {
      long earlier = before.getOrDefault(method.method(), 0L);
      double baseShare = (double) earlier / base.samples();
      double newShare = (double) method.own() / next.samples();
      double growth = slowdown * newShare - baseShare;
      double error =
          Math.hypot(
              error(earlier, base.samples()), slowdown * error(method.own(), next.samples()));
      if (growth >= Math.max(SMALLEST, STANDARD_ERRORS * error)) {
        grown.add(new Growth(method.method(), baseShare, newShare, growth));
      }
    }
    grown.sort(Comparator.comparingDouble(Growth::growth).reversed());
    return List.copyOf(grown);
  }

  /** Agresti and Coull's error of a share, which does not vanish at 0 or 1. */
  private static double error(long count, long samples) {
    double share = (count + 2.0) / (samples + 4.0);
    return Math.sqrt(share * (1 - share) / (samples + 4.0));
  }

  /** Adds the methods as a table, or a sentence when there are none. */
  public static void addTo(Page page, List<Growth> grown) {
    if (grown.isEmpty()) {
      page.paragraph(NONE);
    } else {
      page.table(HEADER, rows(grown));
    }
  }

  static List<List<String>> rows(List<Growth> grown) {
    return grown.stream()
        .map(
            each ->
                List.of(
                    each.method(),
                    "+" + percent(each.growth()),
                    percent(each.baseShare()),
                    percent(each.newShare())))
        .toList();
  }

  static String percent(double fraction) {
    return Numbers.fixed(100 * fraction, 1) + "%";
  }
}
