package org.thirring.bench.cli;

import java.util.Locale;
import java.util.concurrent.Callable;
import org.thirring.core.model.ExactSolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "exact",
    header = "Print the exact ln Z, condensate, density and mean bond count.",
    description =
        "The ring has a closed form at any size. Other lattices and matrices have up to 20 sites, or"
            + " are strips of any length with a cross-section of up to 4 sites, such as 64x4.",
    footer = "%nExample:%n  thirring exact --sites 8 --mass 1 --mu 1 --coupling 1/400")
final class ExactCommand implements Callable<Integer> {
  @Mixin private ModelOptions model;

  @Option(names = "--coupling", required = true, paramLabel = "U", description = "At least 0.")
  private double coupling;

  @Mixin private Output output;

  @Override
  public Integer call() {
    ExactSolution exact = ExactSolution.of(model.model(), coupling);
    output.print(
        exact,
        () ->
            line("ln Z", exact.logZ())
                + line("condensate", exact.condensate())
                + line("density", exact.density())
                + line("bonds", exact.bonds()));
    return ExitCode.OK;
  }

  private static String line(String name, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%-12s%.12g\n", name, value);
  }
}
