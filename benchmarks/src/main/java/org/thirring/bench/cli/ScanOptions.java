package org.thirring.bench.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.thirring.bench.study.ScanPoint;
import org.thirring.core.model.MatrixModel;
import org.thirring.core.model.Model;
import org.thirring.reports.io.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** A model whose mass, chemical potential and coupling may each be a list or a range. */
final class ScanOptions {
  private static final int MAX_POINTS = 10_000;

  @Mixin private GeometryOptions geometry;

  @Option(names = "--mass", paramLabel = "M", description = "The fermion mass (default: 1).")
  private @Nullable String mass;

  @Option(names = "--mu", paramLabel = "MU", description = "The chemical potential (default: 0).")
  private @Nullable String mu;

  @Option(
      names = "--coupling",
      required = true,
      paramLabel = "U",
      description = "At least 0. M, MU and U may be ranges (0:2:0.2) or lists (0.1,1,3): a scan.")
  private String coupling = "";

  boolean isScan() {
    return (mass + " " + mu + " " + coupling).matches(".*[:,].*");
  }

  /** Every combination, with μ changing fastest. */
  List<ScanPoint> points() {
    boolean fromFile = geometry.model(null, null) instanceof MatrixModel;
    List<Double> masses = values("--mass", mass, fromFile ? Double.NaN : 1);
    List<Double> mus = values("--mu", mu, fromFile ? Double.NaN : 0);
    List<Double> couplings = values("--coupling", coupling, 0);
    requireFew("the scan", (double) masses.size() * mus.size() * couplings.size());
    List<ScanPoint> points = new ArrayList<>();
    for (double m : masses) {
      for (double u : couplings) {
        mus.forEach(potential -> points.add(new ScanPoint(m, potential, u)));
      }
    }
    return points;
  }

  Model modelAt(ScanPoint point) {
    return geometry.model(mass == null ? null : point.mass(), mu == null ? null : point.mu());
  }

  static List<Double> values(String flag, @Nullable String text, double usual) {
    if (text == null) {
      return List.of(usual);
    }
    if (text.matches("(.*:)?[-+]?\\d+,\\d+(:.*)?")) {
      throw new BadInputException(
          flag
              + " '"
              + text
              + "' may be a list or have a decimal comma; write a number like 0.5,"
              + " and a list of two like 0.0,5");
    }
    List<Double> values = new ArrayList<>();
    try {
      for (String item : text.split(",", -1)) {
        values.addAll(item.contains(":") ? range(flag, item) : List.of(Fraction.parse(item)));
        requireFew(flag, values.size());
      }
    } catch (TypeConversionException malformed) {
      throw new BadInputException(flag + ": " + malformed.getMessage());
    }
    return values.stream().distinct().toList();
  }

  /** Steps in decimal, so that the fourth of 0:2:0.2 is the 0.6 that a user would type. */
  private static List<Double> range(String flag, String text) {
    String[] parts = text.split(":", -1);
    if (parts.length != 3) {
      throw new BadInputException(flag + " '" + text + "' is no range; write FROM:TO:STEP");
    }
    BigDecimal from = BigDecimal.valueOf(Fraction.parse(parts[0]));
    double to = Fraction.parse(parts[1]);
    BigDecimal step = BigDecimal.valueOf(Fraction.parse(parts[2]));
    double steps = (to - from.doubleValue()) / step.doubleValue();
    if (step.signum() == 0 || steps < 0) {
      throw new BadInputException(flag + " '" + text + "': the step never leads to " + parts[1]);
    }
    requireFew(flag, steps + 1);
    return IntStream.rangeClosed(0, (int) (steps + 1e-9))
        .mapToObj(k -> from.add(step.multiply(BigDecimal.valueOf(k))))
        .map(value -> value.round(new MathContext(15)).doubleValue())
        .toList();
  }

  private static void requireFew(String what, double points) {
    if (points > MAX_POINTS) {
      throw new BadInputException(what + " has more points than the limit of " + MAX_POINTS);
    }
  }
}
