package org.thirring.bench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.thirring.bench.input.Replicas;
import org.thirring.bench.study.EstimateText;
import org.thirring.core.statistics.Derived;
import org.thirring.core.statistics.Estimate;
import org.thirring.core.statistics.GammaMethod;
import org.thirring.core.statistics.GammaResult;
import org.thirring.reports.io.BadInputException;
import org.thirring.reports.io.Numbers;
import org.thirring.reports.io.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "analyze",
    header = "Give the mean, error and autocorrelation time of columns of numbers.",
    description =
        "Applies the Γ method, in the conventions of pyerrors. A line is one measurement; spaces,"
            + " tabs, commas or semicolons separate its columns. Several files are independent"
            + " replicas of the same columns.",
    footer = {
      "%nExamples:",
      "  thirring analyze series.txt",
      "  thirring analyze run1.csv run2.csv --ratio 1/2 --s-tau 1.5 --json"
    })
final class AnalyzeCommand implements Callable<Integer> {
  private static final Pattern RATIO = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  /** A series of fewer autocorrelation times than this underestimates its error. */
  private static final int MIN_LENGTH_IN_TAU = 50;

  private static final double LEAST_Q = 0.002;

  record Quantity(
      String name,
      double value,
      double error,
      double tauInt,
      int window,
      double errorOfError,
      double tauIntError) {}

  record Analysis(List<Quantity> columns, List<Quantity> ratios, List<String> warnings) {}

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "One file for each replica.")
  private List<Path> files;

  @Option(
      names = "--s-tau",
      paramLabel = "S",
      description = "The window factor; a larger one sums more lags (default: 2).")
  private double sTau = GammaMethod.DEFAULT.sTau();

  @Option(
      names = "--ratio",
      paramLabel = "I/J",
      description = "Also the mean of column I over that of column J, counted from 1. Repeatable.")
  private List<String> ratios = new ArrayList<>();

  @Mixin private Output output;

  private final List<String> warnings = new ArrayList<>();

  @Override
  public Integer call() {
    GammaMethod method = new GammaMethod(sTau);
    Replicas replicas = Replicas.read(files);
    List<String> names = replicas.names();
    warnings.addAll(replicas.warnings());
    List<Quantity> quotients = new ArrayList<>();
    for (String ratio : ratios) {
      int[] pair = columnsOf(ratio, names.size());
      String name = names.get(pair[0]) + "/" + names.get(pair[1]);
      quotients.add(analyse(method, name, replicas, pair, Derived.ratio(0, 1)));
    }
    List<Quantity> columns = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      columns.add(analyse(method, names.get(c), replicas, new int[] {c}, Derived.mean(0)));
    }
    warnings.forEach(warning -> output.warn(TextTable.printable(warning)));
    output.print(
        new Analysis(columns, quotients, warnings),
        () -> table(Stream.concat(columns.stream(), quotients.stream()).toList()));
    return ExitCode.OK;
  }

  private static int[] columnsOf(String ratio, int count) {
    Matcher parts = RATIO.matcher(ratio);
    int[] pair =
        parts.matches()
            ? IntStream.of(1, 2).map(group -> Integer.parseInt(parts.group(group)) - 1).toArray()
            : new int[] {-1};
    if (IntStream.of(pair).anyMatch(column -> column < 0 || column >= count)) {
      throw new BadInputException(
          "--ratio '" + ratio + "' must be two column numbers from 1 to " + count + ", like 1/2");
    }
    return pair;
  }

  private Quantity analyse(
      GammaMethod method, String name, Replicas replicas, int[] used, Derived quantity) {
    List<double[][]> series =
        replicas.series().stream()
            .map(all -> IntStream.of(used).mapToObj(c -> all[c]).toArray(double[][]::new))
            .toList();
    GammaResult found = method.derived(series, quantity);
    int longest = series.stream().mapToInt(replica -> replica[0].length).max().orElseThrow();
    if (!Double.isFinite(found.value()) || !Double.isFinite(found.error())) {
      warnings.add("column " + name + ": the result is not finite");
    } else if (found.windowCapped() || (found.error() > 0 && found.window() >= longest / 2 - 1)) {
      warnings.add(
          "column " + name + ": the window reached half the series, so the error is too small");
    } else if (found.error() > 0 && longest < MIN_LENGTH_IN_TAU * found.tauInt()) {
      warnings.add(
          "column "
              + name
              + ": the series is shorter than "
              + MIN_LENGTH_IN_TAU
              + " autocorrelation times, so the error is probably too small");
    }
    if (series.size() > 1 && Double.isFinite(found.error())) {
      compareReplicas(name, series, quantity, found);
    }
    return new Quantity(
        name,
        found.value(),
        found.error(),
        found.tauInt(),
        found.window(),
        found.errorOfError(),
        found.tauIntError());
  }

  /** Wolff's Q: the chance of so large a χ² between replicas, each with its share of the error. */
  private void compareReplicas(
      String name, List<double[][]> series, Derived quantity, GammaResult all) {
    double points = series.stream().mapToDouble(replica -> replica[0].length).sum();
    double squares = 0;
    double largest = 0;
    int farthest = 0;
    for (int r = 0; r < series.size(); r++) {
      double own = quantity.value(GammaMethod.means(series.subList(r, r + 1)));
      double square = Math.pow(own - all.value(), 2) * series.get(r)[0].length / points;
      squares += square;
      farthest = square > largest ? r : farthest;
      largest = Math.max(largest, square);
    }
    int freedom = series.size() - 1;
    double limit = ChiSquaredDistribution.of(freedom).inverseSurvivalProbability(LEAST_Q);
    if (squares > limit * all.error() * all.error()) {
      warnings.add(
          "column "
              + name
              + ": the replicas disagree"
              + (freedom > 1 ? ", " + files.get(farthest) + " most" : "")
              + ", so the error is too small: their scatter gives "
              + Numbers.significant(Math.sqrt(squares / freedom), 2)
              + ". Check thermalisation, parameters and the order of the columns");
    }
  }

  private static String table(List<Quantity> quantities) {
    TextTable table = TextTable.of("column", "mean", "error", "tauInt", "window");
    for (Quantity q : quantities) {
      Estimate mean = new Estimate(q.value(), q.error(), q.tauInt());
      table.row(
          q.name(),
          EstimateText.value(mean),
          EstimateText.error(mean),
          Numbers.significant(q.tauInt(), 3) + " ± " + Numbers.significant(q.tauIntError(), 2),
          q.window());
    }
    return table.render();
  }
}
