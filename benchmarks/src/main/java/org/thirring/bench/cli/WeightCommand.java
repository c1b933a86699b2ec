package org.thirring.bench.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.thirring.core.InvalidInputException;
import org.thirring.core.SignedLog;
import org.thirring.core.model.Model;
import org.thirring.core.ratio.Weights;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "weight",
    header = "Print the weight C of a set of occupied sites.",
    description =
        "C is the determinant of the fermion matrix on the free sites, without the factor U for"
            + " each bond. Where round-off would hide it, the command fails and says so.",
    footer = "%nExample:%n  thirring weight --sites 8 --mass 0.1 --mu 1 --occupied 3,6")
final class WeightCommand implements Callable<Integer> {
  @Mixin private ModelOptions modelOptions;

  @Option(
      names = "--occupied",
      paramLabel = "SITES",
      description = "Sites counted from 0, separated by commas (default: none).")
  private String occupied = "";

  @Mixin private StrategyOptions strategy;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Model model = modelOptions.model();
    SignedLog weight = Weights.of(model, sites(), strategy.options(model));
    output.print(new Document(weight.sign(), weight.log()), () -> text(weight));
    return ExitCode.OK;
  }

  private int[] sites() {
    if (occupied.isBlank() || occupied.equals("-")) {
      return new int[0];
    }
    return Arrays.stream(occupied.strip().split("\\s*,\\s*|\\s+", -1))
        .mapToInt(WeightCommand::site)
        .toArray();
  }

  private static int site(String text) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException notASite) {
      throw new InvalidInputException("--occupied: '" + text + "' is not the number of a site");
    }
  }

  private static String text(SignedLog weight) {
    if (weight.sign() == 0) {
      return "C       0";
    }
    double decimal = weight.log() / Math.log(10);
    String value =
        Math.abs(decimal) < 300
            ? String.format(Locale.ROOT, "%.10g", weight.value())
            : String.format(
                Locale.ROOT,
                "%.6fe%+d",
                weight.sign() * Math.pow(10, decimal - Math.floor(decimal)),
                (long) Math.floor(decimal));
    return String.format(Locale.ROOT, "C       %s\nln |C|  %.12g", value, weight.log());
  }

  record Document(int sign, double logWeight) {}
}
