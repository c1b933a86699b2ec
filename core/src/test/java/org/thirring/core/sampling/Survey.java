package org.thirring.core.sampling;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.thirring.core.model.ExactSolution;
import org.thirring.core.statistics.Estimate;

/** Holds simulations of random strips against their exact values; scripts/survey runs it. */
final class Survey {
  private static final double ERRORS = 4.5;

  /** Allowed on top of the errors. Smaller errors stay out of χ². */
  private static final double ABSOLUTE = 1e-6;

  private final List<Outcome> outcomes = new ArrayList<>();
  private final DoubleSummaryStatistics squaredPulls = new DoubleSummaryStatistics();

  record Outcome(SurveyPoint point, SimulationResult result, boolean right) {
    String verdict() {
      return !result.reliable() ? "unreliable" : right ? "right" : "WRONG";
    }
  }

  /** Takes the seed and the number of points, and exits with 1 where a bound is missed. */
  public static void main(String[] arguments) {
    Survey survey = new Survey();
    for (int index = 0; index < Integer.parseInt(arguments[1]); index++) {
      Outcome outcome = survey.add(SurveyPoint.of(Long.parseLong(arguments[0]), index));
      System.out.println(index + "\t" + outcome.verdict() + "\t" + outcome.point());
    }
    double atZeroMu = survey.reliableShare(point -> point.lattice().mu() == 0 && !point.tenth());
    System.out.printf(
        Locale.ROOT,
        "wrong and reliable: %d%nchi^2/n: %.2f%nreliable at mu = 0, default steps: %.0f%%%n"
            + "reliable at mu > 0: %.0f%%%n",
        survey.wrong().size(),
        survey.chiSquared(),
        100 * atZeroMu,
        100 * survey.reliableShare(point -> point.lattice().mu() != 0));
    boolean calibrated = Math.abs(survey.chiSquared() - 1) <= 0.3;
    System.exit(survey.wrong().isEmpty() && calibrated && atZeroMu >= 0.95 ? 0 : 1);
  }

  Outcome add(SurveyPoint point) {
    SimulationResult result = point.simulate();
    Map<String, Double> truths = truths(ExactSolution.of(point.model(), point.coupling()));
    truths.forEach(
        (name, truth) -> {
          if (result.reliable() && result.get(name).error() > ABSOLUTE) {
            squaredPulls.accept(Math.pow(result.get(name).pull(truth), 2));
          }
        });
    Outcome outcome = new Outcome(point, result, isRight(result, truths));
    outcomes.add(outcome);
    return outcome;
  }

  static Map<String, Double> truths(ExactSolution exact) {
    return Double.isNaN(exact.density())
        ? Map.of("bonds", exact.bonds(), "condensate", exact.condensate())
        : Map.of(
            "bonds", exact.bonds(), "condensate", exact.condensate(), "density", exact.density());
  }

  static boolean isRight(SimulationResult result, Map<String, Double> truths) {
    return truths.entrySet().stream()
        .allMatch(
            truth -> {
              Estimate found = result.get(truth.getKey());
              return Math.abs(found.value() - truth.getValue())
                  <= ERRORS * found.error() + ABSOLUTE;
            });
  }

  List<Outcome> wrong() {
    return outcomes.stream().filter(each -> each.result().reliable() && !each.right()).toList();
  }

  /** Over the observables of the reliable points. */
  double chiSquared() {
    return squaredPulls.getAverage();
  }

  double reliableShare(Predicate<SurveyPoint> among) {
    return outcomes.stream()
        .filter(each -> among.test(each.point()))
        .mapToInt(each -> each.result().reliable() ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }
}
