package org.thirring.bench.study.paper;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thirring.bench.study.paper.Panel.Axis;

/**
 * One of the paper's figures, numbered in the order of its source.
 *
 * @param parameters where its parameters come from: the paper's source holds no images
 */
record PaperFigure(
    int number, String title, String parameters, String comment, List<Panel> panels) {
  static final int RELATIVE_ERRORS = 7;

  static final List<PaperFigure> ALL =
      List.of(
          new PaperFigure(
              1,
              "Real Langevin against the exact solution",
              "Stated: both step sizes and run lengths, and N = 8, m = 1, U = 10 for the lower"
                  + " panel. Inferred: N = 8, m = 1, U = 1/400 for the upper one, because Euler"
                  + " steps of 0.01 give the caption's two traces there.",
              "At U = 1/400 an Euler step of 0.01 lasts a whole relaxation time and doubles the"
                  + " variance of the field. The bias is too small to see in the plot and plain in"
                  + " the pulls. The exact step has none. All points of a series come from one"
                  + " run, so their pulls move together.",
              List.of(
                  overMu(
                      "U = 1/400", "condensate", SampledPoint.WEAK, Method.REAL, Method.REAL_PAPER),
                  overMu(
                      "U = 10",
                      "condensate",
                      SampledPoint.STRONG,
                      Method.REAL,
                      Method.REAL_PAPER))),
          comparison(
              2,
              "1/12",
              1.0 / 12,
              "Inferred: N = 8, m = 1 and U = 1/12. The text says only that U is above 1/400; of"
                  + " the paper's couplings, 1/4 would fit too, and grid.csv holds it.",
              "The paper finds complex Langevin right at small and large μ, with large errors in"
                  + " between. There the field comes near zeros of the determinant, and a longer"
                  + " run shrinks the error around a value that need not be the true one."),
          comparison(
              3,
              "1/400",
              SampledPoint.WEAK,
              "Stated: U = 1/400. Inferred: N = 8 and m = 1, as elsewhere in the text.",
              "The field stays far from every zero of the determinant, so both methods work."),
          new PaperFigure(
              4,
              "The average phase",
              "Stated: μ = 1 and the ten couplings. Inferred: N = 8 and m = 1, from the same"
                  + " paragraph.",
              "The paper integrates the phase-quenched theory with Euler steps. We sample it with"
                  + " a Metropolis test, which has no step-size bias. Z_pq has no closed form, so"
                  + " there is no exact curve.",
              List.of(
                  new Panel(
                      "μ = 1",
                      "averagePhase",
                      Axis.LOG_COUPLING,
                      IntStream.range(0, 10)
                          .mapToObj(
                              k ->
                                  new SampledPoint(
                                      Method.COMPLEX, 1, 1, Math.scalb(SampledPoint.WEAK, k)))
                          .toList()))),
          comparison(
              5,
              "10",
              SampledPoint.STRONG,
              "Stated: N = 8, m = 1 and U = 10.",
              "Complex Langevin fails here, as in the paper. The paper's run of 40 time units is"
                  + " also just one relaxation time 4U long. The paper sees a slight difference"
                  + " between the fermion bag and the exact curve; the pulls show whether we do."),
          new PaperFigure(
              6,
              "Bonds against the chemical potential",
              "Inferred: N = 8, m = 1, U = 10 and μ up to 2, as in figure 5, which the text"
                  + " discusses with it.",
              "The count falls near μ = 2, where the empty lattice, the only configuration whose"
                  + " weight depends on μ, takes over.",
              List.of(overMu("U = 10", "bonds", SampledPoint.STRONG, Method.BAG))),
          new PaperFigure(
              RELATIVE_ERRORS,
              "Bonds and the error of the condensate against the coupling",
              "Stated: m = 1 and μ = 1. Inferred: N = 8, and U = 1 to 14 in steps of 1, from the"
                  + " ranges that the text names.",
              "The paper's error grows with U, and it blames the nearly full lattice. A chain with"
                  + " detailed balance has no such bias. Ours picks add, remove and move with"
                  + " fixed probabilities and counts an impossible move as a rejected step. The"
                  + " paper does not say what its code does there; skipping such steps would"
                  + " bias it most on a nearly full lattice.",
              List.of(overCoupling("Bonds", "bonds"), overCoupling("Condensate", "condensate"))));

  private static PaperFigure comparison(
      int number, String name, double coupling, String parameters, String comment) {
    Method[] methods = {Method.BAG, Method.COMPLEX, Method.COMPLEX_PAPER};
    return new PaperFigure(
        number,
        "Fermion bag and complex Langevin at U = " + name,
        parameters,
        comment,
        List.of(
            overMu("Condensate", "condensate", coupling, methods),
            overMu("Density", "density", coupling, methods)));
  }

  private static Panel overMu(String title, String observable, double coupling, Method... methods) {
    return new Panel(
        title,
        observable,
        Axis.MU,
        Arrays.stream(methods)
            .flatMap(method -> SampledPoint.overMu(method, 1, coupling).stream())
            .toList());
  }

  private static Panel overCoupling(String title, String observable) {
    return new Panel(
        title,
        observable,
        Axis.COUPLING,
        IntStream.rangeClosed(1, 14).mapToObj(u -> new SampledPoint(Method.BAG, 1, 1, u)).toList());
  }

  List<SampledPoint> runs() {
    return panels.stream().flatMap(panel -> panel.runs().stream()).toList();
  }

  List<Reading> readings(Simulations simulations) {
    return panels.stream().flatMap(panel -> panel.readings(simulations).stream()).toList();
  }
}
